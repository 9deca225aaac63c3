package org.dualhedge.nonlinear;

import java.util.Arrays;
import org.dualhedge.numerics.internal.SymmetricEigen;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The function g′δ + ½ δ′Hδ of a deviation δ. Mutable workspace. */
final class Quadratic {
  final int size;
  final double[] gradient;
  final DMatrixRMaj hessian;

  Quadratic(int size) {
    this.size = size;
    gradient = new double[size];
    hessian = new DMatrixRMaj(size, size);
  }

  void clear() {
    Arrays.fill(gradient, 0);
    Arrays.fill(hessian.data, 0);
  }

  void set(Quadratic other) {
    System.arraycopy(other.gradient, 0, gradient, 0, size);
    System.arraycopy(other.hessian.data, 0, hessian.data, 0, size * size);
  }

  void add(double weight, Quadratic other) {
    for (int i = 0; i < size; i++) {
      gradient[i] += weight * other.gradient[i];
    }
    for (int i = 0; i < size * size; i++) {
      hessian.data[i] += weight * other.hessian.data[i];
    }
  }

  /** The value at δ = point − origin. */
  double at(double[] point, double[] origin) {
    double value = 0;
    for (int i = 0; i < size; i++) {
      double slope = gradient[i];
      for (int j = 0; j < size; j++) {
        slope += 0.5 * hessian.data[i * size + j] * (point[j] - origin[j]);
      }
      value += slope * (point[i] - origin[i]);
    }
    return value;
  }

  /** ½ δ′Hδ. */
  double curvatureAlong(double[] deviation) {
    double value = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        value += deviation[i] * hessian.data[i * size + j] * deviation[j];
      }
    }
    return 0.5 * value;
  }

  boolean isFinite() {
    double sum = 0;
    for (double entry : gradient) {
      sum += entry;
    }
    for (double entry : hessian.data) {
      sum += entry;
    }
    return Double.isFinite(sum);
  }

  /** Raises the negative eigenvalues of H to zero. */
  void convexify() {
    if (isDiagonallyDominant()) {
      return;
    }
    SymmetricEigen eigen = new SymmetricEigen(hessian);
    for (int i = 0; i < size; i++) {
      double value = eigen.value(i);
      if (value < 0) {
        DMatrixRMaj vector = eigen.vector(i);
        CommonOps_DDRM.multAddTransB(-value, vector, vector, hessian);
      }
    }
  }

  private boolean isDiagonallyDominant() {
    for (int i = 0; i < size; i++) {
      double row = 0;
      for (int j = 0; j < size; j++) {
        row += Math.abs(hessian.data[i * size + j]);
      }
      if (2 * hessian.data[i * size + i] < row) {
        return false;
      }
    }
    return true;
  }
}
