package org.dualhedge.numerics.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Arithmetic on square roots F of covariances FF′. A covariance that is carried as its root stays
 * semidefinite, and keeps variances that are very different in size.
 */
public final class Roots {
  private Roots() {}

  /** FF′. */
  public static DMatrixRMaj covariance(DMatrixRMaj root) {
    return Matrices.timesTransposed(root, root);
  }

  /** The standard deviation of each entry. */
  public static double[] deviations(DMatrixRMaj root) {
    double[] deviations = new double[root.numRows];
    Arrays.setAll(deviations, i -> Math.sqrt(tailProduct(root, i, i, 0)));
    return deviations;
  }

  /**
   * A square, lower triangular root for the sum of independent terms, by Householder reflections.
   */
  public static DMatrixRMaj ofSum(DMatrixRMaj... roots) {
    int n = roots[0].numRows;
    DMatrixRMaj wide =
        new DMatrixRMaj(n, Math.max(n, Arrays.stream(roots).mapToInt(root -> root.numCols).sum()));
    int column = 0;
    for (DMatrixRMaj root : roots) {
      CommonOps_DDRM.insert(root, wide, 0, column);
      column += root.numCols;
    }
    DMatrixRMaj lower = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      double diagonal = reflect(wide, i);
      System.arraycopy(wide.data, i * wide.numCols, lower.data, i * n, i);
      lower.set(i, i, diagonal);
    }
    return lower;
  }

  /**
   * Applies to the later rows the reflection that gathers row i's tail in column i, and gives that
   * entry.
   */
  private static double reflect(DMatrixRMaj wide, int i) {
    double squares = tailProduct(wide, i, i, i);
    if (squares < Double.MIN_NORMAL) {
      return 0;
    }
    double length = Math.copySign(Math.sqrt(squares), wide.get(i, i));
    wide.add(i, i, length);
    double half = length * wide.get(i, i);
    for (int row = i + 1; row < wide.numRows; row++) {
      double multiple = tailProduct(wide, row, i, i) / half;
      for (int j = i; j < wide.numCols; j++) {
        wide.data[row * wide.numCols + j] -= multiple * wide.unsafe_get(i, j);
      }
    }
    return -length;
  }

  private static double tailProduct(DMatrixRMaj matrix, int one, int other, int from) {
    double sum = 0;
    for (int j = from; j < matrix.numCols; j++) {
      sum += matrix.unsafe_get(one, j) * matrix.unsafe_get(other, j);
    }
    return sum;
  }
}
