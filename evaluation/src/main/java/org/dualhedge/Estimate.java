package org.dualhedge;

import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.statistics.SampleMean;

/**
 * A mean over episodes, and its uncertainty. Immutable. Where a time limit left only one episode,
 * all figures but the mean throw {@link java.util.NoSuchElementException}.
 */
public final class Estimate {
  private final SampleMean sample;

  Estimate(SampleMean sample) {
    this.sample = sample;
  }

  /** The mean. */
  public double mean() {
    return sample.mean();
  }

  /** The mean's standard error. */
  public double standardError() {
    return sample.standardError().orElseThrow();
  }

  /** The standard deviation of the values whose mean this is. */
  public double standardDeviation() {
    return sample.deviation().orElseThrow();
  }

  /** Half the width of the mean's 95% interval. */
  public double halfWidth() {
    return sample.halfWidth().orElseThrow();
  }

  /** The mean and its 95% interval, for people to read. */
  @Override
  public String toString() {
    return Digits.interval(sample);
  }
}
