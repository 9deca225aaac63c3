package org.dualhedge.numerics.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What a linear measurement y = Cx + v tells of a normal x with covariance Σ, where v is normal
 * with covariance V. Either may be singular. The mean gains L(y − Cx̂), and the covariance follows
 * Joseph's form, in square roots:
 *
 * <pre>
 * S = CΣC′ + V     L = ΣC′S⁻     Σ ← (I − LC)Σ(I − LC)′ + LVL′
 * </pre>
 *
 * @param gain L, which is never changed
 * @param innovation the law of y − Cx̂
 * @param root of the new covariance, which is never changed
 */
public record Conditioning(DMatrixRMaj gain, Gaussian innovation, DMatrixRMaj root) {
  /**
   * Conditions on one measurement.
   *
   * @param root of Σ
   * @throws ArithmeticException if Σ has overflowed
   */
  public static Conditioning of(DMatrixRMaj root, DMatrixRMaj c, Gaussian noise) {
    DMatrixRMaj seen = Roots.mapped(c, root);
    DMatrixRMaj spread = CommonOps_DDRM.add(Roots.covariance(seen), noise.covariance(), null);
    Matrices.requireFinite(spread);
    Gaussian innovation = Gaussian.of(spread);
    DMatrixRMaj whitener = innovation.whitener();
    DMatrixRMaj gain = times(Matrices.timesTransposed(root, times(whitener, seen)), whitener);
    DMatrixRMaj minusGain = gain.copy();
    CommonOps_DDRM.changeSign(minusGain);
    DMatrixRMaj unseen =
        Roots.mapped(
            CommonOps_DDRM.concatColumnsMulti(CommonOps_DDRM.identity(root.numRows), minusGain),
            CommonOps_DDRM.concatRowsMulti(root, seen));
    DMatrixRMaj after = Roots.ofSum(unseen, times(gain, noise.root()));
    if (innovation.isSingular()) {
      noise
          .singularSpectrum()
          .ifPresent(spectrum -> trustExactReadings(gain, c, spectrum.nullSpace()));
    }
    return new Conditioning(gain, innovation, after);
  }

  /**
   * Extends L to innovations that the model holds impossible. The mean then takes the shortest
   * further step that makes it agree with the readings Ny that have no noise: L gains (NC)⁺N(I −
   * CL).
   */
  private static void trustExactReadings(DMatrixRMaj gain, DMatrixRMaj c, DMatrixRMaj exact) {
    DMatrixRMaj measured = Roots.mapped(exact, c);
    DMatrixRMaj miss = CommonOps_DDRM.subtract(exact, times(measured, gain), null);
    DMatrixRMaj multipliers = miss.createLike();
    new SemidefiniteSolver(exact.numRows).solve(Roots.covariance(measured), miss, multipliers);
    CommonOps_DDRM.addEquals(gain, Matrices.transposedTimes(measured, multipliers));
  }

  /** XY, where either may be empty. */
  private static DMatrixRMaj times(DMatrixRMaj x, DMatrixRMaj y) {
    return Matrices.timesTransposed(x, CommonOps_DDRM.transpose(y, null));
  }
}
