package org.dualhedge.internal.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualhedge.internal.study.result.BoundFigures;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.dualhedge.internal.study.result.StudyResult;

/** The last columns of a comparison's CSV, which only a study with bounds on the state has. */
final class BoundCsv {
  private static final List<Column> OF_ALL =
      Stream.of(Column.values())
          .filter(column -> column.compareTo(Column.VIOLATION_RATE) >= 0)
          .toList();

  private final List<String> header = new ArrayList<>();

  BoundCsv(StudyResult study) {
    List<String> names =
        study.problems().stream()
            .flatMap(problem -> problem.subject().truth().stateBounds().stream())
            .flatMap(bounds -> bounds.names().stream())
            .distinct()
            .toList();
    if (!names.isEmpty()) {
      OF_ALL.forEach(column -> header.add(column.key()));
      header.addAll(List.of("risk", "aboveRisk"));
    }
    for (String name : names) {
      Stream.of(BoundColumn.values()).forEach(column -> header.add(key(column, name)));
    }
  }

  private static String key(BoundColumn column, String bound) {
    return column.key() + "[" + bound + "]";
  }

  List<String> header() {
    return header;
  }

  List<Object> cells(ProblemResult problem, PolicyResult row) {
    Map<String, Object> cells = new HashMap<>();
    OF_ALL.forEach(column -> cells.put(column.key(), column.of(problem, row)));
    cells.put("risk", problem.risk());
    cells.put("aboveRisk", row.violations().map(BoundFigures::aboveRisk));
    for (BoundFigures.Bound bound : row.violations().map(BoundFigures::bounds).orElse(List.of())) {
      for (BoundColumn column : BoundColumn.values()) {
        cells.put(key(column, bound.name()), column.of(bound));
      }
    }
    return header.stream().map(key -> cells.getOrDefault(key, Optional.empty())).toList();
  }
}
