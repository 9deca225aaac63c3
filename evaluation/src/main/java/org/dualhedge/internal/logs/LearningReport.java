package org.dualhedge.internal.logs;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Scenario;
import org.dualhedge.internal.output.Csv;
import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.output.Format;
import org.dualhedge.internal.output.Json;
import org.dualhedge.internal.output.Text;
import org.dualhedge.internal.output.TextTable;
import org.ejml.data.DMatrixRMaj;

/** Prints what was learnt, in each format. */
public final class LearningReport {
  private final Learning learning;
  private final Agreement agreement;
  private final String name;
  private final List<Scenario> scenarios;
  private final double[] belief;
  private final List<String> parameters;
  private final double[] mean;
  private final DMatrixRMaj covariance;

  private LearningReport(Learning learning) {
    this.learning = learning;
    agreement = learning.agreement();
    name = learning.problem().name();
    scenarios = learning.problem().scenarios();
    belief = learning.known().belief().probabilities();
    parameters = learning.problem().parameters().map(Parameters::names).orElse(List.of());
    Optional<ParameterLaw> law = learning.known().parameters();
    mean = law.map(ParameterLaw::mean).orElse(new double[0]);
    covariance = law.map(ParameterLaw::covariance).orElse(new DMatrixRMaj(0, 0));
  }

  /** Prints it. */
  public static void print(PrintWriter out, Learning learning, Format format) {
    LearningReport report = new LearningReport(learning);
    switch (format) {
      case TABLE -> report.table(out);
      case JSON ->
          Json.document(
              out, json -> Json.objects(json, "results", List.of(report), one -> one.json(json)));
      case CSV -> report.csv(out);
    }
  }

  private void table(PrintWriter out) {
    Agreement.Counts counts = agreement.counts();
    out.printf(
        "%s: %s, %s learnt from%s%n",
        Text.line(name),
        Digits.counted(counts.rows(), "row"),
        Digits.counted(counts.steps(), "step"),
        counts.missingReadings() == 0
            ? ""
            : ", " + Digits.counted(counts.missingReadings(), "reading") + " missing");
    if (belief.length > 1) {
      TextTable table = new TextTable(1, List.of("scenario", "prior", "posterior"));
      for (int i = 0; i < belief.length; i++) {
        Scenario one = scenarios.get(i);
        table.add(List.of(one.name(), Digits.value(one.prior()), Digits.value(belief[i])));
      }
      table.print(out);
    }
    if (mean.length > 0) {
      TextTable table = new TextTable(1, List.of("parameter", "mean", "sd"));
      for (int k = 0; k < mean.length; k++) {
        double sd = Math.sqrt(covariance.get(k, k));
        table.add(List.of(parameters.get(k), Digits.value(mean[k]), Digits.value(sd)));
      }
      table.print(out);
    }
    for (Learning.Noise noise : learning.noises()) {
      String error = Digits.value(noise.standardError());
      out.printf(
          "%s is %s times the file's%s%n",
          noise.key(),
          Digits.value(noise.factor()),
          error.isEmpty() ? "" : ", with a standard error of " + error);
    }
    if (agreement.meanSquare().isPresent()) {
      out.printf(
          "mean squared innovation %s (ideally 1), log-likelihood %s%n",
          Digits.value(agreement.meanSquare()), Digits.value(agreement.logLikelihood()));
    }
    agreement
        .autocorrelations()
        .forEach(
            (reading, value) ->
                out.printf(
                    "autocorrelation of %s %s (ideally 0)%n",
                    Text.line(reading), Digits.value(value)));
    agreement.verdict().forEach(sentence -> out.println(Text.line(sentence)));
  }

  private void json(JsonGenerator json) throws IOException {
    json.writeStringField("problem", name);
    Json.texts(json, "scenarios", scenarios.stream().map(Scenario::name).toList());
    json.writeFieldName("belief");
    json.writeArray(belief, 0, belief.length);
    if (mean.length > 0) {
      json.writeObjectFieldStart("parameters");
      Json.texts(json, "names", parameters);
      json.writeFieldName("mean");
      json.writeArray(mean, 0, mean.length);
      json.writeArrayFieldStart("covariance");
      for (double[] row : covariance.get2DData()) {
        json.writeArray(row, 0, row.length);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    Json.objects(
        json,
        "fittedNoise",
        learning.noises(),
        noise -> {
          json.writeStringField("key", noise.key());
          json.writeNumberField("factor", noise.factor());
          Json.optional(json, "standardError", noise.standardError());
        });
    for (Map.Entry<String, Long> count : counts()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    Json.optional(json, "logLikelihood", agreement.logLikelihood());
    Json.optional(json, "meanSquaredInnovation", agreement.meanSquare());
    json.writeObjectFieldStart("autocorrelation");
    for (Map.Entry<String, Double> one : agreement.autocorrelations().entrySet()) {
      json.writeNumberField(one.getKey(), one.getValue());
    }
    json.writeEndObject();
    Json.objects(
        json,
        "surprises",
        agreement.surprises(),
        row -> {
          json.writeStringField("file", row.file());
          json.writeNumberField("line", row.line());
        });
    if (agreement.isJudged()) {
      json.writeBooleanField("explained", agreement.faults().isEmpty());
    }
    Json.texts(json, "faults", agreement.faults());
  }

  private List<Map.Entry<String, Long>> counts() {
    Agreement.Counts counts = agreement.counts();
    return List.of(
        Map.entry("rows", counts.rows()),
        Map.entry("steps", counts.steps()),
        Map.entry("missingReadings", counts.missingReadings()),
        Map.entry("surprisingRows", counts.surprisingRows()));
  }

  private void csv(PrintWriter out) {
    Csv csv = new Csv(out, List.of("problem", "quantity", "name", "other", "value"));
    for (int i = 0; i < belief.length; i++) {
      csv.row(List.of(name, "belief", scenarios.get(i).name(), "", belief[i]));
    }
    for (int i = 0; i < mean.length; i++) {
      csv.row(List.of(name, "mean", parameters.get(i), "", mean[i]));
      for (int j = 0; j < mean.length; j++) {
        csv.row(
            List.of(
                name, "covariance", parameters.get(i), parameters.get(j), covariance.get(i, j)));
      }
    }
    for (Learning.Noise noise : learning.noises()) {
      csv.row(List.of(name, "factor", noise.key(), "", noise.factor()));
      csv.row(List.of(name, "standardError", noise.key(), "", noise.standardError()));
    }
    counts().forEach(count -> csv.row(List.of(name, count.getKey(), "", "", count.getValue())));
    csv.row(List.of(name, "logLikelihood", "", "", agreement.logLikelihood()));
    csv.row(List.of(name, "meanSquaredInnovation", "", "", agreement.meanSquare()));
    agreement
        .autocorrelations()
        .forEach((reading, value) -> csv.row(List.of(name, "autocorrelation", reading, "", value)));
    csv.row(
        List.of(
            name, "explained", "", "", agreement.isJudged() ? agreement.faults().isEmpty() : ""));
  }
}
