package org.dualhedge.numerics.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The subspace in which a singular noise lies, measured in the coordinates that standardise a
 * pooled covariance. Laws that share the pooled covariance share the units of length and volume,
 * whatever the units of the coordinates. Immutable.
 */
final class Support {
  /** A miss below this share of the sizes that were subtracted is round-off. */
  private static final double MISS_ROUND_OFF = 1e-11;

  /** The most standard deviations that a step's noise is expected to span. */
  private static final double LARGEST_DRAW = 6;

  /** Rows that vanish on the support, orthonormal in the pooled coordinates. */
  private final DMatrixRMaj normals;

  /** For each normal, what the support's own error can add per standard deviation of noise. */
  private final double[] slack;

  /** What it can add through the step's true noise, which a gap between means may have hidden. */
  private final double[] leastSlack;

  private final double logVolume;

  /** Takes the law's own spectrum, the pooled one, and the largest error of any law's support. */
  Support(Spectrum own, Spectrum pooled, double supportError) {
    DMatrixRMaj toPooled = stack(pooled.whitener(), pooled.nullSpace());
    DMatrixRMaj pooledAxes = stack(pooled.root(), pooled.complement());
    logVolume = Matrices.orthonormalise(Matrices.timesTransposed(own.root(), toPooled));
    normals = own.nullSpace();
    Matrices.orthonormalise(Matrices.timesTransposed(normals, pooledAxes), normals);
    slack = new double[normals.numRows];
    leastSlack = new double[normals.numRows];
    for (int i = 0; i < normals.numRows; i++) {
      for (int j = 0; j < normals.numCols; j++) {
        double error = supportError * Math.abs(normals.get(i, j));
        slack[i] += error * own.scale(j);
        leastSlack[i] += error * pooled.scale(j) * LARGEST_DRAW;
      }
    }
  }

  private static DMatrixRMaj stack(DMatrixRMaj top, DMatrixRMaj bottom) {
    return CommonOps_DDRM.concatRowsMulti(top, bottom);
  }

  /** The log of the volume that one standard deviation spans, in the pooled coordinates. */
  double logVolume() {
    return logVolume;
  }

  /**
   * Measures an observation against the support through a mean. Each direction is judged at its own
   * scale, so round-off in a large coordinate does not hide a miss in a small one.
   *
   * @param fit holds the observation's distance within the support, and takes the miss
   */
  void measureMiss(double[] observation, double[] mean, Fit fit) {
    double deviations = Math.sqrt(fit.squaredDistance());
    double squares = 0;
    double errors = 0;
    for (int i = 0; i < normals.numRows; i++) {
      double miss = 0;
      double size = 0;
      for (int j = 0; j < normals.numCols; j++) {
        double weight = normals.unsafe_get(i, j);
        miss += weight * (observation[j] - mean[j]);
        size += Math.abs(weight) * (Math.abs(observation[j]) + Math.abs(mean[j]));
      }
      double error = MISS_ROUND_OFF * size + slack[i] * deviations + leastSlack[i];
      if (Math.abs(miss) > error) {
        squares += miss * miss;
        errors += error * Math.abs(miss);
      }
    }
    fit.setMiss(Math.sqrt(squares), squares == 0 ? 0 : errors / Math.sqrt(squares));
  }
}
