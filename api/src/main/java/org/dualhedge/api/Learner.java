package org.dualhedge.api;

/**
 * Learns during an episode, with a memory of its own. The simulator, the live controller and the
 * planners all drive it the same way: they {@linkplain #start start} it, and then tell it of each
 * step. One thread uses it, for one episode after another.
 *
 * <p>Methods leave their arguments as they found them, and do not keep them.
 */
public interface Learner extends InformationState, Memory {
  /** Forgets everything, and begins an episode with a belief and the first state. */
  void start(Belief belief, double[] state);

  /**
   * Learns from the step that began at time t. A scenario whose prior is zero must stay impossible.
   *
   * @param control the control that was really applied
   * @param observation what followed, as in {@link Plant#step}
   * @throws NumericalFailureException if no scenario can explain it
   */
  void observe(int t, double[] control, double[] observation);

  /** Becomes a copy of what another learner of the same belief model and problem knows. */
  default void set(InformationState other) {
    restore(other.save());
  }

  @Override
  double[] save();
}
