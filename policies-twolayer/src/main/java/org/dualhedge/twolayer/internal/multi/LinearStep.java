package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.lqg.LqgDynamics;
import org.dualhedge.numerics.internal.Gaussian;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * One scenario's step from one time to the next, as a trajectory takes it. Immutable.
 *
 * @param map [A B offset], which takes [x; u; 1] to the mean next state
 * @param signal takes [x; u; 1] to what is seen from then on, in standard deviations of the noise
 * @param noise the law of the next observation about its mean
 * @param reading how the state is seen, unless exactly
 */
record LinearStep(DMatrixRMaj map, DMatrixRMaj signal, Gaussian noise, @Nullable Reading reading) {
  /** The output matrix C and the Kalman gain L at the end of a step. */
  record Reading(DMatrixRMaj c, DMatrixRMaj gain) {}

  /** [A B offset]. */
  static DMatrixRMaj mapOf(DMatrixRMaj a, DMatrixRMaj b, double[] offset) {
    return CommonOps_DDRM.concatColumnsMulti(a, b, new DMatrixRMaj(offset));
  }

  /** Writes the mean next state. */
  void predict(double[] state, double[] control, double[] mean) {
    double[] entries = map.data;
    for (int row = 0, at = 0; row < mean.length; row++) {
      double sum = 0;
      for (double entry : state) {
        sum += entries[at++] * entry;
      }
      for (double entry : control) {
        sum += entries[at++] * entry;
      }
      mean[row] = sum + entries[at++];
    }
  }

  /** A model's [A B offset]. */
  static DMatrixRMaj mapOf(LqgDynamics model) {
    return mapOf(model.a(), model.b(), model.offset());
  }
}
