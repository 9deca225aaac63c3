package org.dualhedge.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.input.MatrixRead;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.input.Reading;
import org.dualhedge.internal.output.Csv;
import org.dualhedge.internal.output.Json;
import org.dualhedge.internal.output.Text;
import org.dualhedge.internal.plugins.Catalog;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Validates problem files. */
@Command(name = "check", description = "Validate problem files, and say how each was read.")
final class CheckCommand extends Subcommand {
  private static final int SCENARIOS_SHOWN = 20;
  private static final int MATRICES_SHOWN = 40;
  private static final List<String> COLUMNS =
      List.of(
          "file",
          "valid",
          "problem",
          "kind",
          "horizon",
          "states",
          "inputs",
          "scenarios",
          "notes",
          "warnings",
          "error");

  /**
   * One file's summary, or else its error. It holds no problem, as many might not fit in memory.
   *
   * @param status the exit status that it calls for
   */
  private record Verdict(String file, @Nullable Summary summary, String error, int status) {}

  private record Summary(
      String name,
      String kind,
      int horizon,
      int states,
      int inputs,
      List<Scenario> scenarios,
      List<String> notes,
      List<String> warnings,
      List<MatrixRead> matrices) {}

  @Parameters(paramLabel = "PROBLEM", arity = "1..*", description = "YAML or JSON problem files.")
  private List<Path> files = new ArrayList<>();

  @Mixin private FormatOption format = new FormatOption();
  @Inject private Catalog catalog;
  @Inject private Terminal terminal;

  @Override
  int run() {
    List<Verdict> verdicts = files.stream().map(this::check).toList();
    PrintWriter out = terminal.out();
    switch (format.get()) {
      case TABLE -> verdicts.forEach(verdict -> table(out, verdict));
      case JSON -> Json.document(out, json -> json(json, verdicts));
      case CSV -> csv(out, verdicts);
    }
    return verdicts.stream().mapToInt(Verdict::status).max().orElse(DONE);
  }

