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
    return new LqgParameter(
        new ParameterPrior(name, mean, deviation("normal.sd", sd), false), null, null, null);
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
    return new LqgParameter(
        new ParameterPrior(name, min / 2 + max / 2, deviation("uniform", max / 2 - min / 2), true),
        null,
        null,
        null);
  }

  private static void requireFinite(String key, double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(key, "expected a finite number, found " + value);
    }
  }

  /** Refuses a spread whose square would leave no room to compute with. */
  static double deviation(String key, double sd) {
    if (!(sd >= 0 && sd <= LARGEST_SPREAD)) {
      throw new InvalidInputException(
          key,
          "expected a spread from 0 to "
              + Numbers.show(LARGEST_SPREAD)
              + ", found "
              + Numbers.show(sd));
    }
    return sd;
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
