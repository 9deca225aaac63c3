package org.dualhedge.estimation.internal;

/**
 * The law of one continuous unknown θ. The filter carries η, which is θ's distance from the centre,
 * or for a log-normal θ that of its logarithm.
 *
 * @param spread the standard deviation of η, or half the width of a uniform law
 * @param drift the standard deviation of what each step adds to η
 */
public record ParameterPrior(String name, Shape shape, double centre, double spread, double drift) {
  /** Across its interval, a normal density this much wider is flat to ten digits. */
  private static final double FLAT = 1e5;

  /** The families of laws. */
  public enum Shape {
    NORMAL,
    UNIFORM,
    LOGNORMAL
  }

  /** The mean of θ at t = 0. */
  public double mean() {
    return shape == Shape.LOGNORMAL ? value(spread * spread / 2) : centre;
  }

  /** The θ that belongs to an η. */
  double value(double eta) {
    return shape == Shape.LOGNORMAL ? Math.exp(centre + eta) : centre + eta;
  }

  /** ∂θ/∂η at a value of θ. */
  double slope(double value) {
    return shape == Shape.LOGNORMAL ? value : 1;
  }

  /** The deviation of the normal law which, cut to the {@link #bound}, is that of η. */
  double uncutDeviation() {
    return shape == Shape.UNIFORM ? FLAT * spread : spread;
  }

  /** The standard deviation of η. */
  double deviation() {
    return shape == Shape.UNIFORM ? spread / Math.sqrt(3) : spread;
  }

  /** The largest size of η, where that needs enforcing. */
  double bound() {
    return shape == Shape.UNIFORM && spread > 0 ? spread : Double.POSITIVE_INFINITY;
  }

  /** Whether θ can take more than one value. */
  boolean varies() {
    return spread > 0 || drift > 0;
  }

  /** The value that follows another, for a standard normal draw. */
  double drifted(double value, double normal) {
    double step = drift * normal;
    return switch (shape) {
      case NORMAL -> value + step;
      case LOGNORMAL -> value * Math.exp(step);
      case UNIFORM -> // Reflections at both ends make a triangle wave.
          centre
              - spread
              + Math.abs(Math.IEEEremainder(value + step - centre + spread, 4 * spread));
    };
  }

  /** The counterpart in this shape of a point of the normal law with the given moments. */
  double toSupport(double value, double mean, double sd) {
    if (shape != Shape.LOGNORMAL || sd == 0) {
      return Math.max(centre - bound(), Math.min(centre + bound(), value));
    }
    double variance = Math.log1p(sd / mean * (sd / mean));
    return mean * Math.exp(Math.sqrt(variance) * (value - mean) / sd - variance / 2);
  }
}
