package org.dualhedge.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.dualhedge.api.Scenario;
import org.dualhedge.internal.cli.CheckCommand.Verdict;
import org.dualhedge.internal.input.MatrixRead;
import org.dualhedge.internal.input.ScheduleRead;
import org.dualhedge.internal.output.Json;

/** What {@code check} found, as JSON. */
final class CheckJson {
  private CheckJson() {}

  static void write(JsonGenerator json, List<Verdict> verdicts) throws IOException {
    json.writeArrayFieldStart("results");
    for (Verdict verdict : verdicts) {
      json.writeStartObject();
      json.writeStringField("file", verdict.file());
      json.writeBooleanField("valid", verdict.summary() != null);
      if (verdict.summary() == null) {
        json.writeStringField("error", verdict.error());
      } else {
        json(json, verdict.summary());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void json(JsonGenerator json, ProblemSummary summary) throws IOException {
    json.writeStringField("problem", summary.name());
    json.writeStringField("kind", summary.kind());
    json.writeNumberField("horizon", summary.horizon());
    json.writeNumberField("states", summary.states());
    json.writeNumberField("inputs", summary.inputs());
    if (summary.outputs().isPresent()) {
      json.writeNumberField("outputs", summary.outputs().get());
    }
    json.writeArrayFieldStart("scenarios");
    for (Scenario scenario : summary.scenarios()) {
      json.writeStartObject();
      json.writeStringField("name", scenario.name());
      json.writeNumberField("prior", scenario.prior());
      json.writeEndObject();
    }
    json.writeEndArray();
    Json.texts(json, "parameters", summary.parameters());
    json.writeObjectFieldStart("names");
    Json.texts(json, "states", summary.names().states());
    Json.texts(json, "controls", summary.names().controls());
    Json.texts(json, "outputs", summary.names().outputs());
    json.writeEndObject();
    json.writeBooleanField("exactFilter", summary.approximation().isEmpty());
    Json.optional(json, "filterApproximation", summary.approximation());
    Json.texts(json, "notes", summary.notes());
    Json.texts(json, "warnings", summary.warnings());
    Json.objects(json, "matrices", summary.matrices(), matrix -> json(json, matrix));
    json.writeObjectFieldStart("numbers");
    for (Map.Entry<String, Double> number : summary.numbers().entrySet()) {
      json.writeNumberField(number.getKey(), number.getValue());
    }
    json.writeEndObject();
    Json.texts(json, "limits", summary.limits());
    if (summary.changeMax().stream().anyMatch(Double::isFinite)) {
      json.writeFieldName("changeMax");
      numbers(json, summary.changeMax());
    }
    if (summary.bounds().isPresent()) {
      json(json, summary.bounds().get());
    }
    Json.objects(json, "schedules", summary.schedules(), schedule -> json(json, schedule));
  }

  private static void json(JsonGenerator json, ScheduleRead schedule) throws IOException {
    json.writeStringField("key", schedule.key());
    json.writeNumberField("changes", schedule.changes());
    json.writeNumberField("firstChange", schedule.firstTimes().get(0));
    json.writeNumberField("lastChange", schedule.lastTime());
  }

  private static void json(JsonGenerator json, MatrixRead matrix) throws IOException {
    json.writeStringField("key", matrix.key());
    if (matrix.from() > 0) {
      json.writeNumberField("from", matrix.from());
    }
    json.writeNumberField("rows", matrix.rows());
    json.writeNumberField("columns", matrix.columns());
    if (!matrix.values().isEmpty()) {
      json.writeArrayFieldStart("values");
      for (List<Double> row : matrix.values()) {
        numbers(json, row);
      }
      json.writeEndArray();
    }
  }

  private static void json(JsonGenerator json, ProblemSummary.Bounds bounds) throws IOException {
    Json.texts(json, "bounds", bounds.names());
    Json.optional(json, "violationCost", bounds.price());
    if (bounds.price().isEmpty()) {
      json.writeNumberField("risk", bounds.risk());
    }
  }

  /** Null stands for a limit that is absent. */
  private static void numbers(JsonGenerator json, List<Double> values) throws IOException {
    json.writeStartArray();
    for (double value : values) {
      if (Double.isInfinite(value)) {
        json.writeNull();
      } else {
        json.writeNumber(value);
      }
    }
    json.writeEndArray();
  }
}
