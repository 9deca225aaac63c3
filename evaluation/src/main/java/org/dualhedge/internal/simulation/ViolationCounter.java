package org.dualhedge.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.dualhedge.api.StateBounds;

/** Counts and prices the {@link Violations} of one episode after another. One thread uses it. */
final class ViolationCounter {
  private final StateBounds bounds;
  private final BoundCheck check;
  private final BitSet[] steps;
  private final double[] totals;
  private final double[] worst;

  ViolationCounter(StateBounds bounds, int stateSize) {
    this.bounds = bounds;
    check = new BoundCheck(bounds, stateSize);
    steps = new BitSet[bounds.names().size()];
    Arrays.setAll(steps, k -> new BitSet());
    totals = new double[steps.length];
    worst = new double[steps.length];
  }

  /** Begins an episode. Its first state breaks no bound, since no control decides it. */
  void begin(double[] state) {
    check.begin(state);
    for (BitSet ofBound : steps) {
      ofBound.clear();
    }
    Arrays.fill(totals, 0);
    Arrays.fill(worst, 0);
  }

  /** Takes the true state at each time from 1 on, and gives what its excess adds to the cost. */
  double see(int t, double[] state) {
    check.see(t, state);
    double sum = 0;
    for (int k = 0; k < steps.length; k++) {
      double excess = Math.max(0, check.excess(k));
      sum += excess;
      if (check.isBroken(k)) {
        steps[k].set(t - 1);
        totals[k] += excess;
        worst[k] = Math.max(worst[k], excess);
      }
    }
    Failures.requireBounded("excess over a bound", sum);
    return sum == 0 ? 0 : sum * bounds.price(t).orElse(0);
  }

  Violations total() {
    List<Violations.OfBound> broken = new ArrayList<>();
    for (int k = 0; k < steps.length; k++) {
      if (!steps[k].isEmpty()) {
        broken.add(new Violations.OfBound(k, (BitSet) steps[k].clone(), totals[k], worst[k]));
      }
    }
    return broken.isEmpty() ? Violations.NONE : new Violations(List.copyOf(broken));
  }
}
