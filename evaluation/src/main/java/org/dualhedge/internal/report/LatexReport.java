package org.dualhedge.internal.report;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import org.dualhedge.internal.output.Text;
import org.dualhedge.internal.study.result.StudyResult;

/**
 * Writes results.tex: the ranking for one problem, or the cost of each policy on each of several.
 * What would not fit on a page continues in a further table.
 */
public final class LatexReport {
  /** LaTeX gives up when too many floats wait for a page. */
  private static final int WAITING_TABLES = 12;

  private LatexReport() {}

  /** Writes the tables, for a document to input. */
  public static void write(Writer out, StudyResult study) throws IOException {
    List<String> tables =
        study.problems().size() == 1
            ? new LatexRanking(study).tables()
            : new LatexGrid(study).tables();
    out.write("% Needs \\usepackage{booktabs}. Written by:\n");
    out.write("% " + Text.line(RunData.commandLine(study.provenance().arguments())) + "\n");
    out.write(
        Lists.partition(tables, WAITING_TABLES).stream()
            .map(some -> String.join("\n", some))
            .collect(Collectors.joining("\\clearpage\n")));
  }
}
