package org.dualhedge.numerics.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A normal vector x cut to the box |xᵢ| ≤ boundᵢ, where a bound may be infinite. Immutable.
 *
 * <p>Its moments and its mass come from expectation propagation. Each bound is replaced by a normal
 * factor, chosen so that xᵢ has the mean and the variance that the bound itself would give it
 * beside the other factors. That is exact where at most one bound matters, or where the entries
 * whose bounds matter are independent.
 */
public final class BoxedNormal {
  /** A bound that is this many deviations away cuts off nothing. */
  private static final double FAR = 9;

  /** An entry whose deviation is below this share of its bound is known exactly. */
  private static final double KNOWN = 1e-9;

  private static final double SETTLED = 1e-8;
  private static final int MOST_SWEEPS = 100;

  /** Enough sweeps for a chain that starts at the mean to forget that. */
  private static final int SAMPLING_SWEEPS = 12;

  private final NormalVector fit;
  private final double[] bounds;

  /** Each factor is a function of xᵢ − centreᵢ. */
  private final double[] centres;

  private final LogQuadratic[] factors;
  private final double[] logMasses;

  /** It takes the vector over and changes it. It keeps the bounds, which nobody may change. */
  public BoxedNormal(NormalVector uncut, double[] bounds) {
    this.bounds = bounds;
    fit = uncut;
    centres = clipped(fit.mean().clone());
    factors = new LogQuadratic[bounds.length];
    Arrays.fill(factors, LogQuadratic.ONE);
    logMasses = new double[bounds.length];
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > SETTLED; sweep++) {
      change = 0;
      for (int i = 0; i < bounds.length; i++) {
        change = Math.max(change, Double.isFinite(bounds[i]) ? refit(i) : 0);
      }
    }
  }

  /** Chooses one factor again, and tells how far that moved the entry, in its own deviations. */
  private double refit(int i) {
    double variance = fit.select(i);
    double least = Math.pow(KNOWN * bounds[i], 2);
    if (factors[i].equals(LogQuadratic.ONE)
        && Math.abs(fit.mean()[i]) + FAR * Math.sqrt(variance) < bounds[i]) {
      return 0;
    }
    double mean = fit.mean()[i] - centres[i];
    LogQuadratic others =
        LogQuadratic.normal(mean, Math.max(variance, least)).dividedBy(factors[i]);
    LogQuadratic.Moments cut = others.between(-bounds[i] - centres[i], bounds[i] - centres[i]);
    if (variance < least) {
      logMasses[i] = factors[i].equals(LogQuadratic.ONE) ? cut.logMass() : logMasses[i];
      return 0;
    }
    logMasses[i] = cut.logMass();
    factors[i] = LogQuadratic.normal(cut.mean(), cut.variance()).dividedBy(others);
    fit.revise(cut.mean() - mean, cut.variance() / variance);
    return Math.abs(cut.mean() - mean) / Math.sqrt(variance)
        + Math.abs(cut.variance() / variance - 1);
  }

  /** Moves a point to the nearest one in the box. */
  private double[] clipped(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(-bounds[i], Math.min(bounds[i], x[i]));
    }
    return x;
  }

  /** The log of the probability that the uncut vector lies in the box. */
  public double logMass() {
    return Arrays.stream(logMasses).sum();
  }

  /** A copy of the mean. */
  public double[] mean() {
    return clipped(fit.mean().clone());
  }

  /** A copy of a square root F of the covariance FF′. */
  public DMatrixRMaj root() {
    return fit.root().copy();
  }

  /**
   * Draws x = mean + Fz. Where a bound matters, z comes from slice sampling of the true density,
   * one entry at a time.
   */
  public double[] sample(RandomGenerator random) {
    int[] cut =
        IntStream.range(0, bounds.length)
            .filter(i -> !factors[i].equals(LogQuadratic.ONE))
            .toArray();
    double[] x = mean();
    double[] z = new double[x.length];
    for (int sweep = 0; sweep < (cut.length == 0 ? 1 : SAMPLING_SWEEPS); sweep++) {
      for (int j = 0; j < z.length; j++) {
        double step = cut.length == 0 ? random.nextGaussian() : slice(cut, x, j, z[j], random);
        z[j] += step;
        for (int i = 0; i < x.length; i++) {
          x[i] += step * fit.root().unsafe_get(i, j);
        }
      }
    }
    return clipped(x);
  }

  /** A random step in z's entry j that keeps the law of x. */
  private double slice(int[] cut, double[] x, int j, double z, RandomGenerator random) {
    DoubleUnaryOperator logDensity =
        step -> {
          double log = -0.5 * (z + step) * (z + step);
          for (int i : cut) {
            double value = x[i] + step * fit.root().unsafe_get(i, j);
            log -=
                Math.abs(value) <= bounds[i]
                    ? factors[i].log(value - centres[i])
                    : Double.POSITIVE_INFINITY;
          }
          return log;
        };
    double level = logDensity.applyAsDouble(0) + Math.log(1 - random.nextDouble());
    // An entry that is pressed against its bound has an exponential tail, which is the longer one.
    double low = -2 * FAR - z;
    double high = 2 * FAR - z;
    while (high - low > SETTLED) {
      double step = low + (high - low) * random.nextDouble();
      if (logDensity.applyAsDouble(step) > level) {
        return step;
      }
      if (step < 0) {
        low = step;
      } else {
        high = step;
      }
    }
    return 0;
  }
}
