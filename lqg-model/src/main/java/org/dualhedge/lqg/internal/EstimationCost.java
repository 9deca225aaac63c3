package org.dualhedge.lqg.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.estimation.internal.Component;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What it costs in one scenario that feedback acts on the estimate of its Kalman filter, and not on
 * the state.
 */
final class EstimationCost {
  /** Roots that differ by less than this share of each row have settled, and are stored once. */
  private static final double SETTLED = 1e-14;

  /** For each time, a root of the filtered covariance Σ. */
  private final List<DMatrixRMaj> roots = new ArrayList<>();

  EstimationCost(LqgModel model, int scenario) {
    Component filter = new Component(model.filterModel(), scenario);
    // The covariance depends on neither of these.
    double[] control = new double[model.controlSize()];
    double[] output = new double[model.filterModel().outputs()];
    filter.correct(0, output);
    for (int t = 0; t < model.horizon(); t++) {
      DMatrixRMaj root = filter.root();
      Matrices.requireFinite(root);
      roots.add(t > 0 && areNear(root, roots.get(t - 1)) ? roots.get(t - 1) : root);
      filter.advance(t, control, output);
    }
  }

  private static boolean areNear(DMatrixRMaj one, DMatrixRMaj other) {
    double[] deviations = Roots.deviations(one);
    return IntStream.range(0, one.data.length)
        .allMatch(
            k -> Math.abs(one.data[k] - other.data[k]) <= SETTLED * deviations[k / one.numCols]);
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
