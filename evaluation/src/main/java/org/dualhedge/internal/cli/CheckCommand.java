package org.dualhedge.internal.cli;

import jakarta.inject.Inject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.input.Reading;
import org.dualhedge.internal.output.Csv;
import org.dualhedge.internal.output.Json;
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
   * One file's summary, or else its error.
   *
   * @param status the exit status that it calls for
   */
  record Verdict(String file, @Nullable ProblemSummary summary, String error, int status) {}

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
      case TABLE -> verdicts.forEach(verdict -> CheckTable.print(out, verdict));
      case JSON -> Json.document(out, json -> CheckJson.write(json, verdicts));
      case CSV -> csv(out, verdicts);
    }
    return verdicts.stream().mapToInt(Verdict::status).max().orElse(DONE);
  }

  private Verdict check(Path file) {
    Logger log = LoggerFactory.getLogger(CheckCommand.class);
    try {
      Reading reading = ProblemSource.read(file).interpret(catalog.all(ProblemKind.class));
      reading.warnings().forEach(warning -> log.warn("{}", warning));
      return new Verdict(file.toString(), ProblemSummary.of(reading), "", DONE);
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

  private static void csv(PrintWriter out, List<Verdict> verdicts) {
    Csv csv = new Csv(out, COLUMNS);
    for (Verdict verdict : verdicts) {
      ProblemSummary summary = verdict.summary();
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