  private Verdict check(Path file) {
    Logger log = LoggerFactory.getLogger(CheckCommand.class);
    try {
      Reading reading = ProblemSource.read(file).interpret(catalog.all(ProblemKind.class));
      reading.warnings().forEach(warning -> log.warn("{}", warning));
      Problem problem = reading.problem();
      Summary summary =
          new Summary(
              problem.name(),
              reading.kind(),
              problem.horizon(),
              problem.stateSize(),
              problem.controlSize(),
              problem.scenarios(),
              reading.notes(),
              reading.warnings(),
              reading.matrices());
      return new Verdict(file.toString(), summary, "", DONE);
    } catch (InvalidInputException e) {
      log.error("{}", e.getMessage());
      return new Verdict(file.toString(), null, String.valueOf(e.getMessage()), BAD_INPUT);
    } catch (UnsupportedProblemException e) {
      String error = file + ": " + e.getMessage();
      log.error("{}", error);
      return new Verdict(file.toString(), null, error, BAD_INPUT);
    } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
      String error = file + ": could not be checked: " + e;
      log.error("{}{}", error, log.isDebugEnabled() ? "" : " (--verbose shows where)");
      log.debug("The stack trace:", e);
      return new Verdict(file.toString(), null, error, FAILED);
    }
  }

  private static void table(PrintWriter out, Verdict verdict) {
    Summary summary = verdict.summary();
    String failure = verdict.status() == FAILED ? ": failed" : ": refused";
    out.println(Text.line(verdict.file() + (summary == null ? failure : ": valid")));
    if (summary == null) {
      return;
    }
    List<Scenario> scenarios = summary.scenarios();
    item(out, "problem", summary.name() + " (" + summary.kind() + ")");
    item(
        out,
        "size",
        "horizon %s, states %s, inputs %s, scenarios %s"
            .formatted(summary.horizon(), summary.states(), summary.inputs(), scenarios.size()));
    for (int i = 0; i < summary.notes().size(); i++) {
      item(out, i == 0 ? "read as" : "", summary.notes().get(i));
    }
    for (int i = 0; i < Math.min(scenarios.size(), SCENARIOS_SHOWN); i++) {
      Scenario scenario = scenarios.get(i);
      item(
          out,
          i == 0 ? "priors" : "",
          "%-10s %s".formatted(Numbers.show(scenario.prior()), scenario.name()));
    }
    more(out, scenarios.size() - SCENARIOS_SHOWN);
    List<MatrixRead> matrices = summary.matrices().stream().limit(MATRICES_SHOWN).toList();
    int keyWidth = matrices.stream().mapToInt(matrix -> matrix.key().length()).max().orElse(1);
    String label = "matrices";
    for (MatrixRead matrix : matrices) {
      String key = matrix.key();
      for (String row : rowsOf(matrix)) {
        item(out, label, key + " ".repeat(keyWidth - key.length()) + row);
        label = "";
        key = "";
      }
    }
    more(out, summary.matrices().size() - MATRICES_SHOWN);
  }

  /** The rows with their columns aligned, or the size of a large matrix. */
  private static List<String> rowsOf(MatrixRead matrix) {
    if (matrix.values().isEmpty()) {
      return List.of("  (" + matrix.rows() + " x " + matrix.columns() + ")");
    }
    List<String> rows = new ArrayList<>(Collections.nCopies(matrix.rows(), ""));
    for (int j = 0; j < matrix.columns(); j++) {
      int column = j;
      List<String> cells =
          matrix.values().stream().map(row -> Numbers.show(row.get(column))).toList();
      int width = 2 + cells.stream().mapToInt(String::length).max().orElse(0);
      for (int i = 0; i < cells.size(); i++) {
        rows.set(i, rows.get(i) + " ".repeat(width - cells.get(i).length()) + cells.get(i));
      }
    }
    return rows;
  }

  private static void more(PrintWriter out, int count) {
    if (count > 0) {
      item(out, "", "and " + count + " more; --format json lists all");
    }
  }

  private static void item(PrintWriter out, String label, String text) {
    out.println(Text.line("  %-8s %s".formatted(label, text)));
  }

  private static void json(JsonGenerator json, List<Verdict> verdicts) throws IOException {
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

  private static void json(JsonGenerator json, Summary summary) throws IOException {
    json.writeStringField("problem", summary.name());
    json.writeStringField("kind", summary.kind());
    json.writeNumberField("horizon", summary.horizon());
    json.writeNumberField("states", summary.states());
    json.writeNumberField("inputs", summary.inputs());
    json.writeArrayFieldStart("scenarios");
    for (Scenario scenario : summary.scenarios()) {
      json.writeStartObject();
      json.writeStringField("name", scenario.name());
      json.writeNumberField("prior", scenario.prior());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeFieldName("notes");
    json.writeArray(summary.notes().toArray(String[]::new), 0, summary.notes().size());
    json.writeFieldName("warnings");
    json.writeArray(summary.warnings().toArray(String[]::new), 0, summary.warnings().size());
    Json.objects(json, "matrices", summary.matrices(), matrix -> json(json, matrix));
  }

  private static void json(JsonGenerator json, MatrixRead matrix) throws IOException {
    json.writeStringField("key", matrix.key());
    json.writeNumberField("rows", matrix.rows());
    json.writeNumberField("columns", matrix.columns());
    if (!matrix.values().isEmpty()) {
      json.writeArrayFieldStart("values");
      for (List<Double> row : matrix.values()) {
        json.writeArray(row.stream().mapToDouble(Double::doubleValue).toArray(), 0, row.size());
      }
      json.writeEndArray();
    }
  }

  private static void csv(PrintWriter out, List<Verdict> verdicts) {
    Csv csv = new Csv(out, COLUMNS);
    for (Verdict verdict : verdicts) {
      Summary summary = verdict.summary();
      csv.row(
          summary == null
              ? List.of(verdict.file(), false, "", "", "", "", "", "", "", "", verdict.error())
              : List.of(
                  verdict.file(),
                  true,
                  summary.name(),
                  summary.kind(),
                  summary.horizon(),
                  summary.states(),
                  summary.inputs(),
                  summary.scenarios().size(),
                  String.join("; ", summary.notes()),
                  String.join("; ", summary.warnings()),
                  ""));
    }
  }
}
