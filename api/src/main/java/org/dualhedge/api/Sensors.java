package org.dualhedge.api;

/**
 * How the state is seen where it is not measured exactly. An output is read before each decision,
 * from t = 0, and takes the place of the observation in a {@link Learner}. Immutable.
 */
public interface Sensors {
  /** The length of the output y. */
  int outputSize();

  /**
   * Writes an episode's true first state.
   *
   * @param noise {@link Problem#stateSize} independent standard normal draws
   */
  void drawInitialState(double[] noise, double[] state);

  /**
   * Writes the output at time t, in the scenario that is true then.
   *
   * @param noise {@link #outputSize} independent standard normal draws
   */
  void read(int t, int scenario, double[] state, double[] noise, double[] output);

  /** Writes the output that is expected at t + 1, given what is known at t and the control. */
  void nominalOutput(int t, InformationState known, double[] control, double[] output);

  /** A filter for one thread, which weighs the scenarios' innovations by a rule without memory. */
  Learner newFilter(BeliefModel rule);
}
