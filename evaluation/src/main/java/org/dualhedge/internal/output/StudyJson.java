package org.dualhedge.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.Optional;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.result.BoundFigures;
import org.dualhedge.internal.study.result.Difference;
import org.dualhedge.internal.study.result.Figures;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.dualhedge.internal.study.result.StudyResult;

/** A comparison as JSON. Only {@code seconds} differs between runs of the same study. */
public final class StudyJson {
  /** How to read the paper's figures. */
  public static final String PUBLISHED_NOTE =
      "the paper's figures carry sampling noise of about 0.02, mostly shared within an experiment.";

  private final JsonGenerator json;

  private StudyJson(JsonGenerator json) {
    this.json = json;
  }

  /** Writes the document. */
  public static void write(Writer out, StudyResult study) {
    Json.document(out, json -> new StudyJson(json).study(study));
  }

  private void study(StudyResult study) throws IOException {
    json.writeStringField("version", study.provenance().version());
    json.writeNumberField("seed", study.provenance().seed().orElseThrow());
    Json.optional(json, "solver", study.provenance().solver());
    json.writeBooleanField("complete", study.complete());
    if (study.hasPublished()) {
      json.writeStringField("note", PUBLISHED_NOTE);
    }
    Json.objects(json, "results", study.problems(), this::problem);
  }

  private void problem(ProblemResult problem) throws IOException {
    Case subject = problem.subject();
    json.writeStringField("problem", problem.name());
    Json.optional(json, "truth", subject.truthSource().map(present -> subject.truth().name()));
    sweep(subject.sweep());
    flag("weighted", problem.weighted());
    Json.optional(json, "knownScenarioCost", problem.knownScenarioCost());
    Json.optional(json, "knownScenarioCostStandardError", problem.knownCost().standardError());
    Json.optional(json, "knownScenarioCostNote", problem.boundNote());
    if (problem.optimum().isPresent()) {
      json.writeNumberField("optimum", problem.optimum().get().cost());
      json.writeNumberField("discretisationError", problem.optimum().get().discretisationError());
    }
    Json.optional(json, "risk", problem.risk());
    Json.optional(json, "rankingNote", problem.whyNoBest());
    Json.objects(json, "policies", problem.policies(), row -> policy(problem, row));
    Json.objects(
        json,
        "skipped",
        problem.skipped(),
        skip -> {
          label(skip.label());
          json.writeStringField("reason", skip.reason());
        });
    Json.objects(json, "differences", problem.differences(), this::difference);
  }

  /** Writes a field only if it is true. */
  private void flag(String name, boolean value) throws IOException {
    if (value) {
      json.writeBooleanField(name, true);
    }
  }

  private void label(PolicyLabel label) throws IOException {
    json.writeStringField("policy", label.policy());
    json.writeStringField("belief", label.belief());
    sweep(label.sweep());
  }

  private void sweep(Map<String, String> point) throws IOException {
    if (point.isEmpty()) {
      return;
    }
    json.writeObjectFieldStart("sweep");
    for (Map.Entry<String, String> swept : point.entrySet()) {
      json.writeFieldName(swept.getKey());
      Optional<Double> number = Numbers.parse(swept.getValue());
      if (number.isPresent()) {
        json.writeNumber(Numbers.exact(number.get()));
      } else {
        json.writeString(swept.getValue());
      }
    }
    json.writeEndObject();
  }

  private void policy(ProblemResult problem, PolicyResult row) throws IOException {
    label(row.label());
    for (Column column : Column.values()) {
      Json.optional(json, column.key(), column.of(problem, row));
    }
    json.writeNumberField("episodes", row.episodes());
    json.writeNumberField("failedEpisodes", row.failedEpisodes());
    Json.optional(json, "failure", row.failure());
    flag("timeLimited", row.timeLimited());
    flag("hung", row.ending() == PolicyResult.Ending.HUNG);
    Json.optional(json, "tailWarning", row.tailWarning());
    json.writeNumberField("safeguardedSolves", row.safeguardedSolves());
    json.writeNumberField("unsettledSolves", row.unsettledSolves());
    json.writeNumberField("clippedControls", row.clippedControls());
    json.writeNumberField("seconds", row.seconds());
    if (row.figures().isPresent()) {
      Json.optional(json, "outcome", problem.outcomeName());
      Json.objects(json, "byScenario", row.figures().get().byScenario(), this::scenario);
    }
    if (row.violations().isPresent()) {
      json.writeBooleanField("aboveRisk", row.aboveRisk());
      Json.objects(json, "bounds", row.violations().get().bounds(), this::bound);
    }
  }

  private void bound(BoundFigures.Bound bound) throws IOException {
    json.writeStringField("name", bound.name());
    for (BoundColumn column : BoundColumn.values()) {
      Optional<?> value = column.of(bound);
      if (value.isPresent()) {
        json.writeObjectField(column.key(), value.get());
      }
    }
  }

  private void scenario(Figures.ScenarioCost scenario) throws IOException {
    json.writeStringField("scenario", scenario.scenario());
    json.writeNumberField("episodes", scenario.cost().count());
    json.writeNumberField("sampleMean", scenario.cost().mean());
    Json.optional(json, "sampleStandardError", scenario.cost().standardError());
  }

  private void difference(Difference difference) throws IOException {
    json.writeStringField("first", difference.first().policy());
    json.writeStringField("firstBelief", difference.first().belief());
    json.writeStringField("second", difference.second().policy());
    json.writeStringField("secondBelief", difference.second().belief());
    json.writeNumberField("difference", difference.estimate().mean());
    Json.optional(json, "standardError", difference.estimate().standardError());
    json.writeNumberField("adjustedPValue", difference.adjustedPValue());
    json.writeBooleanField("significant", difference.significant());
  }
}
