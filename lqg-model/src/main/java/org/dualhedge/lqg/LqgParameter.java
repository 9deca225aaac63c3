package org.dualhedge.lqg;

import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.estimation.internal.ParameterPrior;
import org.jspecify.annotations.Nullable;

/**
 * A continuous unknown of an {@link LqgProblem}: its law, and what a unit of it adds to A, B and
 * the offset of every scenario. Immutable.
 */
public final class LqgParameter {
  private static final double LARGEST_SPREAD = 1e100;

  /** A log-normal law that is this wide has a variance near that of the largest spread. */
  private static final double LARGEST_SIGMA = 10;

  final ParameterPrior prior;
  final @Nullable ScheduleInput a;
  final @Nullable ScheduleInput b;
  final @Nullable ScheduleInput offset;

  LqgParameter(
      ParameterPrior prior,
      @Nullable ScheduleInput a,
      @Nullable ScheduleInput b,
      @Nullable ScheduleInput offset) {
    this.prior = prior;
    this.a = a;
    this.b = b;
    this.offset = offset;
  }

  /**
   * A parameter with a normal law, and no effect yet.
   *
   * @throws InvalidInputException if a number is not finite, or the standard deviation is negative
   */
  public static LqgParameter normal(String name, double mean, double sd) {
    requireFinite("normal.mean", mean);
    return of(name, ParameterPrior.Shape.NORMAL, mean, deviation("normal.sd", sd));
  }

  /**
   * A positive parameter whose logarithm has a normal law, and no effect yet.
   *
   * @param sigma the standard deviation of the logarithm
   * @throws InvalidInputException unless the median is above zero and sigma is from 0 to 10
   */
  public static LqgParameter lognormal(String name, double median, double sigma) {
    if (!(median > 0 && median <= LARGEST_SPREAD)) {
      throw new InvalidInputException(
          "lognormal.median", "expected a number above 0, found " + Numbers.show(median));
    }
    return of(
        name,
        ParameterPrior.Shape.LOGNORMAL,
        Math.log(median),
        deviation("lognormal.sigma", sigma, LARGEST_SIGMA));
  }

  private static LqgParameter of(
      String name, ParameterPrior.Shape shape, double centre, double spread) {
    return new LqgParameter(new ParameterPrior(name, shape, centre, spread, 0), null, null, null);
  }

  /**
   * A parameter with a uniform law, and no effect yet.
   *
   * @throws InvalidInputException if a number is not finite, or the maximum is below the minimum
   */
  public static LqgParameter uniform(String name, double min, double max) {
    requireFinite("uniform.min", min);
    requireFinite("uniform.max", max);
    if (max < min) {
      throw new InvalidInputException(
          "uniform.max",
          "expected at least min, " + Numbers.show(min) + ", found " + Numbers.show(max));
    }
    return of(
        name,
        ParameterPrior.Shape.UNIFORM,
        min / 2 + max / 2,
        deviation("uniform", max / 2 - min / 2));
  }

  private static void requireFinite(String key, double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(key, "expected a finite number, found " + value);
    }
  }

  /** Refuses a spread whose square would leave no room to compute with. */
  static double deviation(String key, double sd) {
    return deviation(key, sd, LARGEST_SPREAD);
  }

  private static double deviation(String key, double sd, double largest) {
    if (!(sd >= 0 && sd <= largest)) {
      throw new InvalidInputException(
          key,
          "expected a spread from 0 to " + Numbers.show(largest) + ", found " + Numbers.show(sd));
    }
    return sd;
  }

  /**
   * This parameter as a random walk, whose steps have the given standard deviation. A log-normal
   * one drifts in its logarithm, and a uniform one is reflected at its ends.
   *
   * @throws InvalidInputException if that is negative, or a uniform law has no width to drift in
   */
  public LqgParameter withDrift(double drift) {
    boolean logarithm = prior.shape() == ParameterPrior.Shape.LOGNORMAL;
    deviation("drift", drift, logarithm ? LARGEST_SIGMA : LARGEST_SPREAD);
    if (drift > 0 && prior.shape() == ParameterPrior.Shape.UNIFORM && prior.spread() == 0) {
      throw new InvalidInputException("drift", "expected 0, since min and max are equal");
    }
    return new LqgParameter(
        new ParameterPrior(prior.name(), prior.shape(), prior.centre(), prior.spread(), drift),
        a,
        b,
        offset);
  }

  /** This parameter with an effect on A. */
  public LqgParameter withA(double[][] a) {
    return withA(Schedule.constant(a));
  }

  /** As {@link #withA(double[][])}, for each time. */
  public LqgParameter withA(Schedule<double[][]> a) {
    return new LqgParameter(prior, ScheduleInput.rows(a), b, offset);
  }

  /** This parameter with an effect on B. */
  public LqgParameter withB(double[][] b) {
    return withB(Schedule.constant(b));
  }

  /** As {@link #withB(double[][])}, for each time. */
  public LqgParameter withB(Schedule<double[][]> b) {
    return new LqgParameter(prior, a, ScheduleInput.rows(b), offset);
  }

  /** This parameter with an effect on the constant term. */
  public LqgParameter withOffset(double... offset) {
    return withOffset(Schedule.constant(offset));
  }

  /** As {@link #withOffset(double...)}, for each time. */
  public LqgParameter withOffset(Schedule<double[]> offset) {
    return new LqgParameter(prior, a, b, ScheduleInput.columns(offset));
  }
}
