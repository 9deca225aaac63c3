package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.Workers;

/**
 * What the limits cost even if the scenario is known, from ever finer passes until two agree.
 *
 * @param model the model, with each stage's later cost of the limits
 * @param regret the prior mean of that cost from the initial state
 * @param error twice the change between the last two passes
 */
record LimitRegret(ScalarModel model, double regret, double error) {
  private static final double FINEST = 64;

  /** The error that is aimed for, as a share of the cost. */
  private static final double TOLERANCE = 2e-6;

  /** A larger share of error means that the passes do not converge. */
  private static final double LARGEST_ERROR = 0.01;

  /** How much more work a pass takes at twice the density. */
  private static final double GROWTH = 3;

  /** Solves for a model that costs so much without its limits. */
  static LimitRegret of(ScalarModel plain, double known, double budget, Workers workers) {
    if (!plain.isLimited()) {
      return new LimitRegret(plain, 0, 0);
    }
    LimitRegret best = new LimitRegret(plain, 0, 0);
    double[] prior = plain.prior();
    double[] regrets = new double[prior.length];
    for (double density = 1; density <= FINEST; density *= 2) {
      LimitSweep[] sweeps = sweeps(best.model, density, Solution.MOST_BUDGETS * budget, workers);
      double regret = 0;
      double change = 0;
      for (int i = 0; i < sweeps.length; i++) {
        regret += prior[i] * sweeps[i].regret();
        change += prior[i] * Math.abs(sweeps[i].regret() - regrets[i]);
        regrets[i] = sweeps[i].regret();
      }
      // Two passes can agree by chance, so what the change ought to have been counts too.
      double error = Math.max(2 * change, density > 2 ? best.error / 8 : 0);
      best = new LimitRegret(modelOf(plain, sweeps), regret, error);
      long work = Arrays.stream(sweeps).mapToLong(LimitSweep::work).sum();
      boolean accurate = density >= 4 && error <= TOLERANCE * (known + regret);
      if (accurate || (density >= 2 && GROWTH * work > budget)) {
        break;
      }
    }
    if (!(best.error <= LARGEST_ERROR * (known + best.regret))) {
      throw new UnsupportedProblemException(
          "the cost of the limits does not converge, as when an unstable plant can escape them;"
              + " shorten the horizon, or raise effort");
    }
    return best;
  }

  /** The nodes follow the state under the best controls so far. */
  private static LimitSweep[] sweeps(
      ScalarModel model, double density, double mostWork, Workers workers) {
    Travel travel = new Travel(model);
    LimitSweep[] sweeps = new LimitSweep[model.size()];
    Arrays.setAll(sweeps, i -> new LimitSweep(model, travel, i, density));
    if (model.transitions().switches()) {
      LimitSweep.solve(List.of(sweeps), mostWork);
    } else {
      workers.forEach(sweeps.length, i -> LimitSweep.solve(List.of(sweeps[i]), mostWork));
    }
    return sweeps;
  }

  private static ScalarModel modelOf(ScalarModel plain, LimitSweep[] sweeps) {
    return plain.with(
        t -> Arrays.stream(sweeps).map(sweep -> sweep.curve(t)).toArray(Curve[]::new),
        Arrays.stream(sweeps).mapToInt(LimitSweep::settledUntil).min().orElseThrow());
  }
}
