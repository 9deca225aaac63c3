package org.dualhedge.internal.live;

import java.util.Arrays;
import java.util.Optional;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The problem that a live run faces at each step, as its target is set and a receding clock runs.
 */
final class MovingProblem {
  private final Problem original;
  private final boolean receding;
  private double @Nullable [] target;
  private Problem targeted;

  MovingProblem(Problem original, boolean receding) {
    this.original = original;
    this.receding = receding;
    targeted = original;
  }

  boolean isReceding() {
    return receding;
  }

  /** Refuses a step past the horizon, unless that recedes. */
  void requireStep(long step) {
    if (!receding && step >= original.horizon()) {
      throw new InvalidInputException(
          "t",
          "all "
              + original.horizon()
              + " steps of the horizon are done; only a receding controller (--receding) runs past"
              + " it");
    }
  }

  /** The problem in which a step is decided. It stays the same object while nothing changes. */
  Problem deciding(long step, Optional<double[]> setTarget) {
    double[] wanted = setTarget.orElse(null);
    if (!Arrays.equals(wanted, target)) {
      targeted = wanted == null ? original : original.withTarget(wanted.clone());
      target = wanted;
    }
    return receding ? targeted.startingAt(step) : targeted;
  }

  /** The problem in which a step is learnt from; no target bears on that. */
  Problem learning(long step) {
    return receding ? original.startingAt(step) : original;
  }

  /** The step's time within either. */
  int time(long step) {
    return receding ? 0 : (int) step;
  }
}
