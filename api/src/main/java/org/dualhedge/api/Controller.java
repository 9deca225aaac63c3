package org.dualhedge.api;

import java.util.Optional;

/**
 * Chooses the controls of one episode, on one thread. It never sees the true scenario. At each step
 * it is asked to decide, and is then told what was applied.
 */
@FunctionalInterface
public interface Controller {
  /**
   * Writes the control for time t.
   *
   * <p>A receding-horizon run asks for t = 0 at every step, and a resumed run starts part-way, so
   * keep whatever you remember between calls in the {@link #memory}. The arguments are reused after
   * the call.
   */
  void decide(int t, double[] state, Belief belief, double[] control);

  /**
   * The form that dualhedge calls. Override it to plan with a copy of the episode's learner, or to
   * pass all that is known to another controller.
   */
  default void decide(int t, InformationState known, double[] control) {
    decide(t, known.estimate(), known.belief(), control);
  }

  /**
   * Told, before the decision at time t, of the output that was read then. This happens only where
   * the problem has {@link Sensors}. NaN is a missing reading.
   */
  default void measured(int t, double[] output) {}

  /** Told, before the next decision, of the control that really acted at time t. */
  default void applied(int t, double[] control) {}

  /**
   * All that later decisions depend on besides their arguments, or {@link Memory#NONE}. A
   * controller that does not say is tried out before it may use a checkpoint.
   */
  default Optional<Memory> memory() {
    return Optional.empty();
  }

  /** What a live user should know of the last decision, such as that a bound cannot be kept. */
  default Optional<String> warning() {
    return Optional.empty();
  }

  /** How many of this controller's solves so far had to be finished by the safeguard. */
  default long safeguardedSolves() {
    return 0;
  }

  /** How many of this controller's solves so far ended without meeting their tolerance. */
  default long unsettledSolves() {
    return 0;
  }
}
