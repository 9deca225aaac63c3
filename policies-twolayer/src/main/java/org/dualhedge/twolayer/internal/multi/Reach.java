package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Problem;

/** How far each input can go from a first control, by the steps that have passed. Mutable. */
final class Reach {
  private final Problem problem;
  private final double[] first;
  private ControlLimits firstLimits;

  /** By step, and then by input and side: the extreme, and whether only changes hold it back. */
  private final double[][] extremes;

  private final boolean[][] following;

  Reach(Problem problem, int steps) {
    this.problem = problem;
    firstLimits = problem.controlLimits(0);
    first = new double[problem.controlSize()];
    extremes = new double[steps][2 * first.length];
    following = new boolean[steps][2 * first.length];
  }

  /** Starts at a control within its limits. */
  void begin(double[] control, ControlLimits limits) {
    firstLimits = limits;
    System.arraycopy(control, 0, first, 0, first.length);
    Arrays.setAll(extremes[0], at -> first[at / 2]);
    Arrays.fill(following[0], true);
  }

  /** Goes on to a step after the first, which is taken at time t. */
  void extend(int step, int t) {
    ControlLimits limits = problem.controlLimits(t);
    for (int at = 0; at < extremes[step].length; at++) {
      double change = limits.changeMax(at / 2);
      double free = extremes[step - 1][at] + (at % 2 == 0 ? -change : change);
      extremes[step][at] = Math.max(limits.min(at / 2), Math.min(limits.max(at / 2), free));
      following[step][at] =
          following[step - 1][at] && Double.isFinite(free) && extremes[step][at] == free;
    }
  }

  /** Whether the limits leave an input no choice in the first control. */
  boolean isPinned(int input) {
    return firstLimits.min(input) == firstLimits.max(input);
  }

  /** The live first control. */
  double[] first() {
    return first;
  }

  /** The farthest move from the first control, which may be infinite. */
  double move(int step, int input, boolean upward) {
    return extremes[step][2 * input + (upward ? 1 : 0)] - first[input];
  }

  /** Whether that extreme moves along with the first control. */
  boolean followsFirst(int step, int input, boolean upward) {
    return following[step][2 * input + (upward ? 1 : 0)];
  }
}
