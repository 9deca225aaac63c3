package org.dualhedge.numerics.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** Small operations that EJML lacks. */
public final class Matrices {
  private Matrices() {}

  /** Replaces a square matrix by its symmetric part. */
  public static void symmetrise(DMatrixRMaj matrix) {
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < i; j++) {
        double mean = 0.5 * matrix.unsafe_get(i, j) + 0.5 * matrix.unsafe_get(j, i);
        matrix.unsafe_set(i, j, mean);
        matrix.unsafe_set(j, i, mean);
      }
    }
  }

  /** Adds a multiple of the identity to a square matrix. */
  public static void addToDiagonal(DMatrixRMaj matrix, double multiple) {
    for (int i = 0; i < matrix.numRows; i++) {
      matrix.data[i * matrix.numCols + i] += multiple;
    }
  }

  /** The symmetric part of a square matrix, which is left unchanged. */
  public static DMatrixRMaj symmetricPart(DMatrixRMaj matrix) {
    DMatrixRMaj symmetric = matrix.copy();
    symmetrise(symmetric);
    return symmetric;
  }

  /** The inner product of the first entries of two arrays. */
  public static double dot(double[] one, double[] other, int length) {
    double sum = 0;
    for (int at = 0; at < length; at++) {
      sum += one[at] * other[at];
    }
    return sum;
  }

  /** The product of one row of a matrix and a vector. */
  public static double rowTimes(DMatrixRMaj matrix, int row, double[] vector) {
    // Entering a compiled loop costs more than a product, so the first one stays outside.
    int at = row * matrix.numCols;
    double sum = matrix.numCols == 0 ? 0 : 0 + matrix.data[at] * vector[0];
    for (int j = 1; j < matrix.numCols; j++) {
      sum += matrix.data[at + j] * vector[j];
    }
    return sum;
  }

  /** Whether a finite symmetric matrix is semidefinite, but for the error of finite differences. */
  public static boolean isConvex(DMatrixRMaj hessian) {
    for (int i = 0; i < hessian.numRows; i++) {
      double row = 0;
      for (int j = 0; j < hessian.numCols; j++) {
        row += Math.abs(hessian.unsafe_get(i, j));
      }
      if (2 * hessian.unsafe_get(i, i) < row) { // Diagonal dominance is the quick proof.
        return Spectrum.isSemidefinite(hessian, Differences.CURVATURE_ERROR);
      }
    }
    return true;
  }

  /** Raises the negative eigenvalues of a symmetric matrix to zero, unless it is not finite. */
  public static void convexify(DMatrixRMaj hessian) {
    if (MatrixFeatures_DDRM.hasUncountable(hessian) || isConvex(hessian)) {
      return;
    }
    SymmetricEigen eigen = new SymmetricEigen(hessian);
    for (int i = 0; i < hessian.numRows; i++) {
      if (eigen.value(i) < 0) {
        DMatrixRMaj vector = eigen.vector(i);
        CommonOps_DDRM.multAddTransB(-eigen.value(i), vector, vector, hessian);
      }
    }
  }

  /** Throws an {@link ArithmeticException} if an entry has overflowed. */
  public static void requireFinite(DMatrixRMaj matrix) {
    if (MatrixFeatures_DDRM.hasUncountable(matrix)) {
      throw new ArithmeticException("a matrix has grown past the range of floating point");
    }
  }

  /** XY′, where either may have no rows or no columns. */
  static DMatrixRMaj timesTransposed(DMatrixRMaj x, DMatrixRMaj y) {
    return CommonOps_DDRM.multTransB(x, y, new DMatrixRMaj(x.numRows, y.numRows));
  }

  /** X′Y, where both may have no rows. */
  static DMatrixRMaj transposedTimes(DMatrixRMaj x, DMatrixRMaj y) {
    return timesTransposed(CommonOps_DDRM.transpose(x, null), CommonOps_DDRM.transpose(y, null));
  }

  /**
   * Makes independent rows orthonormal, in place, by Gram–Schmidt applied twice. It only combines
   * rows, so each column keeps its relative accuracy whatever its units.
   *
   * @param companion a matrix with as many rows, which undergoes the same row operations
   * @return the log of the volume that the rows spanned, ½ log det XX′
   */
  static double orthonormalise(DMatrixRMaj rows, DMatrixRMaj companion) {
    double logVolume = 0;
    for (int i = 0; i < rows.numRows; i++) {
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k < i; k++) {
          double overlap = rowProduct(rows, i, k);
          subtractRow(rows, i, overlap, k);
          subtractRow(companion, i, overlap, k);
        }
      }
      double length = Math.sqrt(rowProduct(rows, i, i));
      divideRow(rows, i, length);
      divideRow(companion, i, length);
      logVolume += Math.log(length);
    }
    return logVolume;
  }

  /** As {@link #orthonormalise(DMatrixRMaj, DMatrixRMaj)}, without a companion. */
  static double orthonormalise(DMatrixRMaj rows) {
    return orthonormalise(rows, new DMatrixRMaj(rows.numRows, 0));
  }

  private static double rowProduct(DMatrixRMaj matrix, int one, int other) {
    double sum = 0;
    for (int j = 0; j < matrix.numCols; j++) {
      sum += matrix.unsafe_get(one, j) * matrix.unsafe_get(other, j);
    }
    return sum;
  }

  private static void subtractRow(DMatrixRMaj matrix, int row, double multiple, int other) {
    for (int j = 0; j < matrix.numCols; j++) {
      matrix.data[row * matrix.numCols + j] -= multiple * matrix.unsafe_get(other, j);
    }
  }

  private static void divideRow(DMatrixRMaj matrix, int row, double divisor) {
    for (int j = 0; j < matrix.numCols; j++) {
      matrix.data[row * matrix.numCols + j] /= divisor;
    }
  }

  /** A larger matrix that has the given one in its leading block, and zeros elsewhere. */
  public static DMatrixRMaj padded(DMatrixRMaj matrix, int rows, int columns) {
    DMatrixRMaj padded = new DMatrixRMaj(rows, columns);
    CommonOps_DDRM.insert(matrix, padded, 0, 0);
    return padded;
  }

  /** Writes M′v, for the leading entries of v. */
  public static void transposedTimes(DMatrixRMaj matrix, double[] vector, double[] result) {
    Arrays.fill(result, 0, matrix.numCols, 0);
    for (int i = 0, at = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < matrix.numCols; j++) {
        result[j] += vector[i] * matrix.data[at++];
      }
    }
  }
}
