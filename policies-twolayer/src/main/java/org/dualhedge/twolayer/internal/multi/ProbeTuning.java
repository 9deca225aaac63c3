package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * The weights in the {@link DoubtCost}. They are fitted once for each problem, by simulation.
 *
 * @param learning κ, how much more a step teaches than it would teach a linear estimate
 * @param state a, for how many steps' worth the next state's control error lasts
 * @param noise b, for how many steps' worth the error in answering the noise lasts
 * @param schedule f, the same for the error where schedules will lead
 * @param tempering the power to which probabilities are raised; below one, an unlikely scenario
 *     counts for more, as ruling it out takes more than its share
 */
record ProbeTuning(double learning, double state, double noise, double schedule, double tempering) {
  /** Leaves the cautious control as it is. */
  static final ProbeTuning NONE = new ProbeTuning(1, 0, 0, 0, 1);

  /** Where the fit starts for listed scenarios. */
  static final ProbeTuning FOR_SCENARIOS = new ProbeTuning(1.3, 2.7, 6, 1, 0.88);

  /** Where it starts for parameters, of which ordinary control teaches more. */
  static final ProbeTuning FOR_PARAMETERS = new ProbeTuning(3, 1, 2, 1, 1);

  /** The factors by which the rounds of the fit change a weight. */
  private static final double[] FACTORS = {1.8, 1.4, 1.2};

  /**
   * The ways in which the fit moves, as powers of that factor for each weight. The weights make up
   * for one another, so some ways change several. Only the last one concerns schedules.
   */
  private static final double[][] WAYS = {
    {0, 1, 1, 1, 0},
    {1, 0.5, 0.5, 0.5, 0.1},
    {0, 1, 0, 0, 0},
    {1, 0, 0, 0, 0},
    {0, 0, 0, 0, 0.3},
    {0, 0, 0, 2, 0}
  };

  private static final int MOST_MOVES = 4;

  /** About how many tunings a fit tries. */
  static final int TRIALS = 35;

  /**
   * The tuning with the least regret, by coordinate descent from this one.
   *
   * @param clearGain what a change must save, so that ties keep the present values
   */
  ProbeTuning fit(ToDoubleFunction<ProbeTuning> regret, double clearGain, boolean scheduled) {
    ProbeTuning best = this;
    double least = regret.applyAsDouble(best);
    for (double factor : FACTORS) {
      for (double[] way : Arrays.copyOf(WAYS, scheduled ? WAYS.length : WAYS.length - 1)) {
        ProbeTuning from = best;
        for (double change : new double[] {factor, 1 / factor}) {
          for (int move = 0; move < MOST_MOVES; move++) {
            ProbeTuning trial = best.scaled(way, change);
            double found = regret.applyAsDouble(trial);
            if (!(found < least - clearGain)) {
              break;
            }
            best = trial;
            least = found;
          }
          if (!best.equals(from)) {
            break;
          }
        }
      }
    }
    return best;
  }

  private ProbeTuning scaled(double[] way, double factor) {
    return new ProbeTuning(
        learning * Math.pow(factor, way[0]),
        state * Math.pow(factor, way[1]),
        noise * Math.pow(factor, way[2]),
        schedule * Math.pow(factor, way[3]),
        tempering * Math.pow(factor, way[4]));
  }

  boolean probes() {
    return state > 0;
  }

  /** a, which is one where a single step is left. */
  double stateWeight(int stepsLeft) {
    return Math.min(state, (double) stepsLeft * stepsLeft);
  }

  /** b, which is one where a single step is left. */
  double noiseWeight(int stepsLeft) {
    return Math.min(noise, stepsLeft * (stepsLeft + 1.0) / 2);
  }
}
