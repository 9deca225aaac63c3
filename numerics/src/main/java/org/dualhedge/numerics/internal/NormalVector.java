package org.dualhedge.numerics.internal;

import org.ejml.data.DMatrixRMaj;

/**
 * A normal random vector x, as its mean and a square root F of its covariance FF′. It is changed in
 * place, and is not thread-safe.
 */
public final class NormalVector {
  private final double[] mean;
  private final DMatrixRMaj root;
  private final double[] projection;

  /** It keeps the mean and the square root, and changes them. */
  public NormalVector(double[] mean, DMatrixRMaj root) {
    this.mean = mean;
    this.root = root;
    projection = new double[mean.length];
  }

  /** The live mean. */
  public double[] mean() {
    return mean;
  }

  /** The live F. */
  public DMatrixRMaj root() {
    return root;
  }

  /** The variance of an entry φ′x, which becomes the one that {@link #revise} is about. */
  double select(int entry) {
    System.arraycopy(root.data, entry * mean.length, projection, 0, mean.length);
    return selectedVariance();
  }

  private double selectedVariance() {
    double sum = 0;
    for (double value : projection) {
      sum += value * value;
    }
    return sum;
  }

  /**
   * Gives the selected φ′x another law, and keeps the law of x given φ′x. This is Potter's update.
   * With f = F′φ and g = Ff/f′f,
   *
   * <pre>mean ← mean + g·shift     F ← F − (1 − √ratio)·gf′</pre>
   *
   * @param shift what its mean gains
   * @param ratio its new variance over the old one, which must be above zero
   */
  void revise(double shift, double ratio) {
    int size = mean.length;
    double variance = selectedVariance();
    double shrinkage = 1 - Math.sqrt(ratio);
    for (int i = 0; i < size; i++) {
      double gain = Matrices.rowTimes(root, i, projection) / variance;
      mean[i] += gain * shift;
      for (int j = 0; j < size; j++) {
        root.data[i * size + j] -= shrinkage * gain * projection[j];
      }
    }
  }
}
