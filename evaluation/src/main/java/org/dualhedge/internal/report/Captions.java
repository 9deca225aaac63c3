package org.dualhedge.internal.report;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.study.result.Difference;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;

/** What both kinds of LaTeX table say in their captions. */
final class Captions {
  static final String BOLD =
      " Bold: the lowest, and any not significantly above it (paired, Holm-corrected, $p<0.05$).";

  private static final String TAIL = "$^\\dagger$";
  private static final String SHORT = "$^\\ddagger$";

  private static final String ABOVE_RISK = "$^\\times$";

  private Captions() {}

  /** A cell of a policy's row, marked as {@link #BOLD} explains. */
  static String boldIfLeading(ProblemResult problem, PolicyResult row, String cell) {
    boolean worse = problem.differenceFromBest(row).filter(Difference::significant).isPresent();
    return worse || row.aboveRisk() ? cell : "{\\bfseries\\boldmath " + cell + "}";
  }

  /** The marks of a row whose figures need care, which {@link #sampling} explains. */
  static String marks(PolicyResult row) {
    return (row.aboveRisk() ? ABOVE_RISK : "")
        + (row.tailWarning().isPresent() ? TAIL : "")
        + (row.shortfall().isPresent() ? SHORT : "");
  }

  /** The end of a caption's first sentence, and any warnings after it. */
  static String sampling(List<ProblemResult> problems, boolean stopped) {
    List<PolicyResult> rows =
        problems.stream().flatMap(problem -> problem.policies().stream()).toList();
    LongSummaryStatistics counts =
        rows.stream().mapToLong(PolicyResult::episodes).summaryStatistics();
    long most = Math.max(0, counts.getMax());
    return ", with 95\\% intervals from "
        + (counts.getMin() < most ? counts.getMin() + " to " : "")
        + Digits.counted(most, "episode")
        + "."
        + (stopped ? " \\textbf{Partial result: the run was stopped early.}" : "")
        + note(
            rows,
            PolicyResult::shortfall,
            SHORT + "Fewer episodes, through a time limit or a stop.")
        + note(rows, PolicyResult::tailWarning, TAIL + "The tail makes the interval unreliable.")
        + (rows.stream().anyMatch(PolicyResult::aboveRisk)
            ? " "
                + ABOVE_RISK
                + "Breaks a bound more often than the risk allows, and so cannot be the best."
            : "")
        + (problems.stream().anyMatch(problem -> problem.whyNoBest().isPresent())
            ? " Where all do, none is the best."
            : "");
  }

  private static String note(
      List<PolicyResult> rows, Function<PolicyResult, Optional<String>> remark, String text) {
    return rows.stream().map(remark).anyMatch(Optional::isPresent) ? " " + text : "";
  }
}
