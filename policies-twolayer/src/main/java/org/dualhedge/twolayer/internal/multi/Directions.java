package org.dualhedge.twolayer.internal.multi;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SymmetricEigen;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The lines along which a control is searched. They are orthonormal under H̄. */
final class Directions {
  static final int MOST = 8;

  private Directions() {}

  /**
   * The principal axes of the information against the cost, along which probes interfere least with
   * one another. Those that teach most come first.
   *
   * @param form a square matrix whose leading block says how much each control teaches
   */
  static List<double[]> principal(DMatrixRMaj form, StepCost step) {
    int inputs = step.cautious().length;
    DMatrixRMaj whitener = Gaussian.of(Matrices.symmetricPart(step.curvature())).whitener();
    if (whitener.numRows == 0) {
      return List.of();
    }
    DMatrixRMaj block = CommonOps_DDRM.extract(form, 0, inputs, 0, inputs);
    SymmetricEigen axes =
        new SymmetricEigen(
            CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(whitener, block, null), whitener, null));
    return IntStream.range(0, whitener.numRows)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -axes.value(k)))
        .limit(MOST)
        .map(k -> CommonOps_DDRM.multTransA(whitener, axes.vector(k), null).data)
        .toList();
  }
}
