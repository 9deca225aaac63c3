package org.dualhedge.twolayer.internal.multi;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What is unknown at one step, to second order. The unknown is a short vector θ of covariance Σ.
 * With a column for each of its entries,
 *
 * <ul>
 *   <li>Y(u)θ is what it adds to the next observation, in standard deviations of the noise;
 *   <li>Δ(u)θ is what it adds to the best control at the next state, scaled so that half its square
 *       is a cost;
 *   <li>θ′Nθ is the mean of that square over one step's noise, and θ′Fθ its value where schedules
 *       will lead.
 * </ul>
 *
 * <p>Y and Δ are affine in the control. Each is held as the matrix that takes [u; 1] to its
 * entries, row after row. This is workspace, which a {@link Trajectory} fills.
 */
final class Uncertainty {
  final DMatrixRMaj covariance = new DMatrixRMaj(0, 0);
  final DMatrixRMaj signal = new DMatrixRMaj(0, 0);
  final DMatrixRMaj controlError = new DMatrixRMaj(0, 0);
  DMatrixRMaj noiseWeight = new DMatrixRMaj(0, 0);
  DMatrixRMaj scheduleWeight = new DMatrixRMaj(0, 0);

  /** The length of θ. */
  int size() {
    return covariance.numRows;
  }

  /** Given a matrix that acts on [x; u; 1], writes the one that acts on [u; 1] at that state. */
  static void atState(DMatrixRMaj map, double[] state, DMatrixRMaj result) {
    int inputs = map.numCols - state.length - 1;
    result.reshape(map.numRows, inputs + 1);
    for (int row = 0, from = 0, to = 0; row < map.numRows; row++) {
      double sum = 0;
      for (double entry : state) {
        sum += map.data[from++] * entry;
      }
      for (int j = 0; j < inputs; j++) {
        result.data[to++] = map.data[from++];
      }
      result.data[to++] = sum + map.data[from++];
    }
  }

  /**
   * Sets Δ.
   *
   * @param gains takes [x; 1] to its entries
   * @param next takes [u; 1] to the mean next state
   */
  void setControlError(DMatrixRMaj gains, DMatrixRMaj next) {
    int width = next.numCols;
    controlError.reshape(gains.numRows, width);
    for (int row = 0; row < gains.numRows; row++) {
      int from = row * gains.numCols;
      for (int j = 0; j < width; j++) {
        double sum = j == width - 1 ? gains.data[from + next.numRows] : 0;
        for (int i = 0; i < next.numRows; i++) {
          sum += gains.data[from + i] * next.data[i * width + j];
        }
        controlError.data[row * width + j] = sum;
      }
    }
  }

  /**
   * The mean of Δ′Δ over states.
   *
   * @param gains takes [x; 1] to the entries of Δ, which has {@code size} columns
   * @param root of the second moment of [x; 1]; without a last row, of x alone
   */
  static DMatrixRMaj weight(DMatrixRMaj gains, DMatrixRMaj root, int size) {
    DMatrixRMaj weight = new DMatrixRMaj(size, size);
    double[] errors = new double[size];
    for (int first = 0; first < gains.numRows; first += size) {
      for (int axis = 0; axis < root.numCols; axis++) {
        for (int a = 0; a < size; a++) {
          double sum = 0;
          for (int i = 0; i < root.numRows; i++) {
            sum += gains.unsafe_get(first + a, i) * root.unsafe_get(i, axis);
          }
          errors[a] = sum;
        }
        for (int a = 0; a < size; a++) {
          for (int b = 0; b < size; b++) {
            weight.data[a * size + b] += errors[a] * errors[b];
          }
        }
      }
    }
    return weight;
  }

  /** The matrix Λ for which [u; 1]′Λ[u; 1] = tr(YΣY′), the ratio of signal to noise. */
  DMatrixRMaj information() {
    DMatrixRMaj form = new DMatrixRMaj(signal.numCols, signal.numCols);
    DMatrixRMaj block = new DMatrixRMaj(size(), signal.numCols);
    DMatrixRMaj spread = block.createLike();
    for (int first = 0; first < signal.numRows; first += size()) {
      System.arraycopy(signal.data, first * signal.numCols, block.data, 0, block.data.length);
      CommonOps_DDRM.mult(covariance, block, spread);
      CommonOps_DDRM.multAddTransA(block, spread, form);
    }
    return form;
  }

  /**
   * Conditions a covariance on one row of a signal, which has unit noise.
   *
   * @param shared receives the covariance of θ with that observation
   * @return the observation's variance
   */
  static double observe(DMatrixRMaj covariance, DMatrixRMaj signal, int row, double[] shared) {
    int size = shared.length;
    double variance = 0;
    for (int a = 0; a < size; a++) {
      double sum = 0;
      for (int b = 0; b < size; b++) {
        sum += covariance.data[a * size + b] * signal.data[row * size + b];
      }
      shared[a] = sum;
      variance += sum * signal.data[row * size + a];
    }
    variance = 1 + Math.abs(variance);
    for (int a = 0; a < size; a++) {
      double factor = shared[a] / variance;
      for (int b = 0; b < size; b++) {
        covariance.data[a * size + b] -= factor * shared[b];
      }
    }
    return variance;
  }
}
