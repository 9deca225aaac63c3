package org.dualhedge.api;

/**
 * Learns during an episode, with a memory of its own. The simulator, the live controller and the
 * planners all drive it the same way: they {@linkplain #start start} it, and then tell it of each
 * step. One thread uses it, for one episode after another.
 *
 * <p>Methods leave their arguments as they found them, and do not keep them.
 */
public interface Learner extends InformationState, Memory {
  /** Forgets everything, and begins an episode with a belief and the first state, or its mean. */
  void start(Belief belief, double[] state);

  /**
   * Learns from the output at t = 0. This follows {@link #start} where the problem has {@link
   * Sensors}.
   *
   * @param output in which NaN is a reading that is missing
   */
  default void observeFirst(double[] output) {
    throw new UnsupportedProblemException(
        "the belief model needs the state, and cannot learn from outputs");
  }

  /**
   * Learns from the step that began at time t. A scenario that is not {@linkplain
   * Problem#isPossible possible} must stay so.
   *
   * @param control the control that was really applied
   * @param observation what followed, as in {@link Plant#step}; with {@link Sensors}, the output at
   *     t + 1, in which NaN is a reading that is missing
   * @throws NumericalFailureException if no scenario can explain it
   */
  void observe(int t, double[] control, double[] observation);

  /**
   * Goes on at time t after steps that were not seen. The belief and the parameters move on by the
   * transitions and the drift, and nothing is known of the state but what is given.
   *
   * @param steps how many have passed since the last observation; zero or more
   * @param state with NaN in each entry that is unknown
   * @param output what the {@link Sensors} read at time t; empty where there are none
   */
  default void resume(int t, long steps, double[] state, double[] output) {
    throw new UnsupportedProblemException("the belief model cannot go on after a gap");
  }

  /**
   * Whether it takes NaN in a state as a reading that is missing, as it does in an output. In the
   * first state, the problem's own entry then stands.
   */
  default boolean skipsMissingStates() {
    return false;
  }

  /** Whether what it knew before all but ruled out the observation that it has just been told. */
  default boolean isSurprised() {
    return false;
  }

  /** Becomes a copy of what another learner of the same belief model and problem knows. */
  default void set(InformationState other) {
    restore(other.save());
  }

  @Override
  double[] save();
}
