package org.dualhedge.internal.output;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import org.dualhedge.internal.study.result.BoundFigures;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;

/** A table for a terminal, with a line for each bound on the state that a policy broke. */
final class BoundTable {
  /** Follows the name of a policy that is above the risk, and that of the bound. */
  private static final String MARK = "(x)";

  private BoundTable() {}

  /** What to append to a name. */
  static String mark(boolean aboveRisk) {
    return aboveRisk ? " " + MARK : "";
  }

  /** Prints nothing if no bound was broken. */
  static void print(PrintWriter out, ProblemResult problem, Function<PolicyResult, String> name) {
    TextTable table =
        new TextTable(
            2,
            List.of("policy", "bound", "broken", "at its worst step", "t", "mean by", "worst by"));
    boolean any = false;
    for (PolicyResult row : problem.ranking()) {
      for (BoundFigures.Bound bound :
          row.violations().map(BoundFigures::bounds).orElse(List.of())) {
        if (bound.wasBroken()) {
          any = true;
          table.add(
              List.of(
                  name.apply(row),
                  bound.name() + mark(bound.aboveRisk()),
                  Digits.rate(bound.rate()),
                  Digits.rate(bound.worstStepRate()),
                  Integer.toString(bound.worstStep()),
                  Digits.value(bound.mean()),
                  Digits.value(bound.worst())));
        }
      }
    }
    if (any) {
      out.println();
      table.print(out);
    }
  }

  /** Explains the columns and the mark, where the problems have them. */
  static void legend(PrintWriter out, List<ProblemResult> problems) {
    List<PolicyResult> rows = problems.stream().flatMap(each -> each.ranking().stream()).toList();
    if (rows.stream().anyMatch(row -> row.violations().isPresent())) {
      out.println(
          "broken: the share of steps that end beyond a bound on the state, with its 95% interval."
              + " Any known-scenario cost ignores the bounds.");
    }
    if (rows.stream().anyMatch(PolicyResult::aboveRisk)) {
      out.println(
          MARK
              + " breaks a bound significantly more often than the risk allows, over all steps or"
              + " at one, and so cannot be the best.");
    }
  }
}
