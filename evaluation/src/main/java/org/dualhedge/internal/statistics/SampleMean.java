package org.dualhedge.internal.statistics;

import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A sample mean and its uncertainty. A single value says nothing of spread, so every figure but the
 * mean is then absent.
 *
 * @param mean the sample mean
 * @param deviation the standard deviation of the values
 * @param errorScale √n times the standard error; the deviation, unless the values are weighted
 * @param count the sample size n
 */
public record SampleMean(
    double mean, OptionalDouble deviation, OptionalDouble errorScale, long count) {
  /** The estimate from a sample of zeros. */
  public static SampleMean zero(long count) {
    OptionalDouble spread = count < 2 ? OptionalDouble.empty() : OptionalDouble.of(0);
    return new SampleMean(0, spread, spread, count);
  }

  /** The mean's standard error. */
  public OptionalDouble standardError() {
    return timesError(1);
  }

  /** Half the width of the 95% interval around the mean, by Student's t. */
  public OptionalDouble halfWidth() {
    return count < 2 ? deviation : timesError(student().inverseSurvivalProbability(0.025));
  }

  /** The two-sided p-value of the hypothesis that the population's mean is zero. */
  public double pValue() {
    if (count < 2 || mean == 0) {
      return 1;
    }
    return 2 * student().survivalProbability(Math.abs(mean) / standardError().orElseThrow());
  }

  /** The estimate for the same values with a constant added. */
  public SampleMean plus(double constant) {
    return new SampleMean(mean + constant, deviation, errorScale, count);
  }

  /** The estimate for the same values with their signs changed. */
  public SampleMean negated() {
    return new SampleMean(0 - mean, deviation, errorScale, count);
  }

  /** Zero if the values are too small to change the last bit of a figure; else this estimate. */
  public SampleMean beside(double figure) {
    return Math.hypot(mean, deviation.orElse(0)) < Math.ulp(figure) ? zero(count) : this;
  }

  private OptionalDouble timesError(double factor) {
    return errorScale.isEmpty()
        ? errorScale
        : OptionalDouble.of(factor * errorScale.getAsDouble() / Math.sqrt((double) count));
  }

  private TDistribution student() {
    return TDistribution.of(count - 1.0);
  }
}
