package org.dualhedge.lqg.internal;

import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** One scenario's measurement, y = Cx + noise. Its matrix is never changed. */
public record Sensor(DMatrixRMaj c, Gaussian noise) {
  /** Writes Cx. */
  void predict(double[] state, double[] output) {
    for (int i = 0; i < c.numRows; i++) {
      output[i] = Matrices.rowTimes(c, i, state);
    }
  }

  boolean readsAs(Sensor other) {
    return MatrixFeatures_DDRM.isEquals(c, other.c)
        && MatrixFeatures_DDRM.isEquals(noise.covariance(), other.noise.covariance());
  }
}
