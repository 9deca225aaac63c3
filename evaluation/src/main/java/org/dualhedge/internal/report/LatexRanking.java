package org.dualhedge.internal.report;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.result.Figures;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.dualhedge.internal.study.result.StudyResult;

/** The table for one problem: a row for each policy, the best first. */
final class LatexRanking {
  private static final int ROWS_ON_A_PAGE = 36;

  private final ProblemResult problem;
  private final Labels labels;
  private final String sampling;

  LatexRanking(StudyResult study) {
    problem = study.problems().get(0);
    labels = new Labels(study);
    sampling = Captions.sampling(study.problems(), study.stopped());
  }

  List<String> tables() {
    List<PolicyResult> rows = new ArrayList<>(problem.ranking());
    problem.policies().stream().filter(row -> row.figures().isEmpty()).forEach(rows::add);
    String outcome = problem.outcomeName().map(LatexText::of).orElse("");
    List<String> header =
        List.of(
            "Policy", "Cost", "Regret", "Above best", "CVaR$_{95}$", outcome, "Spread", "Broken");
    List<String> tables = new ArrayList<>();
    for (List<PolicyResult> some : Lists.partition(rows, ROWS_ON_A_PAGE)) {
      LatexTable table = new LatexTable(header);
      some.forEach(row -> table.add(cells(row)));
      tables.add(table.toLatex(caption()));
    }
    return tables;
  }

  private List<String> cells(PolicyResult row) {
    String name = LatexText.of(labels.of(row.label()));
    if (row.figures().isEmpty()) {
      String why = row.failure().isPresent() ? "failed" : "--";
      return List.of(name + Captions.marks(row), why, "", "", "", "", "", "");
    }
    Figures figures = row.figures().get();
    SampleMean cost = figures.expectedCost();
    return List.of(
        Captions.boldIfLeading(problem, row, name) + Captions.marks(row),
        figures.regret().isPresent() ? Latex.mean(cost) : Latex.interval(cost),
        figures.regret().map(Latex::interval).orElse(""),
        problem.differenceFromBest(row).map(above -> Latex.interval(above.estimate())).orElse(""),
        Latex.rough(OptionalDouble.of(figures.costs().cvar95())),
        figures.outcome().map(Latex::interval).orElse(""),
        figures.outcome().map(outcome -> Latex.rough(outcome.deviation())).orElse(""),
        figures.violations().map(found -> LatexText.of(Digits.rate(found.rate()))).orElse(""));
  }

  private String caption() {
    return "Expected cost on \\emph{"
        + LatexText.of(problem.subject().title())
        + "}"
        + sampling
        + (problem.knownScenarioCost().isEmpty()
            ? ""
            : " Regret is the excess over "
                + Latex.value(problem.knownScenarioCost().getAsDouble())
                + problem.knownCost().standardError().stream()
                    .mapToObj(error -> " (standard error " + Latex.value(error) + ")")
                    .findAny()
                    .orElse("")
                + ", the cost with the scenario known.")
        + problem
            .optimum()
            .map(best -> " The optimum is " + Latex.value(best.cost()) + ".")
            .orElse("")
        + " CVaR$_{95}$ is the mean of the worst 5\\% of the costs."
        + (problem.subject().truth().stateBounds().isPresent()
            ? " Broken is the share of steps that end beyond a bound on the state."
            : "")
        + Captions.BOLD;
  }
}
