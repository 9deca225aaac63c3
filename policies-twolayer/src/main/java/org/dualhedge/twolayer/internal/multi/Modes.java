package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A few coordinates θᵢ for each member of a list, in which the members' matrices are linear: Xᵢ =
 * X̄ + Σₐ θᵢₐXₐ. Sixty-four combinations of six gains need six. Over the members the coordinates
 * have mean zero and are orthonormal, so Xₐ = Σᵢ θᵢₐXᵢ. Immutable.
 */
final class Modes {
  private static final int MOST = 16;

  /** An entry whose spread is below this share of its matrix's largest is round-off. */
  private static final double ROUND_OFF = 1e-11;

  /** An entry is spanned once all but this share of its spread is. */
  private static final double SPANNED = 1e-4;

  private final int members;

  /** By mode and member. */
  private final List<double[]> coordinates = new ArrayList<>();

  /**
   * Spans the given kinds of matrix by Gram–Schmidt, the earlier kinds first.
   *
   * @param kinds each with a matrix for every member
   */
  Modes(List<List<DMatrixRMaj>> kinds) {
    members = kinds.get(0).size();
    for (List<DMatrixRMaj> matrices : kinds) {
      double largest = 0;
      for (DMatrixRMaj matrix : matrices) {
        largest = Math.max(largest, CommonOps_DDRM.elementMaxAbs(matrix));
      }
      for (int at = 0;
          at < matrices.get(0).getNumElements() && size() < Math.min(MOST, members - 1);
          at++) {
        double[] entries = new double[members];
        for (int i = 0; i < members; i++) {
          entries[i] = matrices.get(i).data[at];
        }
        span(entries, ROUND_OFF * largest);
      }
    }
  }

  private void span(double[] entries, double roundOff) {
    double mean = 0;
    for (double entry : entries) {
      mean += entry / members;
    }
    for (int i = 0; i < members; i++) {
      entries[i] -= mean;
    }
    double spread = Math.sqrt(Vectors.dot(entries, entries));
    for (double[] mode : coordinates) {
      Vectors.along(entries, mode, -Vectors.dot(entries, mode), entries);
    }
    double left = Math.sqrt(Vectors.dot(entries, entries));
    if (left > Math.max(roundOff, SPANNED * spread)) {
      for (int i = 0; i < members; i++) {
        entries[i] /= left;
      }
      coordinates.add(entries);
    }
  }

  int size() {
    return coordinates.size();
  }

  /** θᵢₐ. */
  double coordinate(int member, int mode) {
    return coordinates.get(mode)[member];
  }

  /** All Xₐ, with their rows interleaved: row j of Xₐ is row j·size + a. */
  DMatrixRMaj slopes(List<DMatrixRMaj> matrices) {
    int size = size();
    int columns = matrices.get(0).numCols;
    DMatrixRMaj slopes = new DMatrixRMaj(matrices.get(0).numRows * size, columns);
    for (int i = 0; i < members; i++) {
      DMatrixRMaj matrix = matrices.get(i);
      for (int row = 0; row < slopes.numRows; row++) {
        double coordinate = coordinate(i, row % size);
        for (int j = 0, from = row / size * columns; j < columns; j++) {
          slopes.data[row * columns + j] += coordinate * matrix.data[from + j];
        }
      }
    }
    return slopes;
  }

  /** Writes the mean and the covariance of θ under probabilities of the members. */
  void moments(double[] p, double[] mean, DMatrixRMaj covariance) {
    covariance.reshape(mean.length, mean.length);
    for (int a = 0; a < mean.length; a++) {
      double[] one = coordinates.get(a);
      mean[a] = Vectors.dot(p, one);
      for (int b = 0; b <= a; b++) {
        double[] other = coordinates.get(b);
        double sum = 0;
        for (int i = 0; i < members; i++) {
          sum += p[i] * (one[i] - mean[a]) * (other[i] - mean[b]);
        }
        covariance.unsafe_set(a, b, sum);
        covariance.unsafe_set(b, a, sum);
      }
    }
  }

  /** Writes X + Σₐ θₐXₐ, given the interleaved Xₐ. */
  static void combine(DMatrixRMaj origin, DMatrixRMaj slopes, double[] theta, DMatrixRMaj result) {
    int columns = origin.numCols;
    result.reshape(origin.numRows, columns);
    for (int row = 0; row < origin.numRows; row++) {
      for (int j = 0; j < columns; j++) {
        double sum = origin.data[row * columns + j];
        for (int a = 0; a < theta.length; a++) {
          sum += theta[a] * slopes.data[(row * theta.length + a) * columns + j];
        }
        result.data[row * columns + j] = sum;
      }
    }
  }

  /** MXₐ for each of the interleaved Xₐ, interleaved in turn. */
  static DMatrixRMaj times(DMatrixRMaj matrix, DMatrixRMaj slopes) {
    DMatrixRMaj wide =
        DMatrixRMaj.wrap(matrix.numCols, slopes.getNumElements() / matrix.numCols, slopes.data);
    DMatrixRMaj product = CommonOps_DDRM.mult(matrix, wide, null);
    product.reshape(product.getNumElements() / slopes.numCols, slopes.numCols);
    return product;
  }
}
