package org.dualhedge.benchmarks;

import java.util.List;
import java.util.Locale;
import org.dualhedge.Dualhedge;
import org.dualhedge.Estimate;
import org.dualhedge.Experiment;
import org.dualhedge.Score;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.plugins.Catalog;

/** How often the 95% intervals hold an exact cost, and how often a miss comes with a warning. */
public final class Coverage {
  private static final int SEEDS = 400;
  private static final String POLICY = "tl";

  private static final String MOTOR = "horizon: 8, A: 1.1, Q: 1, R: 0.2, noise: 0.2, x0: 1";
  private static final List<String> PROBLEMS =
      List.of(
          "{name: Ordinary, %s, scenarios: [{B: 1}, {B: 2}]}".formatted(MOTOR),
          "{name: Rare fault, %s, scenarios: [{B: 1, prior: 0.99999}, {B: -1, prior: 1e-5}]}"
              .formatted(MOTOR),
          portfolio("Fairly heavy tail", 8),
          portfolio("Heavy tail", 25));

  private Coverage() {}

  private static String portfolio(String name, int horizon) {
    return """
    {name: %s, kind: portfolio, horizon: %d, riskFree: 1.01, wealth: 100, target: 200, regimes: [
      {prior: 0.6, mean: [0.12], covariance: [[0.03]]},
      {prior: 0.4, mean: [-0.04], covariance: [[0.06]]}]}
    """
        .formatted(name, horizon);
  }

  /** Prints a Markdown table. */
  public static void main(String[] args) {
    System.out.println(
        "| Problem | Episodes | `expectedCost` covers | `sampleMean` covers | Runs with a warning"
            + " | Misses with a warning |");
    System.out.println("|---|---|---|---|---|---|");
    try (Dualhedge dualhedge = Dualhedge.load();
        Catalog catalog = Catalog.load(List.of())) {
      for (String text : PROBLEMS) {
        Problem problem =
            ProblemSource.parse("problem", text).build(catalog.all(ProblemKind.class));
        for (int episodes : new int[] {1000, 10_000}) {
          printRow(problem.name(), episodes, dualhedge.experiment(problem).episodes(episodes));
        }
      }
    }
  }

  private static void printRow(String name, int episodes, Experiment experiment) {
    double exact = experiment.solve(POLICY).expectedCost().orElseThrow();
    int covered = 0;
    int coveredBySampleMean = 0;
    int warned = 0;
    int warnedMisses = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      Score score = experiment.seed(seed).compare(POLICY).score(POLICY);
      boolean hit = covers(score.expectedCost(), exact);
      boolean warning = score.tailWarning().isPresent();
      covered += hit ? 1 : 0;
      coveredBySampleMean += covers(score.sampleMean(), exact) ? 1 : 0;
      warned += warning ? 1 : 0;
      warnedMisses += warning && !hit ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %.1f%% | %.1f%% | %.1f%% | %d of %d |%n",
        name,
        episodes,
        100.0 * covered / SEEDS,
        100.0 * coveredBySampleMean / SEEDS,
        100.0 * warned / SEEDS,
        warnedMisses,
        SEEDS - covered);
  }

  private static boolean covers(Estimate estimate, double exact) {
    return Math.abs(estimate.mean() - exact) <= estimate.halfWidth();
  }
}
