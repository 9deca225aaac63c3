package org.dualhedge.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.Sensors;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.VariableNames;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.input.MatrixRead;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.input.Reading;
import org.dualhedge.internal.input.ScheduleRead;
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
  private static final int LINES_SHOWN = 20;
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
      List<String> limits) {}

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
              limitsOf(problem));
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
        "horizon %s, states %s, inputs %s, %sscenarios %s"
            .formatted(
                summary.horizon(),
                summary.states(),
                summary.inputs(),
                summary.outputs().map(count -> "outputs " + count + ", ").orElse(""),
                scenarios.size()));
    items(out, "read as", summary.notes(), Integer.MAX_VALUE);
    List<String> priors =
        scenarios.stream()
            .map(s -> "%-10s %s".formatted(Numbers.show(s.prior()), s.name()))
            .toList();
    items(out, "priors", priors, LINES_SHOWN);
    items(out, "unknown", summary.parameters(), LINES_SHOWN);
    items(out, "names", givenNames(summary.names()), LINES_SHOWN);
    item(out, "filter", summary.approximation().map(why -> "approximate: " + why).orElse("exact"));
    List<String> numbers = new ArrayList<>();
    summary.numbers().forEach((key, value) -> numbers.add(key + " " + Numbers.show(value)));
    items(out, "numbers", numbers, LINES_SHOWN);
    items(out, "limits", summary.limits(), LINES_SHOWN);
    items(
        out,
        "varies",
        summary.schedules().stream().map(CheckCommand::changesOf).toList(),
        LINES_SHOWN);
    List<MatrixRead> matrices = summary.matrices().stream().limit(MATRICES_SHOWN).toList();
    int keyWidth = matrices.stream().mapToInt(matrix -> titleOf(matrix).length()).max().orElse(1);
    String label = "matrices";
    for (MatrixRead matrix : matrices) {
      String key = titleOf(matrix);
      for (String row : rowsOf(matrix)) {
        item(out, label, key + " ".repeat(keyWidth - key.length()) + row);
        label = "";
        key = "";
      }
    }
    more(out, summary.matrices().size() - MATRICES_SHOWN);
  }

  /** The lists of names that are not the usual ones. */
  private static List<String> givenNames(VariableNames names) {
    VariableNames usual =
        VariableNames.numbered(
            names.states().size(), names.controls().size(), names.outputs().size());
    return names.equals(usual)
        ? List.of()
        : Stream.of(
                "states " + String.join(", ", names.states()),
                "controls " + String.join(", ", names.controls()),
                "outputs " + String.join(", ", names.outputs()))
            .limit(names.outputs().isEmpty() ? 2 : 3)
            .toList();
  }

  /** The range at t = 0 of each input that has one. */
  private static List<String> limitsOf(Problem problem) {
    ControlLimits limits = problem.controlLimits(0);
    boolean varies =
        problem.features().contains(Feature.SCHEDULES)
            && IntStream.range(1, problem.horizon())
                .anyMatch(t -> !problem.controlLimits(t).equals(limits));
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < problem.controlSize(); i++) {
      if (varies || Double.isFinite(limits.min(i)) || Double.isFinite(limits.max(i))) {
        String range = rangeOf(limits.min(i), limits.max(i));
        lines.add("input " + (i + 1) + " " + range + (varies ? " at t = 0" : ""));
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

  private static String changesOf(ScheduleRead schedule) {
    List<Integer> first = schedule.firstTimes();
    if (schedule.changes() > first.size()) {
      return "%s changes %s times, from t = %s to %s"
          .formatted(schedule.key(), schedule.changes(), first.get(0), schedule.lastTime());
    }
    return schedule.key()
        + " changes at t = "
        + first.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }

  private static String titleOf(MatrixRead matrix) {
    return matrix.key() + (matrix.from() == 0 ? "" : " from t = " + matrix.from());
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
          matrix.values().stream()
              .map(row -> row.get(column))
              .map(value -> Double.isInfinite(value) ? "none" : Numbers.show(value))
              .toList();
      int width = 2 + cells.stream().mapToInt(String::length).max().orElse(0);
      for (int i = 0; i < cells.size(); i++) {
        rows.set(i, rows.get(i) + " ".repeat(width - cells.get(i).length()) + cells.get(i));
      }
    }
    return rows;
  }

  private static void items(PrintWriter out, String label, List<String> texts, int most) {
    for (int i = 0; i < Math.min(texts.size(), most); i++) {
      item(out, i == 0 ? label : "", texts.get(i));
    }
    more(out, texts.size() - most);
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
        json.writeStartArray();
        for (double value : row) {
          if (Double.isInfinite(value)) {
            json.writeNull();
          } else {
            json.writeNumber(value);
          }
        }
        json.writeEndArray();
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
