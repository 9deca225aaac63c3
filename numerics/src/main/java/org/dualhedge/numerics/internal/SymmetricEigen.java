package org.dualhedge.numerics.internal;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix, in no particular order, by Jacobi's
 * rotations. Unlike EJML's solver, they converge on every finite matrix, and they find the small
 * eigenvalues of one whose coordinates have very different scales. Immutable.
 */
public final class SymmetricEigen {
  private static final double EPSILON = Math.ulp(1.0);

  /** Convergence is quadratic, and takes about ten sweeps. */
  private static final int MOST_SWEEPS = 100;

  /** Rotated until it is diagonal. */
  private final double[][] matrix;

  private final double[][] vectors;

  /**
   * Decomposes a matrix.
   *
   * @throws ArithmeticException if it is not finite
   */
  public SymmetricEigen(DMatrixRMaj symmetric) {
    this(symmetric, Double.MIN_NORMAL);
  }

  /** Saves time by taking entries off the diagonal as zero once they are below the given size. */
  SymmetricEigen(DMatrixRMaj symmetric, double negligible) {
    Matrices.requireFinite(symmetric);
    matrix = Matrices.symmetricPart(symmetric).get2DData();
    vectors = CommonOps_DDRM.identity(matrix.length).get2DData();
    for (int sweeps = 0; sweep(negligible); sweeps++) {
      if (sweeps == MOST_SWEEPS) {
        throw new ArithmeticException("the eigenvalues of a matrix did not converge");
      }
    }
  }

  /** The least eigenvalue of a matrix's symmetric part. */
  public static double least(DMatrixRMaj matrix) {
    return new SymmetricEigen(matrix).least();
  }

  double least() {
    return IntStream.range(0, matrix.length).mapToDouble(this::value).min().orElseThrow();
  }

  /** Eigenvalue k. */
  public double value(int k) {
    return matrix[k][k];
  }

  /** A copy of eigenvector k, as a column of length one. */
  public DMatrixRMaj vector(int k) {
    return new DMatrixRMaj(vectors[k]);
  }

  /** Visits every entry above the diagonal, and says whether any needed a rotation. */
  private boolean sweep(double negligible) {
    boolean rotated = false;
    for (int p = 0; p < matrix.length; p++) {
      for (int q = p + 1; q < matrix.length; q++) {
        double scale = Math.sqrt(Math.abs(value(p))) * Math.sqrt(Math.abs(value(q)));
        if (Math.abs(matrix[p][q]) > Math.max(negligible, EPSILON * scale)) {
          annul(p, q);
          rotated = true;
        }
      }
    }
    return rotated;
  }

  /** Rotates coordinates p and q by the least angle that makes their entry zero. */
  private void annul(int p, int q) {
    double entry = matrix[p][q];
    double halfGap = 0.5 * value(q) - 0.5 * value(p);
    double tangent = entry / (halfGap + Math.copySign(Math.hypot(halfGap, entry), halfGap));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    double first = value(p) - tangent * entry;
    double second = value(q) + tangent * entry;
    rotate(vectors[p], vectors[q], cosine, tangent * cosine);
    rotate(matrix[p], matrix[q], cosine, tangent * cosine);
    matrix[p][p] = first;
    matrix[q][q] = second;
    matrix[p][q] = 0;
    matrix[q][p] = 0;
    for (int k = 0; k < matrix.length; k++) {
      matrix[k][p] = matrix[p][k];
      matrix[k][q] = matrix[q][k];
    }
  }

  private static void rotate(double[] first, double[] second, double cosine, double sine) {
    for (int k = 0; k < first.length; k++) {
      double kept = first[k];
      first[k] = cosine * kept - sine * second[k];
      second[k] = sine * kept + cosine * second[k];
    }
  }
}
