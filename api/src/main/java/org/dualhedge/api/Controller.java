package org.dualhedge.api;

/** Chooses the controls of one episode, on one thread. It never sees the true scenario. */
@FunctionalInterface
public interface Controller {
  /**
   * Writes the control for time t.
   *
   * <p>A receding-horizon run asks for t = 0 at every step, and a resumed run starts part-way, so
   * decide from the arguments and do not count calls. The arguments are reused after the call.
   */
  void decide(int t, double[] state, Belief belief, double[] control);

  /** How many of this controller's solves so far had to be finished by the safeguard. */
  default long safeguardedSolves() {
    return 0;
  }

  /** How many of this controller's solves so far ended without meeting their tolerance. */
  default long unsettledSolves() {
    return 0;
  }
}
