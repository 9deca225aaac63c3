package org.dualhedge.lqg.internal;

import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/** One scenario's plant, x⁺ = Ax + Bu + offset + noise. Its matrices are never changed. */
public record Dynamics(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj offset, Gaussian noise) {
  /** Writes Ax + Bu + offset. */
  void predict(double[] state, double[] control, double[] mean) {
    drift(state, mean);
    push(mean, control, mean);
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
