package org.dualhedge.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dualhedge.internal.output.PlanCsv;
import org.dualhedge.internal.output.PlanJson;
import org.dualhedge.internal.output.StudyCsv;
import org.dualhedge.internal.output.StudyJson;
import org.dualhedge.internal.report.HtmlReport;
import org.dualhedge.internal.report.LatexReport;
import org.dualhedge.internal.study.result.SolveResult;
import org.dualhedge.internal.study.result.StudyResult;
import org.dualhedge.internal.study.storage.ResultFolder;

/** The files that {@code --out} writes for people and scripts. */
final class ResultFiles {
  private static final String JSON = "results.json";
  private static final String CSV = "results.csv";
  private static final String LATEX = "results.tex";
  static final String REPORT = "report.html";

  private ResultFiles() {}

  /** Whether a path names one of the folder's result files. */
  static boolean includes(Path folder, Path file) {
    return Stream.of(JSON, CSV, LATEX, REPORT)
        .map(name -> folder.resolve(name).toAbsolutePath().normalize())
        .anyMatch(file.toAbsolutePath().normalize()::equals);
  }

  /** For a comparison. */
  static void write(ResultFolder folder, StudyResult study) throws IOException {
    folder.write(JSON, out -> StudyJson.write(out, study));
    folder.write(CSV, out -> StudyCsv.write(out, study));
    folder.write(LATEX, out -> LatexReport.write(out, study));
    folder.write(REPORT, out -> HtmlReport.write(out, study));
  }

  /** For gain schedules. */
  static void write(ResultFolder folder, SolveResult solved) throws IOException {
    folder.write(JSON, out -> PlanJson.write(out, solved));
    folder.write(CSV, out -> PlanCsv.write(out, solved));
    folder.write(REPORT, out -> HtmlReport.write(out, solved));
  }
}
