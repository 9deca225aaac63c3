package org.dualhedge.numerics.internal;

import java.util.List;

/** The function exp(constant + slope·s − precision·s²/2) of one number s. */
record LogQuadratic(double constant, double slope, double precision) {
  /** The log of its integral over an interval, and the moments of the law that it gives there. */
  record Moments(double logMass, double mean, double variance) {}

  static final LogQuadratic ONE = new LogQuadratic(0, 0, 0);

  /** Where the logarithm has fallen by this much, the function is round-off. */
  private static final double DROP = 40;

  /** Enough points for a normal density over all of that range. */
  private static final List<Quadrature.Point> RULE = Quadrature.uniform(0, 1, 48);

  /** A normal density. */
  static LogQuadratic normal(double mean, double variance) {
    return new LogQuadratic(
        -0.5 * (mean * mean / variance + Math.log(2 * Math.PI * variance)),
        mean / variance,
        1 / variance);
  }

  double log(double s) {
    return constant + s * (slope - 0.5 * precision * s);
  }

  LogQuadratic dividedBy(LogQuadratic other) {
    return new LogQuadratic(
        constant - other.constant, slope - other.slope, precision - other.precision);
  }

  /**
   * Integrates about the highest point, which is as accurate for a flat function or a far tail as
   * for a peak.
   */
  Moments between(double min, double max) {
    double curvature = Math.max(precision, Double.MIN_NORMAL);
    double peak = Math.max(min, Math.min(max, slope / curvature));
    double gradient = slope - curvature * peak;
    double reach =
        2 * DROP / (Math.abs(gradient) + Math.sqrt(gradient * gradient + 2 * DROP * curvature));
    double from = Math.max(min - peak, -reach);
    double width = Math.min(max - peak, reach) - from;
    double mass = 0;
    double first = 0;
    double second = 0;
    for (Quadrature.Point point : RULE) {
      double d = from + width * point.value();
      double weight = point.weight() * Math.exp(d * (gradient - 0.5 * curvature * d));
      mass += weight;
      first += weight * d;
      second += weight * d * d;
    }
    double offset = first / mass;
    return new Moments(
        log(peak) + Math.log(mass * width), peak + offset, second / mass - offset * offset);
  }
}
