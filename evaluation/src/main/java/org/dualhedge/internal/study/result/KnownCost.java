package org.dualhedge.internal.study.result;

import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.internal.statistics.SampleMean;

/**
 * The expected cost with the plant known, which is a lower bound for every policy.
 *
 * @param exact its value, where that can be computed
 * @param sampled the mean over the plants that were drawn, where the problem has parameters
 */
public record KnownCost(OptionalDouble exact, Optional<SampleMean> sampled) {
  /** A spread below this share of the mean is round-off. */
  private static final double ROUND_OFF = 1e-12;

  /** Takes a sample as exact where every plant in it had the same cost. */
  public KnownCost {
    if (sampled.isPresent()
        && sampled.get().deviation().orElse(Double.POSITIVE_INFINITY)
            <= ROUND_OFF * sampled.get().mean()) {
      exact = OptionalDouble.of(sampled.get().mean());
      sampled = Optional.empty();
    }
  }

  /** The exact value or its estimate. */
  public OptionalDouble value() {
    return sampled.map(estimate -> OptionalDouble.of(estimate.mean())).orElse(exact);
  }

  /** The standard error, where the value is an estimate. */
  public OptionalDouble standardError() {
    return sampled.map(SampleMean::standardError).orElse(OptionalDouble.empty());
  }
}
