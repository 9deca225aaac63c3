package org.dualhedge.baseline.internal.dp;

import java.util.DoubleSummaryStatistics;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.lqg.LqgProblem;

/**
 * Solves a scalar problem with up to three scenarios. Its cost is the Riccati cost of a known
 * scenario, plus {@linkplain LimitRegret what the limits add to that}, plus the regret of not
 * knowing the scenario. The last is found on ever finer grids, until two in a row agree or the next
 * would exceed the budget. Its error estimate is twice their difference.
 */
final class ScalarOptimum {
  private static final double COARSEST = 0.5;
  private static final double FINEST = 16;

  /** The error that is aimed for, as a share of the cost. */
  private static final double TOLERANCE = 1e-4;

  /** The share of the regret that kinks in the value typically cost a grid of density one. */
  private static final double KINK_ERROR = 3e-3;

  private static final double SAFETY = 2;

  /** Quadrature nodes that one sweep may use: a few seconds of one core. */
  private static final double BUDGET = 2.5e7;

  /**
   * Limits and transitions sharpen the kinks in the value, so the same accuracy takes more work.
   */
  private static final double KINKED_BUDGETS = 2;

  /** Noise below this share of the state is lost in round-off. */
  private static final double SMALLEST_NOISE = 1e-12;

  /**
   * One quadrature must resolve the smallest noise, and span the middle one of three or, if
   * scenarios switch, the largest.
   */
  private static final double LARGEST_NOISE_RATIO = 20;

  private ScalarOptimum() {}

  static Solution solve(LqgProblem problem, int[] live, double effort, Workers workers) {
    ScalarModel plain = ScalarModel.of(problem, live);
    requireTractable(plain);
    boolean kinked = plain.isLimited() || plain.transitions().switches();
    double budget = BUDGET * effort * (kinked ? KINKED_BUDGETS : 1);
    double riccati = Solution.knownCost(problem, live);
    LimitRegret limits = LimitRegret.of(plain, riccati, budget, workers);
    ScalarModel model = limits.model();
    double known = riccati + limits.regret();
    Belief prior = Belief.priorOf(problem);
    if (live.length == 1) {
      return new Solution(
          random -> new TableController(model, live, prior, null),
          new Optimum(known, limits.error()));
    }
    Travel travel = new Travel(model);
    double refinement = live.length == 2 ? 2 : 1.5;
    double growth = Math.pow(refinement, live.length + 0.5);
    double density = COARSEST;
    Sweep sweep = new Sweep(model, travel, density, budget / 2, workers);
    double change = 0;
    double error;
    do {
      density *= refinement;
      Sweep finer = new Sweep(model, travel, density, budget, workers);
      // Two grids can agree by chance, so what the change ought to have been counts too.
      double expected =
          Math.max(
              change / Math.pow(refinement, 2),
              KINK_ERROR * Math.abs(finer.regret()) / (density * density));
      change = Math.abs(finer.regret() - sweep.regret());
      error = SAFETY * Math.max(change, expected) + finer.tailError();
      sweep = finer;
    } while (density < FINEST
        && sweep.work() * growth <= budget
        && (density < 2 || error * effort > TOLERANCE * (known + sweep.regret())));
    Sweep finest = sweep;
    return new Solution(
        random -> new TableController(model, live, prior, finest),
        new Optimum(known + finest.regret(), error + limits.error()));
  }

  private static void requireTractable(ScalarModel model) {
    DoubleSummaryStatistics targets = model.targets();
    double size =
        Math.max(Math.abs(model.initialState()), Math.max(-targets.getMin(), targets.getMax()));
    double[] prior = model.prior();
    boolean limitedLater = model.stage(model.horizon() - 1).isLimited();
    int last = model.horizon() - (model.hasBounds() ? 1 : 2);
    if (model.hasRisk() && model.size() > 1 && model.stage(last).sigmas()[0] == 0) {
      throw new UnsupportedProblemException("under a risk it needs noise in every scenario");
    }
    for (int t = model.horizon() - 2; t >= 0 && model.size() > 1; t--) {
      requireNoise(model.stage(t).sigmas(), size, model.transitions().switches());
    }
    int firstFree = -1;
    for (int t = last; t >= 0; t--) {
      ScalarStage stage = model.stage(t);
      boolean free = model.size() > 1 && !(stage.curvature(prior) > 0);
      for (int i = 0; i < model.size() && limitedLater; i++) {
        free |= stage.step(i).b() != 0 && !(stage.step(i).curvature() > 0);
      }
      firstFree = free && !stage.isBounded() ? t : firstFree;
      limitedLater |= stage.isLimited();
    }
    if (firstFree >= 0) {
      throw Solution.freeProbe(firstFree);
    }
  }

  private static void requireNoise(double[] sigmas, double size, boolean switches) {
    if (!(sigmas[0] > SMALLEST_NOISE * size)) {
      throw new UnsupportedProblemException(
          "needs noise in every scenario: without it ever smaller probes teach as much,"
              + " and there may be no best one");
    }
    if (switches && sigmas[sigmas.length - 1] > LARGEST_NOISE_RATIO * sigmas[0]) {
      throw new UnsupportedProblemException(
          "with transitions, no scenario may have a noise variance below 1/"
              + Numbers.show(LARGEST_NOISE_RATIO * LARGEST_NOISE_RATIO)
              + " of another's");
    }
    if (sigmas.length == 3 && sigmas[1] > LARGEST_NOISE_RATIO * sigmas[0]) {
      throw new UnsupportedProblemException(
          "with three scenarios, none may have a noise variance below 1/"
              + Numbers.show(LARGEST_NOISE_RATIO * LARGEST_NOISE_RATIO)
              + " of both others'");
    }
  }
}
