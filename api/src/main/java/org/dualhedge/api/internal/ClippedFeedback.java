package org.dualhedge.api.internal;

import org.dualhedge.api.Feature;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Problem;

/** Turns gains into controls that are within a problem's limits. Immutable. */
public final class ClippedFeedback {
  private final Problem problem;
  private final boolean limited;

  /** The feedback for the problem's limits, if it has any. */
  public ClippedFeedback(Problem problem) {
    this.problem = problem;
    limited = problem.features().contains(Feature.LIMITS);
  }

  /** Writes the admissible control that is nearest to that of the gains. */
  public void control(GainSchedule gains, int t, double[] state, double[] control) {
    gains.control(t, state, control);
    if (limited) {
      problem.controlLimits(t).at(state).clip(control);
    }
  }
}
