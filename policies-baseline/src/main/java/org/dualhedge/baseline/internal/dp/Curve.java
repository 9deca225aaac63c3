package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;

/**
 * A function of one variable, from its values and slopes at some nodes: a cubic between two nodes,
 * and a parabola beyond the last. It reproduces a quadratic exactly. Immutable.
 */
final class Curve {
  static final Curve ZERO = new Curve(new double[] {0, 1}, new double[2], new double[2]);

  private final double[] nodes;
  private final double[] values;
  private final double[] slopes;
  private final boolean zero;
  private final double least;

  /** Takes over the arrays. The nodes ascend. */
  Curve(double[] nodes, double[] values, double[] slopes) {
    this.nodes = nodes;
    this.values = values;
    this.slopes = slopes;
    zero = Arrays.stream(values).allMatch(value -> value == 0);
    least = Arrays.stream(values).min().orElseThrow();
  }

  /** The least value at a node. */
  double least() {
    return least;
  }

  boolean isZero() {
    return zero;
  }

  /** A point at which curves are read, with the results. It serves one thread. */
  static final class Point {
    double value;
    double slope;
    double bend;
  }

  /** Writes the value and the first two derivatives at x. */
  void read(double x, Point point) {
    int found = Arrays.binarySearch(nodes, x);
    int cell = Math.max(0, Math.min(found < 0 ? -found - 2 : found, nodes.length - 2));
    double width = nodes[cell + 1] - nodes[cell];
    int from = x > nodes[cell + 1] ? cell + 1 : cell;
    double s = x - nodes[from];
    double square = (slopes[cell + 1] - slopes[cell]) / (2 * width);
    double cube = 0;
    if (from == cell && s >= 0) {
      double secant = (values[cell + 1] - values[cell]) / width;
      cube = (slopes[cell] + slopes[cell + 1] - 2 * secant) / (width * width);
      square -= 1.5 * cube * width;
    }
    point.value = values[from] + s * (slopes[from] + s * (square + s * cube));
    point.slope = slopes[from] + s * (2 * square + 3 * s * cube);
    point.bend = 2 * square + 6 * s * cube;
  }
}
