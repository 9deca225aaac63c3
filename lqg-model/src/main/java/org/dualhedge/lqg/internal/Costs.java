package org.dualhedge.lqg.internal;

import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.numerics.internal.Spectrum;
import org.dualhedge.numerics.internal.SymmetricEigen;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The weights and set-points of one stage, which all scenarios share. The terminal weight is for an
 * episode that ends at that stage. Its matrices are never changed.
 */
public record Costs(
    DMatrixRMaj q,
    DMatrixRMaj r,
    DMatrixRMaj cross,
    DMatrixRMaj terminalQ,
    DMatrixRMaj target,
    DMatrixRMaj controlTarget,
    boolean hasCross) {
  /**
   * The semidefinite costs that a user's matrices stand for, with targets of zero.
   *
   * @param terminalQ null for Q
   * @throws InvalidInputException if a weight is not symmetric and semidefinite up to rounding, or
   *     the cross term lets the stage cost fall below zero
   */
  public static Costs checked(
      DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj cross, @Nullable DMatrixRMaj terminalQ) {
    DMatrixRMaj target = new DMatrixRMaj(q.numRows, 1);
    DMatrixRMaj controlTarget = new DMatrixRMaj(r.numRows, 1);
    DMatrixRMaj stateWeight = weight("Q", q);
    DMatrixRMaj controlWeight = weight("R", r);
    DMatrixRMaj finalWeight = terminalQ == null ? stateWeight : weight("terminalQ", terminalQ);
    if (MatrixFeatures_DDRM.isZeros(cross, 0)) {
      return new Costs(
          stateWeight, controlWeight, cross, finalWeight, target, controlTarget, false);
    }
    DMatrixRMaj joint = jointWeight(q, r, cross);
    int n = q.numRows;
    int end = joint.numRows;
    return new Costs(
        CommonOps_DDRM.extract(joint, 0, n, 0, n),
        CommonOps_DDRM.extract(joint, n, end, n, end),
        CommonOps_DDRM.extract(joint, 0, n, n, end),
        finalWeight,
        target,
        controlTarget,
        true);
  }

  /** The same weights about other targets. */
  public Costs withTargets(DMatrixRMaj newTarget, DMatrixRMaj newControlTarget) {
    return new Costs(q, r, cross, terminalQ, newTarget, newControlTarget, hasCross);
  }

  boolean hasTargets() {
    return !MatrixFeatures_DDRM.isZeros(target, 0)
        || !MatrixFeatures_DDRM.isZeros(controlTarget, 0);
  }

  /** The semidefinite weight that a user's matrix stands for. */
  public static DMatrixRMaj weight(String key, DMatrixRMaj given) {
    return MatrixChecks.semidefinite(key, given, Spectrum::semidefinite, SymmetricEigen::least);
  }

  /** [Q cross; cross′ R], from which rounding must be removed as a whole. */
  private static DMatrixRMaj jointWeight(DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj cross) {
    DMatrixRMaj joint =
        CommonOps_DDRM.concatRowsMulti(
            CommonOps_DDRM.concatColumnsMulti(q, cross),
            CommonOps_DDRM.concatColumnsMulti(CommonOps_DDRM.transpose(cross, null), r));
    return Spectrum.semidefinite(joint)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "cross",
                    "makes the stage cost indefinite; expected [Q cross; cross' R] to be positive"
                        + " semidefinite, found the negative eigenvalue "
                        + Numbers.show(SymmetricEigen.least(joint))));
  }
}
