package org.dualhedge.estimation.internal;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The last step that each scenario's covariance took at each time. In a linear filter such a step
 * does not depend on the controls or the readings, so episodes and planned trajectories meet it
 * again and again. A step is found by the value of the root, so using it changes no result. Threads
 * share it.
 */
public final class GainCache {
  /** About how many numbers it may hold: 32 MB. */
  private static final double ROOM = 4e6;

  /** The roots before and after a step with all its readings, and the gains. None is changed. */
  record Step(Normal before, Normal after, Correction correction) {}

  private final int scenarios;
  private final int times;
  private final AtomicReferenceArray<@Nullable Step> steps;

  /** For a problem whose Jacobians and noises depend on the time and the scenario alone. */
  public GainCache(int scenarios, int states, int outputs, int horizon) {
    this.scenarios = scenarios;
    double rows = states + outputs;
    // Two roots, the gains, and ten vectors that go with them.
    times = (int) Math.min(horizon, ROOM / (scenarios * rows * (rows + states + 10)));
    steps = new AtomicReferenceArray<>(times * scenarios);
  }

  /** Whether it has room for the steps from time t. */
  boolean covers(int t) {
    return t < times;
  }

  /** The step from time t, if the last one began with that law's root. */
  @Nullable Step find(int t, int scenario, Normal law) {
    Step last = steps.get(t * scenarios + scenario);
    return last != null && law.hasRootOf(last.before) ? last : null;
  }

  void put(int t, int scenario, Step step) {
    steps.set(t * scenarios + scenario, step);
  }
}
