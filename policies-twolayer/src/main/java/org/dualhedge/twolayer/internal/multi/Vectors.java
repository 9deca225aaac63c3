package org.dualhedge.twolayer.internal.multi;

import org.ejml.data.DMatrixRMaj;

/** Arithmetic on short vectors. */
final class Vectors {
  private Vectors() {}

  /** origin + length·direction. */
  static double[] along(double[] origin, double[] direction, double length) {
    double[] point = new double[origin.length];
    along(origin, direction, length, point);
    return point;
  }

  /** Writes origin + length·direction. */
  static void along(double[] origin, double[] direction, double length, double[] point) {
    for (int k = 0; k < point.length; k++) {
      point[k] = origin[k] + length * direction[k];
    }
  }

  /** Fills one vector from another; quicker than {@link System#arraycopy} for a few entries. */
  static void copy(double[] from, double[] to) {
    for (int k = 0; k < to.length; k++) {
      to[k] = from[k];
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** ½(a − b)′M(a − b), for a semidefinite M whose rows start at that place in an array. */
  static double halfSquare(double[] form, int at, double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double row = 0;
      for (int j = 0; j < a.length; j++) {
        row += form[at++] * (a[j] - b[j]);
      }
      sum += row * (a[i] - b[i]);
    }
    return sum < 0 ? 0 : sum / 2;
  }

  /** Weights scaled to sum to one; all on the given entry if they are zero. */
  static double[] normalised(double[] weights, int otherwise) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double[] shares = new double[weights.length];
    for (int k = 0; k < shares.length; k++) {
      shares[k] = total > 0 ? weights[k] / total : k == otherwise ? 1 : 0;
    }
    return shares;
  }

  /** ½[x; 1]′M[x; 1] for a symmetric M, less its value at x = 0. */
  static double affineForm(DMatrixRMaj form, double[] x) {
    double sum = 0;
    for (int row = 0; row < x.length; row++) {
      double slope = form.unsafe_get(row, x.length);
      for (int j = 0; j < x.length; j++) {
        slope += form.unsafe_get(row, j) * x[j] / 2;
      }
      sum += slope * x[row];
    }
    return sum;
  }
}
