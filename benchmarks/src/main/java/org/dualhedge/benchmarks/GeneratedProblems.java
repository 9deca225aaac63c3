package org.dualhedge.benchmarks;

import java.util.List;
import java.util.Locale;
import org.dualhedge.Comparison;
import org.dualhedge.Dualhedge;
import org.dualhedge.Estimate;
import org.dualhedge.api.Problem;
import org.dualhedge.fixtures.MixedProblems;

/** Compares {@code tl-multi} with the baselines on generated problems, and prints each loss. */
public final class GeneratedProblems {
  private static final String PLANNER = "tl-multi";
  private static final List<String> BASELINES = List.of("mpc", "cautious", "greedy");

  /** Seeds below this one were used to tune the planner. */
  private static final int FIRST_SEED = 1001;

  private static final int PROBLEMS = 200;
  private static final int EPISODES = 300;

  /** In standard errors. Chance alone passes it in about one of 700 ties. */
  private static final double SIGNIFICANT = 3;

  private GeneratedProblems() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    int[] wins = new int[BASELINES.size()];
    int[] losses = new int[BASELINES.size()];
    double[] logRatios = new double[BASELINES.size()];
    try (Dualhedge dualhedge = Dualhedge.load()) {
      for (int seed = FIRST_SEED; seed < FIRST_SEED + PROBLEMS; seed++) {
        Problem problem = new MixedProblems(seed).any().name("seed " + seed).build();
        Comparison comparison =
            dualhedge
                .experiment(problem)
                .episodes(EPISODES)
                .compare(PLANNER, BASELINES.get(0), BASELINES.get(1), BASELINES.get(2));
        for (int i = 0; i < BASELINES.size(); i++) {
          Estimate gap = comparison.difference(PLANNER, BASELINES.get(i));
          double cost = comparison.score(BASELINES.get(i)).expectedCost().mean();
          logRatios[i] += Math.log1p(gap.mean() / cost);
          wins[i] += gap.mean() < -SIGNIFICANT * gap.standardError() ? 1 : 0;
          if (gap.mean() > SIGNIFICANT * gap.standardError()) {
            losses[i]++;
            System.out.printf(
                Locale.ROOT,
                "Seed %d, %s: %.3f%% ± %.3f above %s%n",
                seed,
                problem.features(),
                100 * gap.mean() / cost,
                100 * gap.halfWidth() / cost,
                BASELINES.get(i));
          }
        }
      }
    }
    System.out.println("| Baseline | Wins | Losses | Cost ratio |\n|---|---|---|---|");
    for (int i = 0; i < BASELINES.size(); i++) {
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %d | %d | %.3f |%n",
          BASELINES.get(i),
          wins[i],
          losses[i],
          Math.exp(logRatios[i] / PROBLEMS));
    }
  }
}
