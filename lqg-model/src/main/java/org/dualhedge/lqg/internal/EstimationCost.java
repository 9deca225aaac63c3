package org.dualhedge.lqg.internal;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What it costs in one scenario that feedback acts on the estimate of its Kalman filter, and not on
 * the state.
 */
final class EstimationCost {
  /** For each time, a root of the filtered covariance Σ. */
  private final List<DMatrixRMaj> roots = new ArrayList<>();

  EstimationCost(LqgModel model, int scenario) {
    Covariances.Correction now =
        Covariances.initial(model, new int[] {scenario}).first(model.stage(0).sensors());
    for (int t = 0; t < model.horizon(); t++) {
      roots.add(now.after().root(0));
      now = now.after().step(model.stage(t), model.stage(t + 1).sensors());
    }
  }

  /**
   * Twice the cost of the error at time t, in current value: tr((2F − HK)′K·Σ). For the best gain,
   * at which HK = F, that is tr(K′HK·Σ).
   *
   * @param recursion at t + 1
   */
  double at(int t, MatrixRecursion recursion, DMatrixRMaj gain) {
    DMatrixRMaj root = new DMatrixRMaj(gain.numCols, roots.get(t).numCols);
    CommonOps_DDRM.insert(roots.get(t), root, 0, 0);
    recursion.expand(t);
    DMatrixRMaj controlError = CommonOps_DDRM.mult(gain, root, null);
    DMatrixRMaj slope = CommonOps_DDRM.mult(2, recursion.slope(), root, null);
    CommonOps_DDRM.multAdd(-1, recursion.curvature(), controlError, slope);
    return CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(slope, controlError, null));
  }
}
