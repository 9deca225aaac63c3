package org.dualhedge.benchmarks;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dualhedge.Comparison;
import org.dualhedge.Dualhedge;
import org.dualhedge.Score;
import org.dualhedge.api.Problem;
import org.dualhedge.fixtures.IntervalCoverage;
import org.dualhedge.fixtures.MixedProblems;

/** Measures on generated problems whether the filter's intervals and the planner's risk hold. */
public final class WholePlants {
  /** Seeds below this one were used to tune the filter and the planner. */
  private static final int FIRST_SEED = 1001;

  /** The bounded problems before this one have shown faults that were then mended. */
  private static final int FIRST_BOUNDED_SEED = 3001;

  private static final int FILTERED_PROBLEMS = 100;
  private static final int BOUNDED_PROBLEMS = 40;
  private static final int EPISODES = 400;

  private WholePlants() {}

  /** Takes {@code coverage} or {@code risk}. */
  public static void main(String[] args) {
    if (List.of(args).equals(List.of("coverage"))) {
      coverage();
    } else if (List.of(args).equals(List.of("risk"))) {
      risk();
    } else {
      throw new IllegalArgumentException("expected coverage or risk");
    }
  }

  private static void coverage() {
    DoubleSummaryStatistics shares =
        IntStream.iterate(FIRST_SEED, seed -> seed + 1)
            .mapToObj(seed -> new MixedProblems(seed).whole().build())
            .filter(problem -> problem.filterApproximation().isPresent())
            .limit(FILTERED_PROBLEMS)
            .flatMapToDouble(problem -> Arrays.stream(IntervalCoverage.of(problem, EPISODES, 1)))
            .summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "%d parameters are covered %.1f%% of the time on average, and %.1f%% at least%n",
        shares.getCount(),
        100 * shares.getAverage(),
        100 * shares.getMin());
  }

  private static void risk() {
    System.out.println("| Seed | Risk | `tl-multi` at its worst step | `mpc` |\n|---|---|---|---|");
    try (Dualhedge dualhedge = Dualhedge.load()) {
      for (int seed = FIRST_BOUNDED_SEED; seed < FIRST_BOUNDED_SEED + BOUNDED_PROBLEMS; seed++) {
        Problem problem = new MixedProblems(seed).bounded().name("seed " + seed).build();
        Comparison comparison =
            dualhedge.experiment(problem).episodes(EPISODES).compare("tl-multi", "mpc");
        System.out.printf(
            Locale.ROOT,
            "| %d | %.1f%% | %s | %s |%n",
            seed,
            100 * problem.stateBounds().orElseThrow().risk(),
            worstStep(comparison.score("tl-multi")),
            worstStep(comparison.score("mpc")));
      }
    }
  }

  private static String worstStep(Score score) {
    return score.bounds().get(0).worstStepRate() + (score.aboveRisk() ? " (x)" : "");
  }
}
