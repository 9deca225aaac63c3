package org.dualhedge;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Residual;
import org.dualhedge.internal.output.PlanTable;
import org.dualhedge.internal.report.HtmlReport;
import org.dualhedge.internal.study.definition.Provenance;
import org.dualhedge.internal.study.result.PlanResult;
import org.dualhedge.internal.study.result.SolveResult;
import org.dualhedge.internal.study.storage.AtomicFile;

/** A gain schedule with its exact costs. Immutable. */
public final class Solution {
  private final PlanResult result;
  private final SolveResult whole;

  Solution(PlanResult result, Provenance provenance) {
    whole = new SolveResult(provenance, List.of(result), List.of());
    this.result = result;
  }

  /** The gains, the nominal beliefs, and how the solve ended. */
  public Plan plan() {
    return result.plan();
  }

  /** The residuals of each iteration. */
  public List<Residual> residuals() {
    return result.residuals();
  }

  /** The exact expected cost of following the gains, where the problem can give it. */
  public OptionalDouble expectedCost() {
    return result.expectedCost();
  }

  /** The expected cost with the scenario known, where the problem can give it exactly. */
  public OptionalDouble knownScenarioCost() {
    return result.knownScenarioCost();
  }

  /** Writes the page that {@code solve --out} writes as report.html. */
  public void writeReport(Path file) throws IOException {
    AtomicFile.write(file, out -> HtmlReport.write(out, whole));
  }

  /** The table that the command line prints. Its layout may change. */
  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    PlanTable.print(new PrintWriter(text), whole);
    return text.toString();
  }
}
