package org.dualhedge.baseline.internal.dp;

/**
 * One scenario of a scalar problem at one time, x′ = ax + bu + c + σξ, with its own Riccati
 * solution, which ignores the limits.
 *
 * @param curvature H: missing the Riccati control by δ costs ½Hδ², before the discount
 */
record ScalarStep(
    double a, double b, double c, double sigma, double gain, double offset, double curvature) {
  /** The mean of the next state. */
  double mean(double x, double u) {
    return a * x + b * u + c;
  }

  /** The best control if this scenario is known to be true and nothing is limited. */
  double control(double x) {
    return offset - gain * x;
  }
}
