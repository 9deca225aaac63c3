package org.dualhedge.numerics.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * H = LL′ in the given order, the fast way with a definite matrix. It can get through a singular
 * one, so it says nothing of rank unless {@link #provesDefinite} does. Holds workspace.
 */
final class Cholesky {
  private final DMatrixRMaj lower;
  private final DMatrixRMaj inverse = new DMatrixRMaj(0, 0);
  private final CholeskyDecomposition_F64<DMatrixRMaj> decomposition =
      new CholeskyDecompositionInner_DDRM(true);

  /** The determinant of the matrix scaled to a unit diagonal. */
  private double scaledDeterminant;

  Cholesky(int order) {
    lower = new DMatrixRMaj(order, order);
  }

  /** Factors H, and says whether every pivot exceeds the given share of its diagonal entry. */
  boolean factor(DMatrixRMaj h, double share) {
    lower.setTo(h);
    if (!decomposition.decompose(lower)) {
      return false;
    }
    scaledDeterminant = 1;
    for (int i = 0; i < lower.numRows; i++) {
      double root = lower.unsafe_get(i, i);
      double pivot = root * root / h.unsafe_get(i, i);
      if (!(pivot > share)) {
        return false;
      }
      scaledDeterminant *= pivot;
    }
    return true;
  }

  /**
   * Whether the factor of H shows that its {@link Spectrum} has full rank. With C for H scaled to a
   * unit diagonal, the least eigenvalue of C is above both det C / e and 1 / tr C⁻¹.
   */
  boolean provesDefinite(DMatrixRMaj h, Precision precision) {
    int order = lower.numRows;
    double threshold = precision.worstShift(order);
    if (precision.absolute() == 0 && scaledDeterminant > Math.E * threshold) {
      return true;
    }
    inverse();
    double trace = 0;
    for (int j = 0; j < order; j++) {
      double size = precision.size(h.unsafe_get(j, j));
      for (int i = j; i < order; i++) {
        trace += size * inverse.unsafe_get(i, j) * inverse.unsafe_get(i, j);
      }
    }
    return trace * threshold < 1;
  }

  /** The live factor L. */
  DMatrixRMaj lower() {
    return lower;
  }

  /** Computes L⁻¹, which is live. */
  DMatrixRMaj inverse() {
    inverse.setTo(lower);
    TriangularSolver_DDRM.invertLower(inverse.data, inverse.numRows);
    return inverse;
  }

  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < lower.numRows; i++) {
      sum += 2 * Math.log(lower.get(i, i));
    }
    return sum;
  }

  /** Writes X = H⁻¹F. */
  void solve(DMatrixRMaj f, DMatrixRMaj x) {
    x.setTo(f);
    int order = lower.numRows;
    for (int i = 0; i < order; i++) {
      eliminate(x, i, 0, i, i * order, 1);
    }
    for (int i = order - 1; i >= 0; i--) {
      eliminate(x, i, i + 1, order, i, order);
    }
  }

  /** One row of a triangular solve, for all columns at once; the factor's row may be strided. */
  private void eliminate(DMatrixRMaj x, int row, int from, int to, int start, int stride) {
    int columns = x.numCols;
    double reciprocal = 1 / lower.unsafe_get(row, row);
    int j = 0;
    for (; j + 1 < columns; j += 2) { // Two sums at a time do not wait for each other.
      double first = x.data[row * columns + j];
      double second = x.data[row * columns + j + 1];
      for (int k = from; k < to; k++) {
        double factor = lower.data[start + k * stride];
        first -= factor * x.data[k * columns + j];
        second -= factor * x.data[k * columns + j + 1];
      }
      x.data[row * columns + j] = first * reciprocal;
      x.data[row * columns + j + 1] = second * reciprocal;
    }
    if (j < columns) {
      double sum = x.data[row * columns + j];
      for (int k = from; k < to; k++) {
        sum -= lower.data[start + k * stride] * x.data[k * columns + j];
      }
      x.data[row * columns + j] = sum * reciprocal;
    }
  }
}
