package org.dualhedge.internal.report;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.dualhedge.internal.study.result.StudyResult;

/** The table for several problems: problems down, policies across. */
final class LatexGrid {
  private static final int PROBLEMS_ON_A_PAGE = 12;

  /** Widths in characters, of an article's text and of a column of figures with its margins. */
  private static final int PAGE_WIDTH = 84;

  private static final int FIGURE_WIDTH = 10;

  private final StudyResult study;
  private final Labels labels;

  LatexGrid(StudyResult study) {
    this.study = study;
    labels = new Labels(study);
  }

  List<String> tables() {
    String note = study.hasPublished() ? " In parentheses: the published figure." : "";
    List<String> tables = new ArrayList<>();
    for (List<ProblemResult> problems : Lists.partition(study.problems(), PROBLEMS_ON_A_PAGE)) {
      String caption =
          "Expected cost" + Captions.sampling(problems, study.stopped()) + Captions.BOLD + note;
      for (List<PolicyLabel> policyLabels : columnsThatFit(problems)) {
        LatexTable table = new LatexTable(line("Problem", policyLabels, this::heading));
        problems.forEach(problem -> addGroup(table, problem, policyLabels));
        tables.add(table.toLatex(caption));
      }
    }
    return tables;
  }

  /** The policies, split evenly among as few tables as hold them. */
  private List<List<PolicyLabel>> columnsThatFit(List<ProblemResult> problems) {
    List<PolicyLabel> policyLabels = Labels.policyLabels(study);
    int titles = longest(problems.stream().map(problem -> problem.subject().title()));
    int room = Math.max(PAGE_WIDTH / 2, PAGE_WIDTH - Math.max(titles, "Problem".length()));
    double needed =
        policyLabels.stream().mapToInt(e -> Math.max(FIGURE_WIDTH, longest(headingLines(e)))).sum();
    double tables = Math.ceil(needed / room);
    return Lists.partition(
        policyLabels, Math.max(1, (int) Math.ceil(policyLabels.size() / tables)));
  }

  private static int longest(Stream<String> texts) {
    return texts.mapToInt(String::length).max().orElse(0);
  }

  /** A policy's options stand beneath its name. */
  private Stream<String> headingLines(PolicyLabel label) {
    return Stream.of(labels.of(label).split("(?<=[:,])| (?=with )"));
  }

  private String heading(PolicyLabel label) {
    List<String> lines = headingLines(label).map(LatexText::of).toList();
    return lines.size() == 1 ? lines.get(0) : "\\shortstack[r]{" + String.join("\\\\", lines) + "}";
  }

  /** A line of costs, one of their intervals, and one of the published figures if there are any. */
  private static void addGroup(
      LatexTable table, ProblemResult problem, List<PolicyLabel> policyLabels) {
    Map<PolicyLabel, PolicyResult> byLabel =
        problem.policies().stream().collect(Collectors.toMap(PolicyResult::label, row -> row));
    List<Optional<PolicyResult>> rows =
        policyLabels.stream().map(label -> Optional.ofNullable(byLabel.get(label))).toList();
    String title = LatexText.of(problem.subject().title());
    table.startGroup();
    table.add(line(title, rows, row -> row.map(ran -> cost(problem, ran)).orElse("--")));
    table.add(line("", rows, row -> row.map(LatexGrid::halfWidth).orElse("")));
    if (!problem.subject().published().isEmpty()) {
      table.add(line("", rows, row -> row.map(LatexGrid::published).orElse("")));
    }
  }

  private static <T> List<String> line(String first, List<T> items, Function<T, String> cell) {
    return Stream.concat(Stream.of(first), items.stream().map(cell)).toList();
  }

  private static String cost(ProblemResult problem, PolicyResult row) {
    return row.figures()
            .map(
                figures -> Captions.boldIfLeading(problem, row, Latex.mean(figures.expectedCost())))
            .orElse(row.failure().isPresent() ? "failed" : "--")
        + Captions.marks(row);
  }

  private static String halfWidth(PolicyResult row) {
    String half = row.figures().map(figures -> Latex.halfWidth(figures.expectedCost())).orElse("");
    return half.isEmpty() ? "" : "{\\scriptsize" + half + "}";
  }

  private static String published(PolicyResult row) {
    return row.published().isEmpty() ? "" : "(" + Latex.value(row.published().getAsDouble()) + ")";
  }
}
