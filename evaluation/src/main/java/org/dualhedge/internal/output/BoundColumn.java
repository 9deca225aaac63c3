package org.dualhedge.internal.output;

import java.util.Optional;
import org.dualhedge.internal.study.result.BoundFigures;

/** The figures of one bound on the state, under the keys of both JSON and CSV. */
enum BoundColumn {
  RATE("rate"),
  RATE_LOW("rateLow"),
  RATE_HIGH("rateHigh"),
  WORST_STEP("worstStep"),
  WORST_STEP_RATE("worstStepRate"),
  WORST_STEP_RATE_LOW("worstStepRateLow"),
  WORST_STEP_RATE_HIGH("worstStepRateHigh"),
  WORST_VIOLATION("worstViolation"),
  MEAN_VIOLATION("meanViolation"),
  ABOVE_RISK("aboveRisk");

  private final String key;

  BoundColumn(String key) {
    this.key = key;
  }

  String key() {
    return key;
  }

  /** A number or a truth value, unless it is absent. */
  Optional<?> of(BoundFigures.Bound bound) {
    return switch (this) {
      case RATE -> Optional.of(bound.rate().mean());
      case RATE_LOW -> Optional.of(bound.rate().low());
      case RATE_HIGH -> Optional.of(bound.rate().high());
      case WORST_STEP -> Optional.of(bound.worstStep()).filter(time -> bound.wasBroken());
      case WORST_STEP_RATE -> Optional.of(bound.worstStepRate().mean());
      case WORST_STEP_RATE_LOW -> Optional.of(bound.worstStepRate().low());
      case WORST_STEP_RATE_HIGH -> Optional.of(bound.worstStepRate().high());
      case WORST_VIOLATION -> Optional.of(bound.worst());
      case MEAN_VIOLATION -> bound.mean().stream().boxed().findAny();
      case ABOVE_RISK -> Optional.of(bound.aboveRisk());
    };
  }
}
