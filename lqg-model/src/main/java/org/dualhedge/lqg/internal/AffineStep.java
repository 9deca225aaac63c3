package org.dualhedge.lqg.internal;

import org.dualhedge.api.internal.ShortVectors;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** One scenario's mean step, x⁺ = Ax + Bu + offset. Its matrices are never changed. */
public record AffineStep(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj offset) {
  /** Whether A is not zero. */
  public boolean hasA() {
    return !MatrixFeatures_DDRM.isZeros(a, 0);
  }

  boolean hasOffset() {
    return !MatrixFeatures_DDRM.isZeros(offset, 0);
  }

  /** Writes Ax + Bu + offset, by a loop like those in {@link ShortVectors}. */
  void predict(double[] state, double[] control, double[] mean) {
    int i = 0;
    do {
      mean[i] = Matrices.rowTimes(a, i, state) + offset.data[i] + Matrices.rowTimes(b, i, control);
    } while (++i < a.numRows);
  }

  /** Writes Ax. */
  void drift(double[] state, double[] drift) {
    for (int i = 0; i < a.numRows; i++) {
      drift[i] = Matrices.rowTimes(a, i, state);
    }
  }

  /** Writes drift + offset + Bu. */
  void push(double[] drift, double[] control, double[] mean) {
    for (int i = 0; i < b.numRows; i++) {
      mean[i] = drift[i] + offset.data[i] + Matrices.rowTimes(b, i, control);
    }
  }
}
