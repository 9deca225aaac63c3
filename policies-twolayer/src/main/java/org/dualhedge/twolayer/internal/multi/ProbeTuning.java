package org.dualhedge.twolayer.internal.multi;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * How a nominal trajectory weighs a probe against its doubt.
 *
 * @param steps for how many steps the doubt would last without a probe; zero never probes
 * @param persistence the share of the present state's regret that would recur in each of them
 * @param patience how much of the learning is left to later steps; above one, probes are smaller
 */
record ProbeTuning(double steps, double persistence, double patience) {
  static final ProbeTuning NONE = new ProbeTuning(0, 0, 1);
  static final ProbeTuning USUAL = new ProbeTuning(5, 0.5, 3);

  /** A change must lower the regret by this factor, so that ties keep the usual values. */
  private static final double CLEAR_GAIN = 0.998;

  /** The tuning with the least regret, by coordinate descent from the usual one. */
  static ProbeTuning best(ToDoubleFunction<ProbeTuning> regret) {
    Map<ProbeTuning, Double> tried = new HashMap<>();
    ToDoubleFunction<ProbeTuning> cached = b -> tried.computeIfAbsent(b, regret::applyAsDouble);
    ProbeTuning best = USUAL;
    for (int round = 0; round < 2; round++) {
      for (double steps : new double[] {0.7, 1.5, 3, 5, 8, 14, 30, 100}) {
        best = better(best, new ProbeTuning(steps, best.persistence, best.patience), cached);
      }
      for (double patience : new double[] {1, 1.7, 3, 5, 10}) {
        best = better(best, new ProbeTuning(best.steps, best.persistence, patience), cached);
      }
      for (double persistence : new double[] {0.15, 0.5, 1.2}) {
        best = better(best, new ProbeTuning(best.steps, persistence, best.patience), cached);
      }
    }
    return better(best, NONE, cached);
  }

  private static ProbeTuning better(
      ProbeTuning held, ProbeTuning other, ToDoubleFunction<ProbeTuning> regret) {
    return regret.applyAsDouble(other) < CLEAR_GAIN * regret.applyAsDouble(held) ? other : held;
  }

  /** A tuning that errs on the high side. */
  ProbeTuning generous() {
    return new ProbeTuning(Math.max(steps, USUAL.steps), 1.2, 1);
  }

  /** The regret at stake, from this step's regret and what one step's noise adds to it. */
  double stake(int stepsLeft, double regret, double noiseRegret) {
    return Math.min(steps, stepsLeft * (1 + stepsLeft / 2.0))
        * (persistence * regret + noiseRegret);
  }
}
