package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A few uncorrelated random variables φ of unit variance, in which the quantities that differ among
 * the particles are linear. Sixty-four combinations of six gains need six. They are found by
 * Gram–Schmidt under the particles' weights. Mutable workspace.
 */
final class Factors {
  /** The forecast's work grows with their square, and what any more could add is left out. */
  static final int MOST = 24;

  /** A spread below this share of a quantity's size is round-off. */
  private static final double ROUND_OFF = 1e-11;

  /** A quantity needs no further factor once all but this share of its spread is explained. */
  private static final double EXPLAINED = 1e-4;

  /** A relative variance below this gives no direction to trust. */
  private static final double SLIGHT = 1e-3;

  /** By factor and particle: √weight · φ. */
  private double[][] basis = new double[MOST + 1][0];

  /** S, which says how much of the regret comes from each factor. */
  private final DMatrixRMaj shares = new DMatrixRMaj(0, 0);

  private double[][] slopes = new double[MOST][0];
  private double[][] errors = new double[MOST][0];
  private double[] roots = {};
  private int particles;
  private int size;

  /** Starts again, for that many particles with the given weights. */
  void clear(double[] weights, int count) {
    if (roots.length < count) {
      roots = new double[count];
      basis = new double[MOST + 1][count];
    }
    particles = count;
    size = 0;
    for (int j = 0; j < count; j++) {
      roots[j] = Math.sqrt(weights[j]);
    }
  }

  int size() {
    return size;
  }

  /** Whether no quantity could add a factor. */
  boolean isComplete() {
    return size == Math.min(MOST, particles - 1);
  }

  /**
   * Adds a factor if a quantity needs one, and writes its covariance with each factor.
   *
   * @param quantities by particle, with this one at the given place
   */
  void explain(double[][] quantities, int place, double[] covariances) {
    double[] rest = basis[size];
    double mean = 0;
    for (int j = 0; j < particles; j++) {
      mean += roots[j] * roots[j] * quantities[j][place];
    }
    double variance = 0;
    for (int j = 0; j < particles; j++) {
      rest[j] = roots[j] * (quantities[j][place] - mean);
      variance += rest[j] * rest[j];
    }
    Arrays.fill(covariances, 0, Math.min(MOST, particles - 1), 0);
    if (!(variance > ROUND_OFF * ROUND_OFF * mean * mean)) {
      return;
    }
    double left = variance;
    for (int a = 0; a < size; a++) {
      covariances[a] = Matrices.dot(basis[a], rest, particles);
      left -= covariances[a] * covariances[a];
    }
    if (left > EXPLAINED * EXPLAINED * variance && !isComplete()) {
      covariances[size] = Math.sqrt(left);
      for (int j = 0; j < particles; j++) {
        for (int a = 0; a < size; a++) {
          rest[j] -= covariances[a] * basis[a][j];
        }
        rest[j] /= covariances[size];
      }
      size++;
    }
  }

  /**
   * Adds to S each pair of factors' share in Cov(r, d), where d is a semidefinite matrix times r,
   * and returns the trace of what it adds.
   *
   * @param r a vector for each particle
   */
  double attribute(double[][] r, double[][] d, int length) {
    double trace = regress(r, d, length);
    addShares(1, length);
    return trace;
  }

  /** The same for unit-free vectors, scaled to the given trace unless they hardly vary. */
  void attributeInProportion(double[][] r, double[][] d, int length, double trace) {
    addShares(trace / (regress(r, d, length) + SLIGHT), length);
  }

  private double regress(double[][] r, double[][] d, int length) {
    if (slopes[0].length < length) {
      slopes = new double[MOST][length];
      errors = new double[MOST][length];
    }
    double trace = 0;
    for (int a = 0; a < size; a++) {
      regress(a, r, length, slopes[a]);
      regress(a, d, length, errors[a]);
      trace += Matrices.dot(slopes[a], errors[a], length);
    }
    return trace;
  }

  private void addShares(double multiple, int length) {
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        shares.data[a * size + b] += multiple * Matrices.dot(slopes[a], errors[b], length);
        shares.data[b * size + a] = shares.data[a * size + b];
      }
    }
  }

  private void regress(int factor, double[][] vectors, int length, double[] covariance) {
    Arrays.fill(covariance, 0, length, 0);
    for (int j = 0; j < particles; j++) {
      double loading = roots[j] * basis[factor][j];
      for (int at = 0; at < length; at++) {
        covariance[at] += loading * vectors[j][at];
      }
    }
  }

  /** Starts S at zero, once the factors are all there. */
  void clearShares() {
    shares.reshape(size, size);
    shares.zero();
  }

  /** The trace of S so far. */
  double attributed() {
    return CommonOps_DDRM.trace(shares);
  }

  /** Returns the live S, scaled to a trace of one, with an amount spread over all factors. */
  double[] shares(double unattributed) {
    Matrices.addToDiagonal(shares, unattributed / size);
    CommonOps_DDRM.divide(shares, CommonOps_DDRM.trace(shares));
    return shares.data;
  }
}
