package org.dualhedge.internal.output;

import java.io.Writer;
import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.result.PlanResult;
import org.dualhedge.internal.study.result.SolveResult;
import org.ejml.data.DMatrixRMaj;

/** Gain schedules as CSV, one number a row, since problems differ in size. */
public final class PlanCsv {
  private final Csv csv;
  private final PlanResult result;

  private PlanCsv(Csv csv, PlanResult result) {
    this.csv = csv;
    this.result = result;
  }

  /** Writes the header and the rows. */
  public static void write(Writer out, SolveResult solved) {
    Csv csv =
        new Csv(
            out,
            List.of(
                "problem",
                "policy",
                "belief",
                "status",
                "quantity",
                "t",
                "row",
                "column",
                "value"));
    solved.plans().forEach(plan -> new PlanCsv(csv, plan).rows());
  }

  private void rows() {
    row("iterations", "", "", "", result.plan().iterations());
    result.expectedCost().ifPresent(cost -> row("expectedCost", "", "", "", cost));
    result
        .simulatedCost()
        .ifPresent(
            cost -> {
              row("simulatedCost", "", "", "", cost.mean());
              row("standardError", "", "", "", cost.standardError().orElseThrow());
            });
    result.knownScenarioCost().ifPresent(cost -> row("knownScenarioCost", "", "", "", cost));
    result
        .knownCost()
        .standardError()
        .ifPresent(error -> row("knownScenarioCostStandardError", "", "", "", error));
    GainSchedule gains = result.plan().gains();
    for (int t = 0; t < gains.horizon(); t++) {
      DMatrixRMaj gain = gains.gain(t);
      for (int i = 0; i < gain.getNumElements(); i++) {
        row("gain", t, i / gain.numCols + 1, i % gain.numCols + 1, gain.get(i));
      }
      vector("offset", t, gains.offset(t));
    }
    List<Belief> beliefs = result.plan().nominalBeliefs();
    for (int t = 0; t < beliefs.size(); t++) {
      vector("nominalBelief", t, beliefs.get(t).probabilities());
    }
  }

  private void vector(String quantity, int t, double[] values) {
    for (int i = 0; i < values.length; i++) {
      row(quantity, t, i + 1, "", values[i]);
    }
  }

  private void row(String quantity, Object t, Object row, Object column, Number value) {
    PolicyLabel label = result.label();
    String problem = result.subject().problem().name();
    csv.row(
        List.of(
            problem,
            label.policy(),
            label.belief(),
            result.status(),
            quantity,
            t,
            row,
            column,
            value));
  }
}
