package org.dualhedge.internal.statistics;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The running mean m = Σwx/Σw of a sample, and its spread. The squared standard error is that of a
 * ratio, Σw²(x − m)²/(Σw)² · n/(n − 1), which is s²/n when the weights are equal.
 */
public final class Moments {
  private final Sums byWeight = new Sums();

  /** Absent while all weights are one, since it would repeat the other. */
  private @Nullable Sums bySquaredWeight;

  private long count;

  /** Adds a value of weight one. The same values in the same order give the same bits. */
  public void add(double value) {
    add(value, 1);
  }

  /** Adds a value with a positive weight. */
  public void add(double value, double weight) {
    if (bySquaredWeight == null && weight != 1) {
      bySquaredWeight = byWeight.copy();
    }
    count++;
    byWeight.add(value, weight);
    if (bySquaredWeight != null && weight * weight > 0) {
      bySquaredWeight.add(value, weight * weight);
    }
  }

  /** The number of values so far. */
  public long count() {
    return count;
  }

  /** The estimate of the population's mean; there must be a value. */
  public SampleMean estimate() {
    double mean = byWeight.mean;
    if (count < 2) {
      return new SampleMean(mean, OptionalDouble.empty(), OptionalDouble.empty(), count);
    }
    double meanWeight = byWeight.weight / (double) count;
    double squares = bySquaredWeight == null ? byWeight.squares : bySquaredWeight.around(mean);
    return new SampleMean(
        mean,
        OptionalDouble.of(Math.sqrt(byWeight.squares / meanWeight / (count - 1))),
        OptionalDouble.of(Math.sqrt(squares / (count - 1)) / meanWeight),
        count);
  }

  /** Welford's recurrence with weights, under which equal values give exactly that mean. */
  private static final class Sums {
    double weight;
    double mean;
    double squares;

    void add(double value, double ofValue) {
      weight += ofValue;
      double step = value - mean;
      mean += step * (ofValue / weight);
      squares += Math.max(0, ofValue * step * (value - mean));
    }

    /** The weighted sum of the squared distances from a point. */
    double around(double point) {
      return squares + weight * (mean - point) * (mean - point);
    }

    Sums copy() {
      Sums copy = new Sums();
      copy.weight = weight;
      copy.mean = mean;
      copy.squares = squares;
      return copy;
    }
  }
}
