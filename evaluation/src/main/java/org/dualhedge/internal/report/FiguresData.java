package org.dualhedge.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.output.Json;
import org.dualhedge.internal.simulation.Trace;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.result.BoundFigures;
import org.dualhedge.internal.study.result.Figures;
import org.dualhedge.internal.study.result.StudyResult;

/** Each policy's figures, cut to what a page can show however large the study is. */
final class FiguresData {
  private static final int MOST_SCENARIOS = 24;
  private static final int MOST_BOUNDS = 24;

  /** The most values that all sample trajectories together may add to the page. */
  private static final long ROOM_FOR_TRAJECTORIES = 400_000;

  private final JsonGenerator json;
  private final PageJson page;
  private final long trajectories;

  FiguresData(JsonGenerator json, StudyResult study) {
    this.json = json;
    page = new PageJson(json);
    long valuesPerEpisode =
        study.problems().stream()
            .flatMap(problem -> problem.policies().stream())
            .flatMap(row -> row.figures().stream())
            .flatMap(figures -> figures.trajectories().stream().limit(1))
            .flatMap(
                first ->
                    Stream.concat(
                        Stream.of(first.states(), first.controls()),
                        first.further().values().stream()))
            .flatMap(List::stream)
            .mapToLong(List::size)
            .sum();
    trajectories = ROOM_FOR_TRAJECTORIES / Math.max(1, valuesPerEpisode);
  }

  /** Writes what the policies of a problem share, from the one with the most episodes. */
  void writeShared(Figures figures) throws IOException {
    page.series("times", figures.timeline().times());
    json.writeNumberField("scenariosDrawn", figures.byScenario().size());
    Json.objects(
        json,
        "scenarios",
        commonestScenarios(figures),
        scenario -> {
          page.text("name", scenario.scenario());
          json.writeNumberField("episodes", scenario.cost().count());
        });
  }

  /** Writes the names of the scenarios and the parameters that trajectories show. */
  void writeScenarioNames(Case subject, Figures figures) throws IOException {
    int shown =
        figures.trajectories().stream()
            .findFirst()
            .map(first -> first.further().getOrDefault(Trace.Series.BELIEFS, List.of()).size())
            .orElse(0);
    page.texts(
        "believable",
        subject.problem().scenarios().stream().limit(shown).map(Scenario::name).toList());
    page.texts("parameters", parameterNames(subject.problem()));
    page.texts("trueParameters", parameterNames(subject.truth()));
    if (subject.truth().transitions().isPresent()) {
      page.texts(
          "switchesAmong", subject.truth().scenarios().stream().map(Scenario::name).toList());
    }
  }

  private static List<String> parameterNames(Problem problem) {
    return problem.parameters().map(Parameters::names).orElse(List.of());
  }

  /** Writes the target of each state and the limits of each input that trajectories show. */
  void writeTargetsAndLimits(Problem truth, Figures figures) throws IOException {
    if (trajectories == 0 || figures.trajectories().isEmpty()) {
      return;
    }
    Figures.Trajectory first = figures.trajectories().get(0);
    List<Integer> times = figures.timeline().times();
    List<double[]> targets = times.stream().flatMap(t -> truth.targetAt(t).stream()).toList();
    List<ControlLimits> limits =
        times.stream().limit(times.size() - 1L).map(truth::controlLimits).toList();
    Json.objects(
        json,
        "targets",
        Selection.indices(first.states().size()),
        j -> page.series("values", targets.stream().map(target -> target[j]).toList()));
    Json.objects(
        json,
        "limits",
        Selection.indices(first.controls().size()),
        i -> {
          page.series("min", limits.stream().map(step -> step.min(i)).toList());
          page.series("max", limits.stream().map(step -> step.max(i)).toList());
        });
  }

  /**
   * Writes one policy's own, with an entry for each of the {@linkplain #writeShared shared}
   * scenarios.
   */
  void write(Figures figures, Figures fullest) throws IOException {
    page.estimate("cost", figures.expectedCost());
    page.estimate("sampleMean", figures.sampleMean());
    page.estimate("regret", figures.regret());
    if (figures.outcome().isPresent()) {
      page.estimate("outcome", figures.outcome());
      page.number("spread", figures.outcome().get().deviation());
    }
    page.number("saturation", figures.saturation());
    page.estimate("noticed", figures.detection().flatMap(Figures.Detection::noticed));
    page.estimate("delay", figures.detection().flatMap(Figures.Detection::delay));
    page.estimate("falseAlarms", figures.detection().map(Figures.Detection::falseAlarms));
    if (figures.violations().isPresent()) {
      violations(figures.violations().get());
    }
    page.series("percentiles", figures.costs().percentiles());
    page.number("cvar", figures.costs().cvar95());
    Map<Integer, SampleMean> own =
        figures.byScenario().stream()
            .collect(Collectors.toMap(Figures.ScenarioCost::index, Figures.ScenarioCost::cost));
    Json.objects(
        json,
        "byScenario",
        commonestScenarios(fullest),
        shown -> page.estimate("cost", Optional.ofNullable(own.get(shown.index()))));
    json.writeNumberField("tracedEpisodes", figures.timeline().episodes());
    page.series("beliefOverTime", figures.timeline().belief());
    page.series("regretOverTime", figures.timeline().regret());
    page.number("meanDecision", figures.decisionTimes().mean());
    page.number("medianDecision", figures.decisionTimes().median());
    page.number("slowDecision", figures.decisionTimes().percentile99());
    Json.objects(
        json,
        "trajectories",
        figures.trajectories().stream().limit(trajectories).toList(),
        this::trajectory);
  }

  private void violations(BoundFigures found) throws IOException {
    page.text("broken", Digits.rate(found.rate()));
    json.writeBooleanField("aboveRisk", found.aboveRisk());
    List<BoundFigures.Bound> broken =
        found.bounds().stream().filter(BoundFigures.Bound::wasBroken).toList();
    json.writeNumberField("boundsBroken", broken.size());
    Json.objects(
        json,
        "bounds",
        Selection.largest(broken, MOST_BOUNDS, bound -> bound.worstStepRate().mean()),
        bound -> {
          page.text("name", bound.name());
          page.text("rate", Digits.rate(bound.rate()));
          page.text("worstStepRate", Digits.rate(bound.worstStepRate()));
          json.writeNumberField("worstStep", bound.worstStep());
          page.number("mean", bound.mean());
          page.number("worst", bound.worst());
          json.writeBooleanField("aboveRisk", bound.aboveRisk());
        });
  }

  private static List<Figures.ScenarioCost> commonestScenarios(Figures figures) {
    return Selection.largest(figures.byScenario(), MOST_SCENARIOS, s -> (double) s.cost().count());
  }

  private void trajectory(Figures.Trajectory trajectory) throws IOException {
    json.writeNumberField("episode", trajectory.episode());
    page.text("scenario", trajectory.scenario());
    Json.objects(json, "states", trajectory.states(), values -> page.series("values", values));
    Json.objects(json, "controls", trajectory.controls(), values -> page.series("values", values));
    for (Map.Entry<Trace.Series, List<List<Double>>> series : trajectory.further().entrySet()) {
      Json.objects(
          json, series.getKey().name(), series.getValue(), values -> page.series("values", values));
    }
  }
}
