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

  /**
   * How far an observation is from the support.
   *
   * @param length zero if errors explain all of it
   * @param error how far the length may be off
   */
  record Miss(double length, double error) {
    static final Miss NONE = new Miss(0, 0);

    boolean exceeds(Miss other) {
      return length - other.length > error + other.error;
    }
  }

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
   * @param deviations the Mahalanobis distance of the observation within the support
   */
  Miss miss(double[] observation, double[] mean, double deviations) {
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
    return squares == 0 ? Miss.NONE : new Miss(Math.sqrt(squares), errors / Math.sqrt(squares));
  }
}
