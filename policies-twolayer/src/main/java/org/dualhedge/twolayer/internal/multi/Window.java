package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Problem;
import org.dualhedge.lqg.LqgProblem;

/** The steps that one decision looks at. Step k is the one at {@code time() + k}. Immutable. */
final class Window {
  private final Problem problem;
  private final int time;
  private final int depth;
  private final double discount;

  /** The decision at that time, and at most {@code depth} more. */
  Window(Problem problem, int time, int depth) {
    this.problem = problem;
    this.time = time;
    this.depth = Math.min(depth, problem.horizon() - 1 - time);
    discount = problem instanceof LqgProblem lqg ? lqg.discount() : 1;
  }

  Problem problem() {
    return problem;
  }

  int time() {
    return time;
  }

  /** The number of decisions in the window after the first. */
  int depth() {
    return depth;
  }

  /** β. */
  double discount() {
    return discount;
  }

  /** The number of decisions in the problem after step k's. */
  int stepsLeft(int k) {
    return problem.horizon() - 1 - time - k;
  }

  ControlLimits limits(int k) {
    return problem.controlLimits(time + k);
  }
}
