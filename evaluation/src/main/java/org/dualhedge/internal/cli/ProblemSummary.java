package org.dualhedge.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.Sensors;
import org.dualhedge.api.VariableNames;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.input.MatrixRead;
import org.dualhedge.internal.input.Reading;
import org.dualhedge.internal.input.ScheduleRead;

/**
 * What {@code check} says of a valid file. It holds no problem, as many might not fit in memory.
 *
 * @param changeMax for each input at t = 0; infinite where there is none
 */
record ProblemSummary(
    String name,
    String kind,
    int horizon,
    int states,
    int inputs,
    Optional<Integer> outputs,
    List<Scenario> scenarios,
    List<String> parameters,
    VariableNames names,
    Optional<String> approximation,
    List<String> notes,
    List<String> warnings,
    List<MatrixRead> matrices,
    Map<String, Double> numbers,
    List<ScheduleRead> schedules,
    List<String> limits,
    List<Double> changeMax,
    Optional<Bounds> bounds) {

  /** The bounds on the state. Their risk plays no part where they have a price. */
  record Bounds(List<String> names, double risk, OptionalDouble price) {}

  static ProblemSummary of(Reading reading) {
    Problem problem = reading.problem();
    return new ProblemSummary(
        problem.name(),
        reading.kind(),
        problem.horizon(),
        problem.plantStateSize(),
        problem.controlSize(),
        problem.sensors().map(Sensors::outputSize),
        problem.scenarios(),
        problem.parameters().map(unknown -> unknown.names()).orElse(List.of()),
        problem.names(),
        problem.filterApproximation(),
        reading.notes(),
        reading.warnings(),
        reading.matrices(),
        reading.numbers(),
        reading.schedules(),
        limitsOf(problem),
        IntStream.range(0, problem.controlSize())
            .mapToObj(problem.controlLimits(0)::changeMax)
            .toList(),
        problem
            .stateBounds()
            .map(given -> new Bounds(given.names(), given.risk(), given.price(0))));
  }

  /** The range and the largest change at t = 0 of each input that has one. */
  private static List<String> limitsOf(Problem problem) {
    ControlLimits limits = problem.controlLimits(0);
    boolean varies =
        problem.features().contains(Feature.SCHEDULES)
            && IntStream.range(1, problem.horizon())
                .anyMatch(t -> !problem.controlLimits(t).equals(limits));
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < problem.controlSize(); i++) {
      String input = "input " + (i + 1) + " ";
      String when = varies ? " at t = 0" : "";
      if (varies || Double.isFinite(limits.min(i)) || Double.isFinite(limits.max(i))) {
        lines.add(input + rangeOf(limits.min(i), limits.max(i)) + when);
      }
      if (Double.isFinite(limits.changeMax(i))) {
        lines.add(
            input + "changes by at most " + Numbers.show(limits.changeMax(i)) + " a step" + when);
      }
    }
    return lines;
  }

  private static String rangeOf(double min, double max) {
    if (Double.isInfinite(min)) {
      return Double.isInfinite(max) ? "free" : "at most " + Numbers.show(max);
    }
    if (Double.isInfinite(max)) {
      return "at least " + Numbers.show(min);
    }
    return min == max
        ? "fixed at " + Numbers.show(min)
        : "from " + Numbers.show(min) + " to " + Numbers.show(max);
  }
}
