package org.dualhedge.baseline.internal.dp;

/**
 * Grid nodes at centre + scale·sinh(z), for evenly spaced z: dense near the centre, and with
 * constant relative spacing far from it. Immutable.
 */
final class Axis {
  private final double centre;
  private final double scale;
  private final double middle;
  private final int side;
  private final double step;

  /** Covers centre ± reach, with steps in z of at most the given size. */
  Axis(double centre, double scale, double reach, double largestStep) {
    this(centre, scale, -reach, reach, largestStep);
  }

  /** Covers the values from centre + low to centre + high. */
  Axis(double centre, double scale, double low, double high, double largestStep) {
    double extent = (asinh(high / scale) - asinh(low / scale)) / 2;
    this.centre = centre;
    this.scale = scale;
    middle = (asinh(high / scale) + asinh(low / scale)) / 2;
    side = Math.max(2, (int) Math.ceil(extent / largestStep));
    step = extent / side;
  }

  /** The number of nodes; at least five. */
  int size() {
    return 2 * side + 1;
  }

  double node(int index) {
    return centre + scale * Math.sinh(middle + (index - side) * step);
  }

  boolean covers(double value) {
    return value >= node(0) && value <= node(2 * side);
  }

  /** The fractional index of a value, held within the axis. */
  double position(double value) {
    double position = side + (asinh((value - centre) / scale) - middle) / step;
    return position > 2 * side ? 2 * side : position > 0 ? position : 0;
  }

  private static double asinh(double value) {
    return Math.copySign(Math.log(Math.abs(value) + Math.sqrt(value * value + 1)), value);
  }
}
