package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;

/**
 * The weights in the {@link RegretForecast}, which {@link PolicySearch} fits to each problem.
 *
 * @param state a, for how many steps the regret at the next state lasts
 * @param noise b, the same for the regret in answering the noise
 * @param later f, the same for the regret further along the nominal trajectory
 * @param fading how much less that counts for each step that is left to learn in before it
 * @param information κ, how much more a step teaches than it would teach a linear estimate
 * @param shape γ. The regret falls like 1/information at one, as for a normal unknown, and faster
 *     above one, as between distinct scenarios
 * @param spread the share of the way from the midway next state to each particle's own
 * @param tempering the power to which probabilities are raised. Below one an unlikely scenario
 *     counts for more, since ruling it out takes more than its share
 */
record ForecastWeights(
    double state,
    double noise,
    double later,
    double fading,
    double information,
    double shape,
    double tempering,
    double spread) {
  /** Leaves the cautious control as it is. */
  static final ForecastWeights NONE = new ForecastWeights(0, 0, 0, 0, 1, 1, 1, 0);

  /** Where a fit starts: about the geometric means of the weights fitted to generated problems. */
  static final ForecastWeights USUAL = new ForecastWeights(1.6, 3.5, 1, 0.7, 1.4, 1.1, 0.9, 0.3);

  /** The number of axes along which a fit moves. */
  static final int AXES = 8;

  /**
   * These weights, moved along the first axes, which matter most. The weights make up for one
   * another, so some axes move several: the second keeps the size of a large probe, and the third
   * that of a small one.
   */
  ForecastWeights moved(double[] first) {
    double[] by = Arrays.copyOf(first, AXES);
    double all = by[0] + by[1] / 2;
    return new ForecastWeights(
        state * Math.exp(all + by[3]),
        noise * Math.exp(all - by[3] / 2),
        later * Math.exp(all + 2 * by[4]),
        Math.pow(fading, Math.exp(1.5 * by[6])),
        information * Math.exp(by[1] - 1.5 * by[2]),
        shape * Math.exp(by[2]),
        tempering * Math.exp(0.3 * by[5]),
        spread + by[7]);
  }

  boolean probes() {
    return state > 0;
  }
}
