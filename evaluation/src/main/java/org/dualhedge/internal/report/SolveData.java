package org.dualhedge.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Residual;
import org.dualhedge.api.Scenario;
import org.dualhedge.internal.output.Json;
import org.dualhedge.internal.study.result.PlanResult;
import org.dualhedge.internal.study.result.SolveResult;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Gain schedules, as the page's scripts read them. Their size on the page is bounded. */
final class SolveData {
  private static final int MOST_INPUTS = 10;
  private static final int MOST_LINES = 8;

  private final JsonGenerator json;
  private final PageJson page;
  private final SolveResult solved;
  private final RunData run;

  SolveData(JsonGenerator json, SolveResult solved) {
    this.json = json;
    this.solved = solved;
    page = new PageJson(json);
    run = new RunData(json, solved.plans().size());
  }

  void write() throws IOException {
    run.write(solved.provenance());
    json.writeNumberField("stepsAtEachEnd", Selection.END);
    Json.objects(json, "plans", solved.plans(), this::plan);
    Json.objects(
        json,
        "failures",
        solved.failures(),
        failure -> {
          page.text("title", failure.problem());
          page.text("policy", failure.label().series());
          page.text("reason", failure.reason());
        });
  }

  private void plan(PlanResult result) throws IOException {
    Plan plan = result.plan();
    Problem problem = result.subject().problem();
    run.write(result.subject());
    page.text("policy", result.label().series());
    page.text("belief", result.label().belief());
    page.text("safeguardReason", plan.safeguardReason());
    page.text("status", result.status());
    page.texts("warnings", plan.warnings());
    json.writeNumberField("iterations", plan.iterations());
    page.number("expectedCost", result.expectedCost());
    page.estimate("simulatedCost", result.simulatedCost());
    page.text("costNote", result.costNote());
    page.number("knownScenarioCost", result.knownScenarioCost());
    page.estimate("sampledKnownCost", result.knownCost().sampled());
    List<Integer> times = Selection.steps(problem.horizon());
    page.series("times", times);
    gains(problem, plan.gains(), times);
    beliefs(problem.scenarios(), plan.nominalBeliefs(), times);
    residuals(result);
  }

  /** For each of the inputs with the largest gains: its largest gains, and its offset. */
  private void gains(Problem problem, GainSchedule schedule, List<Integer> times)
      throws IOException {
    List<DMatrixRMaj> gains = times.stream().map(schedule::gain).toList();
    List<double[]> offsets = times.stream().map(schedule::offset).toList();
    DMatrixRMaj peaks = new DMatrixRMaj(problem.controlSize(), problem.stateSize());
    for (DMatrixRMaj gain : gains) {
      Arrays.setAll(peaks.data, i -> Math.max(peaks.get(i), Math.abs(gain.get(i))));
    }
    DMatrixRMaj rowPeaks = CommonOps_DDRM.maxRows(peaks, null);
    Json.objects(
        json,
        "gains",
        Selection.largest(Selection.indices(peaks.numRows), MOST_INPUTS, rowPeaks::get),
        input -> {
          json.writeNumberField("input", input + 1);
          Json.objects(
              json,
              "entries",
              Selection.largest(
                  Selection.indices(peaks.numCols), MOST_LINES, state -> peaks.get(input, state)),
              state -> {
                json.writeNumberField("state", state + 1);
                page.series("values", gains.stream().map(k -> k.get(input, state)).toList());
              });
          if (schedule.isAffine()) {
            page.series("offsets", offsets.stream().map(offset -> offset[input]).toList());
          }
        });
  }

  /** The scenarios that are ever likeliest, and the rest as one. A plugin may give no beliefs. */
  private void beliefs(List<Scenario> scenarios, List<Belief> all, List<Integer> times)
      throws IOException {
    List<Belief> beliefs = times.stream().filter(t -> t < all.size()).map(all::get).toList();
    List<Integer> shown =
        Selection.largest(
            Selection.indices(beliefs.isEmpty() ? 0 : scenarios.size()),
            MOST_LINES,
            i -> beliefs.stream().mapToDouble(belief -> belief.probability(i)).max().orElseThrow());
    Json.objects(
        json,
        "beliefs",
        shown,
        i -> {
          page.text("name", scenarios.get(i).name());
          page.series("values", beliefs.stream().map(belief -> belief.probability(i)).toList());
        });
  }

  private void residuals(PlanResult result) throws IOException {
    List<Residual> all = result.residuals();
    int hedged = all.size();
    if (result.plan().safeguardReason().isPresent()) {
      // The safeguard has one gain for all scenarios, so its passes are the last that all agree.
      while (hedged > 0 && all.get(hedged - 1).disagreement() == 0) {
        hedged--;
      }
      json.writeNumberField("safeguardAfter", hedged == 0 ? 0 : all.get(hedged - 1).iteration());
    }
    List<Residual> shown =
        Stream.of(all.subList(0, hedged), all.subList(hedged, all.size()))
            .flatMap(part -> Selection.steps(part.size()).stream().map(part::get))
            .toList();
    json.writeObjectFieldStart("residuals");
    page.series("iterations", shown.stream().map(Residual::iteration).toList());
    page.series("change", shown.stream().map(Residual::change).toList());
    page.series("disagreement", shown.stream().map(Residual::disagreement).toList());
    json.writeEndObject();
  }
}
