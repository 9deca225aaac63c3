package org.dualhedge.twolayer.internal.multi;

import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Sums what doubt will cost further ahead, where a set-point moves or a weight rises. */
final class ScheduleWeights {
  /** A step counts this much less for each one that is left to learn in before it. */
  private static final double REMOTENESS = 0.8;

  private ScheduleWeights() {}

  /**
   * The {@link Uncertainty}'s F for each step of a window: a fading mean of Δ′Δ along a nominal
   * path, from the step after the next one on.
   *
   * @param errors gives Δ′Δ at a step
   */
  static DMatrixRMaj[] of(Window window, int size, IntFunction<DMatrixRMaj> errors) {
    DMatrixRMaj[] weights = new DMatrixRMaj[window.depth() + 1];
    DMatrixRMaj sum = new DMatrixRMaj(size, size);
    for (int k = window.depth(); k >= 0; k--) {
      if (k + 2 <= window.depth()) {
        sum =
            CommonOps_DDRM.add(
                window.discount() * REMOTENESS,
                sum,
                window.discount() * (1 - REMOTENESS),
                errors.apply(k + 2),
                null);
      }
      weights[k] = sum;
    }
    return weights;
  }
}
