package org.dualhedge.internal.simulation;

import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Problem;

/**
 * Holds controls to a problem's limits, and counts how often they reach them. One thread uses it.
 */
final class Actuator {
  /** A control this near a limit, as a share of the limit's size, is at the limit. */
  private static final double ROUND_OFF = 1e-9;

  private final Problem problem;
  private final boolean limited;
  private long saturated;
  private long clipped;

  Actuator(Problem problem) {
    this.problem = problem;
    limited = problem.features().contains(Feature.LIMITS);
  }

  /** Begins an episode. */
  void reset() {
    saturated = 0;
    clipped = 0;
  }

  /** Turns the control that was asked for into the one that acts. */
  void apply(int t, double[] state, double[] control) {
    if (limited) {
      ControlLimits limits = problem.controlLimits(t).at(state);
      clipped += limits.clip(control) ? 1 : 0;
      saturated += saturates(limits, control) ? 1 : 0;
    }
  }

  private static boolean saturates(ControlLimits limits, double[] control) {
    for (int i = 0; i < control.length; i++) {
      double room = Math.min(control[i] - limits.min(i), limits.max(i) - control[i]);
      if (limits.min(i) < limits.max(i) && room <= ROUND_OFF * Math.abs(control[i])) {
        return true;
      }
    }
    return false;
  }

  long saturated() {
    return saturated;
  }

  long clipped() {
    return clipped;
  }
}
