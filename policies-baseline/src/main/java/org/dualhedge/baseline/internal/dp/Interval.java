package org.dualhedge.baseline.internal.dp;

/** The controls from min to max. An end may be infinite. */
record Interval(double min, double max) {
  double clip(double u) {
    return u < min ? min : u > max ? max : u;
  }

  /** The part that lies in another too. */
  Interval and(Interval other) {
    double from = Math.max(min, other.min);
    double to = Math.min(max, other.max);
    return new Interval(from, to);
  }

  boolean isEmpty() {
    return !(min <= max);
  }
}
