package org.dualhedge.estimation.internal;

import java.util.random.RandomGenerator;

/**
 * The law of one continuous unknown: normal, or uniform on an interval.
 *
 * @param spread the standard deviation of a normal law, or half the width of a uniform one
 */
public record ParameterPrior(String name, double mean, double spread, boolean uniform) {
  /** Across its interval, a normal density this much wider is flat to ten digits. */
  private static final double FLAT = 1e5;

  /** The deviation of the normal law which, cut to the {@link #bound}, is this one. */
  double uncutDeviation() {
    return uniform ? FLAT * spread : spread;
  }

  /** The standard deviation. */
  double deviation() {
    return uniform ? spread / Math.sqrt(3) : spread;
  }

  /** The nearest value that this law can take. */
  public double clip(double value) {
    return Math.max(mean - bound(), Math.min(mean + bound(), value));
  }

  /** The farthest that a value can be from the mean, where that needs enforcing. */
  double bound() {
    return uniform && spread > 0 ? spread : Double.POSITIVE_INFINITY;
  }

  /** Draws a value. */
  public double draw(RandomGenerator random) {
    return mean + spread * (uniform ? 2 * random.nextDouble() - 1 : random.nextGaussian());
  }
}
