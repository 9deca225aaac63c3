package org.dualhedge.numerics.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Chooses which square root of a singular covariance turns standard normal draws into noise. All
 * give the same law, but stored results rely on a seed giving the noise that it gave in version
 * 1.0.0. So the {@link Spectrum}'s root is turned to match that version's, which comes from
 * Cholesky's method or from EJML's eigenvectors. Where those fail, it is left as it is.
 */
final class SamplingRoot {
  /** A root whose log volume is further than this from the right one belongs to another matrix. */
  private static final double MISMATCH = 0.1;

  private SamplingRoot() {}

  /** S with SS′ equal to the spectrum's matrix, and no more columns than rows. */
  static DMatrixRMaj of(DMatrixRMaj symmetric, Spectrum spectrum) {
    Cholesky cholesky = new Cholesky(symmetric.numRows);
    DMatrixRMaj columns =
        cholesky.factor(symmetric, SemidefiniteSolver.PIVOT_TOLERANCE)
            ? CommonOps_DDRM.transpose(cholesky.lower(), null)
            : fromEigenvectors(symmetric);
    DMatrixRMaj turn = Matrices.timesTransposed(spectrum.whitener(), columns);
    return Math.abs(Matrices.orthonormalise(turn)) < MISMATCH
        ? Matrices.transposedTimes(spectrum.root(), turn)
        : CommonOps_DDRM.transpose(spectrum.root(), null);
  }

  /** A root's columns, as rows, in EJML's order and with its signs; none if it finds none. */
  private static DMatrixRMaj fromEigenvectors(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    double[] scales = new double[n];
    Arrays.setAll(scales, i -> Math.sqrt(Math.max(matrix.get(i, i), 0)));
    DMatrixRMaj correlations = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (scales[i] > 0 && scales[j] > 0) {
          correlations.set(
              i, j, Math.max(-1, Math.min(1, matrix.get(i, j) / scales[i] / scales[j])));
        }
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    int[] kept =
        IntStream.range(0, eigen.decompose(correlations) ? n : 0)
            .filter(k -> eigen.getEigenvalue(k).real > Precision.DOUBLE.worstShift(n))
            .toArray();
    DMatrixRMaj columns = new DMatrixRMaj(kept.length, n);
    for (int k = 0; k < kept.length; k++) {
      DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(kept[k]));
      double deviation = Math.sqrt(eigen.getEigenvalue(kept[k]).real);
      for (int j = 0; j < n; j++) {
        columns.set(k, j, deviation * vector.get(j) * scales[j]);
      }
    }
    return columns;
  }
}
