package org.dualhedge.lqg.internal;

import org.dualhedge.api.PastControls;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * Writes a plant with n states over the state that also holds its {@link PastControls}. Where there
 * are none, each method gives its argument back. Immutable.
 *
 * @param changeCost S in the cost d′Sd/2 of d = u[t] − u[t−1]
 */
public record Augmentation(int n, PastControls past, DMatrixRMaj changeCost) {
  /** The length of the whole state. */
  public int size() {
    return n + past.size();
  }

  private int inputs() {
    return changeCost.numRows;
  }

  /** A weight or a covariance of the plant's states, with zeros for the rest. */
  public DMatrixRMaj square(DMatrixRMaj matrix) {
    return padded(matrix, size(), size());
  }

  /** Rows that act on the plant's states, such as C. */
  public DMatrixRMaj rows(DMatrixRMaj matrix) {
    return padded(matrix, matrix.numRows, size());
  }

  private DMatrixRMaj padded(DMatrixRMaj matrix, int rows, int columns) {
    return past.size() == 0 ? matrix : Matrices.padded(matrix, rows, columns);
  }

  /** What a parameter adds to the step. A delayed input's column of B moves into A. */
  public AffineStep effect(AffineStep own) {
    if (past.size() == 0) {
      return own;
    }
    DMatrixRMaj a = square(own.a());
    DMatrixRMaj b = padded(own.b(), size(), inputs());
    for (int input = 0; input < inputs(); input++) {
      for (int row = 0; row < n && past.delay(input) > 0; row++) {
        a.set(row, past.index(input, past.delay(input)), b.get(row, input));
        b.set(row, input, 0);
      }
    }
    return new AffineStep(a, b, padded(own.offset(), size(), 1));
  }

  /** The whole step, in which each past control also becomes one step older. */
  public AffineStep step(AffineStep own) {
    AffineStep whole = effect(own);
    for (int input = 0; input < inputs(); input++) {
      for (int lag = 1; lag <= past.lags(input); lag++) {
        int row = past.index(input, lag);
        (lag == 1 ? whole.b() : whole.a()).set(row, lag == 1 ? input : row - 1, 1);
      }
    }
    return whole;
  }

  /** The weights with the change cost multiplied out, about targets of zero. */
  public Costs weights(Costs own) {
    if (past.size() == 0) {
      return own;
    }
    DMatrixRMaj q = square(own.q());
    DMatrixRMaj cross = padded(own.cross(), size(), inputs());
    boolean charged = !MatrixFeatures_DDRM.isZeros(changeCost, 0);
    for (int i = 0; charged && i < inputs(); i++) {
      for (int j = 0; j < inputs(); j++) {
        q.set(past.index(i, 1), past.index(j, 1), changeCost.get(i, j));
        cross.set(past.index(i, 1), j, -changeCost.get(i, j));
      }
    }
    return new Costs(
        q,
        CommonOps_DDRM.add(own.r(), changeCost, null),
        cross,
        square(own.terminalQ()),
        new DMatrixRMaj(size(), 1),
        own.controlTarget(),
        own.hasCross() || charged);
  }

  /** The whole target. The last control's is the present one's, which cancels in their change. */
  public DMatrixRMaj target(DMatrixRMaj own, DMatrixRMaj controlTarget) {
    DMatrixRMaj whole = padded(own, size(), 1);
    for (int input = 0; input < inputs(); input++) {
      if (past.lags(input) > 0) {
        whole.set(past.index(input, 1), controlTarget.get(input));
      }
    }
    return whole;
  }
}
