package org.dualhedge.estimation.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * When and how a {@link GaussianSum} is split along the parameters in which the step bends. A law
 * is multiplied by evenly spaced normal windows, which sum to a constant. Each product is that law
 * given a made-up reading of η, so correlations and intervals need no rule of their own. Immutable.
 */
final class Splitting {
  /**
   * By the number of such parameters, the windows for each. These keep the moments within about a
   * tenth of a deviation in GaussianSumTest. With more parameters, a grid is too large.
   */
  private static final int[] WINDOWS = {1, 25, 13};

  /** The windows cover this many deviations on either side, which leaves out 0.05% of a law. */
  private static final double REACH = 3.5;

  /** A law that has narrowed to this share of its prior's width meets 2% of its curvature. */
  private static final double NARROW = 0.15;

  /** Components have come together once their means hold less than this share of the variance. */
  private static final double TOGETHER = 0.1;

  private final int[] rows;
  private final double[] priorWidths;
  private final int windows;

  /** For a filter with that many states. One that learns nothing is never split. */
  Splitting(FilterModel spec, int states, boolean learns) {
    List<Integer> curved = spec.curvature().parameters();
    List<Integer> split = learns && curved.size() < WINDOWS.length ? curved : List.of();
    rows = split.stream().mapToInt(k -> states + k).toArray();
    priorWidths =
        split.stream()
            .map(spec.parameters()::get)
            .mapToDouble(prior -> prior.deviation() + prior.drift())
            .toArray();
    windows = WINDOWS[rows.length];
  }

  /** The number of parts. The middle one is centred on the law. */
  int parts() {
    return (int) Math.pow(windows, rows.length);
  }

  /** Whether a law is wide enough to be split. */
  boolean isWide(Normal moments) {
    return IntStream.range(0, rows.length)
        .anyMatch(axis -> moments.deviation(rows[axis]) > NARROW * priorWidths[axis]);
  }

  /** Whether weighted components say little more than their mean and covariance do. */
  boolean areTogether(Component[] components, double[] weights) {
    for (int row : rows) {
      double mean = 0;
      for (int k = 0; k < weights.length; k++) {
        mean += weights[k] > 0 ? weights[k] * components[k].moments().mean()[row] : 0;
      }
      double between = 0;
      double within = 0;
      for (int k = 0; k < weights.length; k++) {
        if (weights[k] > 0) {
          Normal own = components[k].moments();
          between += weights[k] * Math.pow(own.mean()[row] - mean, 2);
          within += weights[k] * Math.pow(own.deviation(row), 2);
        }
      }
      if (between > TOGETHER * (between + within)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Turns a copy of a law into one of its parts, and gives the log of its weight, up to a constant.
   * Windows that are two deviations apart sum to a constant within 1.5%.
   *
   * @param moments those of the whole law, once it is cut
   */
  double narrow(Normal law, int part, Normal moments) {
    double logWeight = 0;
    for (int axis = 0, rest = part; axis < rows.length; axis++, rest /= windows) {
      int row = rows[axis];
      double width = moments.deviation(row) * REACH / Math.sqrt(windows * windows - REACH * REACH);
      double centre = moments.mean()[row] + width * (2 * (rest % windows) + 1 - windows);
      logWeight += width > 0 ? law.weighBy(row, centre, width) : 0;
    }
    return logWeight;
  }
}
