package org.dualhedge.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plan;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.result.PlanResult;
import org.dualhedge.internal.study.result.SolveResult;
import org.ejml.data.DMatrixRMaj;

/** Gain schedules as JSON. */
public final class PlanJson {
  private PlanJson() {}

  /** Writes the document. */
  public static void write(Writer out, SolveResult result) {
    Json.document(
        out,
        json -> {
          json.writeStringField("version", result.provenance().version());
          Json.optional(json, "solver", result.provenance().solver());
          Json.objects(json, "results", result.plans(), plan -> plan(json, plan));
          Json.objects(
              json,
              "failures",
              result.failures(),
              failure -> {
                labels(json, failure.problem(), failure.label());
                json.writeStringField("reason", failure.reason());
              });
        });
  }

  private static void labels(JsonGenerator json, String problem, PolicyLabel label)
      throws IOException {
    json.writeStringField("problem", problem);
    json.writeStringField("policy", label.policy());
    json.writeStringField("belief", label.belief());
  }

  private static void plan(JsonGenerator json, PlanResult result) throws IOException {
    Plan plan = result.plan();
    GainSchedule gains = plan.gains();
    labels(json, result.subject().problem().name(), result.label());
    json.writeStringField("status", result.status());
    Json.optional(json, "safeguardReason", plan.safeguardReason());
    Json.texts(json, "warnings", plan.warnings());
    json.writeNumberField("iterations", plan.iterations());
    Json.optional(json, "expectedCost", result.expectedCost());
    if (result.simulatedCost().isPresent()) {
      json.writeNumberField("simulatedCost", result.simulatedCost().get().mean());
      Json.optional(json, "standardError", result.simulatedCost().get().standardError());
    }
    Json.optional(json, "note", result.costNote());
    Json.optional(json, "knownScenarioCost", result.knownScenarioCost());
    Json.optional(json, "knownScenarioCostStandardError", result.knownCost().standardError());
    json.writeArrayFieldStart("gains");
    for (int t = 0; t < gains.horizon(); t++) {
      DMatrixRMaj gain = gains.gain(t);
      json.writeStartArray();
      for (int row = 0; row < gain.numRows; row++) {
        json.writeArray(gain.data, row * gain.numCols, gain.numCols);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
    rows(json, "offsets", IntStream.range(0, gains.horizon()).mapToObj(gains::offset));
    rows(json, "nominalBeliefs", plan.nominalBeliefs().stream().map(Belief::probabilities));
  }

  private static void rows(JsonGenerator json, String name, Stream<double[]> rows)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (double[] row : rows.toList()) {
      json.writeArray(row, 0, row.length);
    }
    json.writeEndArray();
  }
}
