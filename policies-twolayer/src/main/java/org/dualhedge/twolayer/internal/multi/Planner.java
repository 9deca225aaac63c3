package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.InformationState;
import org.jspecify.annotations.Nullable;

/** Sets up the decisions of one problem. Threads share it. */
interface Planner {
  /**
   * Plans the decision at time t.
   *
   * @param tuning for the trajectories that show where the controls saturate
   */
  Planning plan(int t, InformationState known, ProbeTuning tuning);

  /** Writes the best control and returns true, if that is known without a plan. */
  default boolean decideAtOnce(int t, InformationState known, double[] control) {
    return false;
  }

  /** The scale of the costs: the mean per step in the cheapest scenario, when that is known. */
  double costPerStep();

  /** The dynamics, if they are linear with Gaussian noise. */
  @Nullable LinearModel linear();
}
