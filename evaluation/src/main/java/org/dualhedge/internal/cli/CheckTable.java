package org.dualhedge.internal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.VariableNames;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.cli.CheckCommand.Verdict;
import org.dualhedge.internal.input.MatrixRead;
import org.dualhedge.internal.input.ScheduleRead;
import org.dualhedge.internal.output.Text;

/** What {@code check} found in a file, for a terminal. */
final class CheckTable {
  private static final int LINES_SHOWN = 20;
  private static final int MATRICES_SHOWN = 40;

  private CheckTable() {}

  static void print(PrintWriter out, Verdict verdict) {
    ProblemSummary summary = verdict.summary();
    String failure = verdict.status() == Subcommand.FAILED ? ": failed" : ": refused";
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
    summary.bounds().ifPresent(bounds -> bounds(out, bounds));
    items(
        out,
        "varies",
        summary.schedules().stream().map(CheckTable::changesOf).toList(),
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

  private static void bounds(PrintWriter out, ProblemSummary.Bounds bounds) {
    items(out, "bounds", bounds.names(), LINES_SHOWN);
    if (bounds.price().isPresent()) {
      String price = Numbers.show(bounds.price().getAsDouble());
      item(out, "price", price + " for each unit by which a bound is broken, at each step");
    } else {
      item(out, "risk", Numbers.show(bounds.risk()) + " of breaking each bound at each step");
    }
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
}
