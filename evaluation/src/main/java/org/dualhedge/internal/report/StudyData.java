package org.dualhedge.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.output.Json;
import org.dualhedge.internal.output.StudyJson;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.definition.Sweep;
import org.dualhedge.internal.study.result.Difference;
import org.dualhedge.internal.study.result.Figures;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.dualhedge.internal.study.result.StudyResult;

/** A comparison, as the page's scripts read it. A row's "policy" is an index into "policies". */
final class StudyData {
  private final JsonGenerator json;
  private final PageJson page;
  private final StudyResult study;
  private final Labels labels;
  private final List<PolicyLabel> policyLabels;
  private final RunData run;
  private final FiguresData figures;

  StudyData(JsonGenerator json, StudyResult study) {
    this.json = json;
    this.study = study;
    page = new PageJson(json);
    labels = new Labels(study);
    policyLabels = Labels.policyLabels(study);
    run = new RunData(json, study.problems().size());
    figures = new FiguresData(json, study);
  }

  void write() throws IOException {
    run.write(study.provenance());
    json.writeBooleanField("partial", study.stopped());
    if (study.hasPublished()) {
      page.text("publishedNote", StudyJson.PUBLISHED_NOTE);
    }
    Json.objects(json, "sweeps", study.sweeps(), this::sweep);
    Json.objects(json, "policies", policyLabels, this::label);
    Json.objects(json, "problems", study.problems(), this::problem);
  }

  private void sweep(Sweep sweep) throws IOException {
    page.text("key", sweep.key());
    Json.objects(
        json,
        "values",
        sweep.values(),
        value -> {
          page.text("text", value);
          page.number("number", Numbers.parse(value).orElse(Double.NaN));
        });
  }

  private void label(PolicyLabel label) throws IOException {
    page.text("name", labels.of(label));
    page.text("belief", label.belief());
    page.text("series", label.series());
    position(label.sweep());
  }

  /** For each sweep, the index of the value at this point, or -1 where the sweep does not apply. */
  private void position(Map<String, String> point) throws IOException {
    page.series(
        "position",
        study.sweeps().stream()
            .map(s -> point.containsKey(s.key()) ? s.values().indexOf(point.get(s.key())) : -1)
            .toList());
  }

  private void problem(ProblemResult problem) throws IOException {
    run.write(problem.subject());
    position(problem.subject().sweep());
    page.number("knownScenarioCost", problem.knownScenarioCost());
    page.estimate("sampledKnownCost", problem.knownCost().sampled());
    page.text("boundNote", problem.boundNote());
    page.text("risk", problem.risk().stream().mapToObj(Digits::percent).findAny());
    page.text("whyNoBest", problem.whyNoBest());
    if (problem.optimum().isPresent()) {
      page.number("optimum", problem.optimum().get().cost());
      page.number("discretisationError", problem.optimum().get().discretisationError());
    }
    json.writeNumberField("episodes", problem.episodes());
    json.writeBooleanField("weighted", problem.weighted());
    page.text("outcome", problem.outcomeName());
    List<PolicyResult> ranking = problem.ranking();
    Optional<Figures> fullest =
        ranking.stream()
            .max(Comparator.comparingLong(PolicyResult::episodes))
            .flatMap(PolicyResult::figures);
    Json.objects(json, "ranking", ranking, row -> ranked(problem, row, fullest.orElseThrow()));
    Json.objects(
        json,
        "unstarted",
        problem.policies().stream().filter(row -> row.episodes() == 0).toList(),
        this::row);
    Json.objects(
        json,
        "failed",
        problem.policies().stream().filter(row -> row.failure().isPresent()).toList(),
        this::row);
    Json.objects(
        json,
        "skipped",
        problem.skipped(),
        skip -> {
          page.text("name", labels.of(skip.label()));
          page.text("reason", skip.reason());
        });
    if (fullest.isPresent()) {
      figures.writeShared(fullest.get());
      figures.writeScenarioNames(problem.subject(), fullest.get());
      figures.writeTargetsAndLimits(problem.subject().truth(), fullest.get());
    }
  }

  private void row(PolicyResult row) throws IOException {
    json.writeNumberField("policy", policyLabels.indexOf(row.label()));
    json.writeNumberField("episodes", row.episodes());
    json.writeNumberField("failedEpisodes", row.failedEpisodes());
    json.writeNumberField("safeguardedSolves", row.safeguardedSolves());
    json.writeNumberField("unsettledSolves", row.unsettledSolves());
    json.writeNumberField("clippedControls", row.clippedControls());
    page.text("failure", row.failure());
    page.text("shortfall", row.shortfall());
    page.text("tailWarning", row.tailWarning());
    page.number("seconds", row.seconds());
    page.number("published", row.published());
  }

  /** "above" holds the differences from the policies ranked higher, the best first. */
  private void ranked(ProblemResult problem, PolicyResult row, Figures fullest) throws IOException {
    row(row);
    page.estimate("gap", problem.gapToOptimum(row));
    List<Difference> above =
        problem.ranking().stream()
            .takeWhile(better -> !better.label().equals(row.label()))
            .map(better -> problem.difference(row.label(), better.label()).orElseThrow())
            .toList();
    Json.objects(
        json,
        "above",
        above,
        difference -> {
          page.estimate("by", difference.estimate());
          page.number("p", difference.adjustedPValue());
          json.writeBooleanField("significant", difference.significant());
        });
    figures.write(row.figures().orElseThrow(), fullest);
  }
}
