package org.dualhedge.internal.output;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dualhedge.api.Optimum;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.definition.Sweep;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.dualhedge.internal.study.result.StudyResult;

/** A comparison as CSV: a row for each policy on each problem, skipped ones included. */
public final class StudyCsv {
  private static final List<String> OF_PROBLEM =
      List.of("knownScenarioCost", "optimum", "discretisationError");
  private static final List<String> OF_RUN =
      List.of("episodes", "failedEpisodes", "safeguardedSolves", "seconds");

  /** Scripts may count columns, so those that came later stand after the reason. */
  private static final List<Column> EARLY =
      Stream.of(Column.values())
          .filter(
              column ->
                  column != Column.GAP_STANDARD_ERROR && column.compareTo(Column.SATURATION) < 0)
          .toList();

  private static final List<Column> LAST =
      Stream.of(Column.values())
          .filter(column -> column.compareTo(Column.SATURATION) >= 0)
          .filter(column -> column.compareTo(Column.VIOLATION_RATE) < 0)
          .toList();
  private static final List<String> LATE =
      Stream.of(
              Stream.of(
                  Column.GAP_STANDARD_ERROR.key(),
                  "timeLimited",
                  "tailWarning",
                  "unsettledSolves",
                  "clippedControls"),
              LAST.stream().map(Column::key),
              Stream.of("knownScenarioCostStandardError"))
          .flatMap(Function.identity())
          .toList();

  private StudyCsv() {}

  /** Writes the header and the rows. */
  public static void write(Writer out, StudyResult study) {
    List<String> header = labelHeader(study.sweeps());
    header.add("status");
    EARLY.stream().map(Column::key).forEach(header::add);
    header.addAll(OF_PROBLEM);
    header.addAll(OF_RUN);
    int reason = header.size();
    header.add("reason");
    header.addAll(LATE);
    BoundCsv bounds = new BoundCsv(study);
    header.addAll(bounds.header());
    Csv csv = new Csv(out, header);
    for (ProblemResult problem : study.problems()) {
      for (PolicyResult row : problem.policies()) {
        List<Object> cells = cells(study, problem, row);
        cells.addAll(bounds.cells(problem, row));
        csv.row(cells);
      }
      for (ProblemResult.Skip skip : problem.skipped()) {
        List<Object> cells = labels(study.sweeps(), problem.subject(), skip.label());
        cells.add("skipped");
        cells.addAll(Collections.nCopies(header.size() - cells.size(), ""));
        cells.set(reason, skip.reason());
        csv.row(cells);
      }
    }
  }

  private static List<Object> cells(StudyResult study, ProblemResult problem, PolicyResult row) {
    List<Object> cells = labels(study.sweeps(), problem.subject(), row.label());
    cells.add(
        row.failure().isPresent() ? "failed" : row.shortfall().isPresent() ? "partial" : "done");
    EARLY.stream().map(column -> column.of(problem, row)).forEach(cells::add);
    cells.add(problem.knownScenarioCost());
    cells.add(problem.optimum().map(Optimum::cost));
    cells.add(problem.optimum().map(Optimum::discretisationError));
    cells.addAll(
        List.of(row.episodes(), row.failedEpisodes(), row.safeguardedSolves(), row.seconds()));
    cells.add(row.failure().or(row::shortfall));
    cells.add(Column.GAP_STANDARD_ERROR.of(problem, row));
    cells.add(row.timeLimited());
    cells.add(row.tailWarning());
    cells.addAll(List.of(row.unsettledSolves(), row.clippedControls()));
    LAST.stream().map(column -> column.of(problem, row)).forEach(cells::add);
    cells.add(problem.knownCost().standardError());
    return cells;
  }

  /** The columns that say whose row it is. */
  static List<String> labelHeader(List<Sweep> sweeps) {
    List<String> header = new ArrayList<>(List.of("problem", "policy", "belief"));
    sweeps.forEach(sweep -> header.add(sweep.key()));
    return header;
  }

  static List<Object> labels(List<Sweep> sweeps, Case subject, PolicyLabel label) {
    List<Object> cells =
        new ArrayList<>(List.of(subject.problem().name(), label.policy(), label.belief()));
    for (Sweep sweep : sweeps) {
      cells.add(
          subject.sweep().getOrDefault(sweep.key(), label.sweep().getOrDefault(sweep.key(), "")));
    }
    return cells;
  }
}
