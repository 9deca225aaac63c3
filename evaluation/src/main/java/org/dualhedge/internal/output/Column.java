package org.dualhedge.internal.output;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.result.BoundFigures;
import org.dualhedge.internal.study.result.Difference;
import org.dualhedge.internal.study.result.Figures;
import org.dualhedge.internal.study.result.Figures.Detection;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;

/** The figures that may be absent from a policy's row, under the keys of both JSON and CSV. */
enum Column {
  EXPECTED_COST("expectedCost"),
  STANDARD_ERROR("standardError"),
  SAMPLE_MEAN("sampleMean"),
  SAMPLE_STANDARD_ERROR("sampleStandardError"),
  PUBLISHED("published"),
  REGRET("regret"),
  ABOVE_BEST("aboveBest"),
  ABOVE_BEST_STANDARD_ERROR("aboveBestStandardError"),
  GAP_TO_OPTIMUM("gapToOptimum"),
  GAP_STANDARD_ERROR("gapToOptimumStandardError"),
  PERCENTILE_95("percentile95"),
  CVAR_95("cvar95"),
  OUTCOME_MEAN("outcomeMean"),
  OUTCOME_STANDARD_ERROR("outcomeStandardError"),
  OUTCOME_STANDARD_DEVIATION("outcomeStandardDeviation"),
  SATURATION("saturation"),
  CHANGES_NOTICED("changesNoticed"),
  DETECTION_DELAY("detectionDelay"),
  DETECTION_DELAY_STANDARD_ERROR("detectionDelayStandardError"),
  FALSE_ALARMS("falseAlarms"),
  FALSE_ALARMS_STANDARD_ERROR("falseAlarmsStandardError"),
  VIOLATION_RATE("violationRate"),
  VIOLATION_RATE_LOW("violationRateLow"),
  VIOLATION_RATE_HIGH("violationRateHigh"),
  WORST_VIOLATION("worstViolation");

  private final String key;

  Column(String key) {
    this.key = key;
  }

  String key() {
    return key;
  }

  OptionalDouble of(ProblemResult problem, PolicyResult row) {
    if (row.figures().isEmpty()) {
      return this == PUBLISHED ? row.published() : OptionalDouble.empty();
    }
    Figures figures = row.figures().get();
    Optional<Detection> detection = figures.detection();
    return switch (this) {
      case EXPECTED_COST -> OptionalDouble.of(figures.expectedCost().mean());
      case STANDARD_ERROR -> figures.expectedCost().standardError();
      case SAMPLE_MEAN -> OptionalDouble.of(figures.sampleMean().mean());
      case SAMPLE_STANDARD_ERROR -> figures.sampleMean().standardError();
      case PUBLISHED -> row.published();
      case REGRET -> mean(figures.regret());
      case ABOVE_BEST -> mean(aboveBest(problem, row));
      case ABOVE_BEST_STANDARD_ERROR -> part(aboveBest(problem, row), SampleMean::standardError);
      case GAP_TO_OPTIMUM -> mean(problem.gapToOptimum(row));
      case GAP_STANDARD_ERROR -> part(problem.gapToOptimum(row), SampleMean::standardError);
      case PERCENTILE_95 -> OptionalDouble.of(figures.costs().percentile(95));
      case CVAR_95 -> OptionalDouble.of(figures.costs().cvar95());
      case OUTCOME_MEAN -> mean(figures.outcome());
      case OUTCOME_STANDARD_ERROR -> part(figures.outcome(), SampleMean::standardError);
      case OUTCOME_STANDARD_DEVIATION -> part(figures.outcome(), SampleMean::deviation);
      case SATURATION -> figures.saturation();
      case CHANGES_NOTICED -> mean(detection.flatMap(Detection::noticed));
      case DETECTION_DELAY -> mean(detection.flatMap(Detection::delay));
      case DETECTION_DELAY_STANDARD_ERROR ->
          part(detection.flatMap(Detection::delay), SampleMean::standardError);
      case FALSE_ALARMS -> mean(detection.map(Detection::falseAlarms));
      case FALSE_ALARMS_STANDARD_ERROR ->
          part(detection.map(Detection::falseAlarms), SampleMean::standardError);
      case VIOLATION_RATE -> violations(figures, found -> found.rate().mean());
      case VIOLATION_RATE_LOW -> violations(figures, found -> found.rate().low());
      case VIOLATION_RATE_HIGH -> violations(figures, found -> found.rate().high());
      case WORST_VIOLATION -> violations(figures, BoundFigures::worst);
    };
  }

  private static OptionalDouble violations(Figures figures, ToDoubleFunction<BoundFigures> part) {
    return figures.violations().stream().mapToDouble(part).findAny();
  }

  private static Optional<SampleMean> aboveBest(ProblemResult problem, PolicyResult row) {
    return problem
        .differenceFromBest(row)
        .map(Difference::estimate)
        .or(() -> problem.best().map(itself -> SampleMean.zero(row.episodes())));
  }

  private static OptionalDouble mean(Optional<SampleMean> estimate) {
    return part(estimate, present -> OptionalDouble.of(present.mean()));
  }

  private static OptionalDouble part(
      Optional<SampleMean> estimate, Function<SampleMean, OptionalDouble> part) {
    return estimate.map(part).orElse(OptionalDouble.empty());
  }
}
