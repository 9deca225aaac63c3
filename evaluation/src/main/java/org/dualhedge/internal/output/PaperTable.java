package org.dualhedge.internal.output;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;

/** Our expected costs above the published ones, in the layout of the paper's table. */
final class PaperTable {
  private PaperTable() {}

  /** Prints a column for each policy that has a published figure, if any has. */
  static void print(PrintWriter out, List<ProblemResult> problems) {
    List<PolicyLabel> columns =
        problems.stream()
            .flatMap(problem -> problem.policies().stream())
            .filter(row -> row.published().isPresent())
            .map(PolicyResult::label)
            .distinct()
            .toList();
    if (columns.isEmpty()) {
      return;
    }
    TextTable table =
        new TextTable(2, line("experiment", "cost", columns.stream().map(PolicyLabel::policy)));
    for (ProblemResult problem : problems) {
      table.add(line(problem.name(), "ours", cells(problem, columns, Column.EXPECTED_COST)));
      table.add(line("", "published", cells(problem, columns, Column.PUBLISHED)));
    }
    table.print(out);
    out.println();
  }

  private static Stream<String> cells(
      ProblemResult problem, List<PolicyLabel> columns, Column figure) {
    Map<PolicyLabel, String> cells = new HashMap<>();
    problem
        .policies()
        .forEach(row -> cells.put(row.label(), Digits.value(figure.of(problem, row))));
    return columns.stream().map(label -> cells.getOrDefault(label, ""));
  }

  private static List<String> line(String experiment, String source, Stream<String> cells) {
    return Stream.concat(Stream.of(experiment, source), cells).toList();
  }
}
