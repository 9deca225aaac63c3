package org.dualhedge.estimation.internal;

import org.jspecify.annotations.Nullable;

/**
 * The last step that a linear filter's covariance took at each time. Such a step does not depend on
 * the controls or the readings, so episodes and planned trajectories meet it again and again. An
 * entry is found by the value of the root, so using it changes no result.
 */
final class GainCache {
  /** The roots before and after a step with all its readings, and the gains. */
  record Entry(Normal before, Normal after, Correction correction) {
    boolean follows(Normal law) {
      return law.hasRootOf(before);
    }
  }

  private final int states;
  private final int outputs;
  private final @Nullable Entry[] entries;

  /** A cache of about that many numbers at most. */
  GainCache(int states, int outputs, int horizon, double room) {
    this.states = states;
    this.outputs = outputs;
    double rows = states + outputs;
    // Two roots and the gains, and ten vectors that go with them.
    entries = new Entry[(int) Math.min(horizon, room / (rows * (rows + states + 10)))];
  }

  /** The entry for the step from time t, unless there is no room for it. */
  @Nullable Entry at(int t) {
    if (t >= entries.length) {
      return null;
    }
    if (entries[t] == null) {
      Normal unmatched = new Normal(states, outputs);
      unmatched.addNoise(0, Double.NaN);
      entries[t] =
          new Entry(
              unmatched,
              new Normal(states, outputs),
              new Correction(states, outputs, states + outputs));
    }
    return entries[t];
  }
}
