package org.dualhedge.twolayer.internal.multi;

/**
 * The parts that one decision plans with.
 *
 * @param now the cost of the decision's own step, which no trajectory overwrites
 */
record Planning(Window window, Trajectory trajectory, BasePolicy policy, StepCost now) {
  Planning(Window window, Trajectory trajectory, StepCost now) {
    this(window, trajectory, new BasePolicy(window, trajectory), now);
  }

  /**
   * The base policy's control for the decision. Its stake and uncertainty hold until a trajectory
   * runs.
   */
  double[] firstGuess(ProbeTuning tuning) {
    trajectory.rewind();
    policy.act(0, now, tuning);
    return policy.control().clone();
  }

  Lookahead lookahead(Sample sample, int depth) {
    return new Lookahead(window, trajectory, policy, sample, depth);
  }

  /** Whether doubt can cost anything after this step, so that there is something to search for. */
  boolean isInDoubt() {
    trajectory.rewind();
    return window.depth() > 0 && trajectory.doubt() > 0;
  }
}
