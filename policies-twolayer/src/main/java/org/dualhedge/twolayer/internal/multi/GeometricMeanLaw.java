package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The normal law midway between two others, whose density is proportional to √(f₁f₂). With G =
 * Σ₁(Σ₁ + Σ₂)⁻¹, its mean is m₁ + G(m₂ − m₁) and its covariance 2GΣ₂. Immutable.
 */
final class GeometricMeanLaw {
  private final Gaussian noise;

  /** G, or null where the covariances are the same and G is one half. */
  private final @Nullable DMatrixRMaj gain;

  /** Lies between two nonsingular noises. */
  GeometricMeanLaw(Gaussian one, Gaussian other) {
    if (one.equals(other)) {
      noise = one;
      gain = null;
      return;
    }
    DMatrixRMaj first = one.covariance();
    DMatrixRMaj second = other.covariance();
    gain = first.createLike();
    new SemidefiniteSolver(first.numRows)
        .solve(CommonOps_DDRM.add(first, second, null), first, gain);
    CommonOps_DDRM.transpose(gain);
    DMatrixRMaj covariance = first.createLike();
    CommonOps_DDRM.mult(2, gain, second, covariance);
    Matrices.symmetrise(covariance);
    noise = Gaussian.of(covariance);
  }

  /** Writes the point that the given standard normal draws stand for, given the two means. */
  void draw(double[] one, double[] other, double[] normals, double[] point) {
    for (int row = 0; row < point.length; row++) {
      point[row] =
          gain == null
              ? (one[row] + other[row]) / 2
              : one[row] + Matrices.rowTimes(gain, row, other) - Matrices.rowTimes(gain, row, one);
    }
    noise.addDraw(normals, point);
  }

  /** The log Jacobian of standardising its noise. */
  double logJacobian() {
    return noise.logJacobian();
  }
}
