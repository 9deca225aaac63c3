package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.MatrixMatrixMult_DDRM;

/**
 * The regret that doubt will cause after a step, as a function of its control. In the terms of
 * {@link Uncertainty}, with the weights of a {@link ProbeTuning}, it is
 *
 * <pre>
 * c(u) = ½ tr(S M)     M = (Σ⁻¹ + κY′Y)⁻¹     S = aΔ′Δ + bN + fF
 * </pre>
 *
 * <p>M is the error of the best linear estimate of θ once the step is seen. A control lowers c by
 * probing, which shrinks M, and by steering to where the doubt matters less, which shrinks S. It
 * holds workspace.
 */
final class DoubtCost {
  private final Uncertainty unknown;

  // κΣ, the part of S/κ that is fixed, and a/κ.
  private final DMatrixRMaj prior = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj fixedWeight = new DMatrixRMaj(0, 0);
  private double errorWeight;

  // At the last control: Y, Δ, κM, S/κ, Z = κYM and ZS/κ.
  private final DMatrixRMaj signal = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj error = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj posterior = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj weight = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj gain = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj weightedGain = new DMatrixRMaj(0, 0);

  private final DMatrixRMaj product = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj left = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj right = new DMatrixRMaj(0, 0);
  private double[] column = {};

  DoubtCost(Uncertainty unknown) {
    this.unknown = unknown;
  }

  /** Reads the uncertainty anew, for a step that has that many more after it. */
  void set(ProbeTuning tuning, int stepsLeft, double discount) {
    int size = unknown.size();
    double scale = discount / tuning.learning();
    prior.reshape(size, size);
    fixedWeight.reshape(size, size);
    double noise = scale * tuning.noiseWeight(stepsLeft);
    for (int at = 0; at < size * size; at++) {
      prior.data[at] = tuning.learning() * unknown.covariance.data[at];
      fixedWeight.data[at] =
          noise * unknown.noiseWeight.data[at]
              + scale * tuning.schedule() * unknown.scheduleWeight.data[at];
    }
    errorWeight = scale * tuning.stateWeight(stepsLeft);
    column = column.length == size ? column : new double[size];
  }

  /** Returns c(u), and writes its gradient. */
  double at(double[] control, double[] gradient) {
    evaluate(unknown.signal, control, 1, signal);
    evaluate(unknown.controlError, control, 1, error);
    posterior.setTo(prior);
    for (int row = 0; row < signal.numRows; row++) {
      Uncertainty.observe(posterior, signal, row, column);
    }
    weight.setTo(fixedWeight);
    MatrixMatrixMult_DDRM.multAddTransA_small(errorWeight, error, error, weight);
    MatrixMatrixMult_DDRM.mult_small(signal, posterior, gain);
    MatrixMatrixMult_DDRM.mult_small(gain, weight, weightedGain);

    Arrays.fill(gradient, 0);
    MatrixMatrixMult_DDRM.mult_small(weightedGain, posterior, product);
    addSlope(unknown.signal, -1, product, gradient);
    MatrixMatrixMult_DDRM.mult_small(error, posterior, product);
    addSlope(unknown.controlError, errorWeight, product, gradient);
    return inner(weight, posterior) / 2;
  }

  /** What c would be at the last control if the step taught nothing. */
  double untaught() {
    return inner(weight, prior) / 2;
  }

  /**
   * The second derivative along a direction from the last control, if the estimate of θ kept its
   * present gain. It is never negative, and errs on the high side, so it gives safe steps.
   */
  double curvature(double[] direction) {
    evaluate(unknown.signal, direction, 0, signal);
    evaluate(unknown.controlError, direction, 0, error);
    MatrixMatrixMult_DDRM.mult_small(signal, prior, product);
    MatrixMatrixMult_DDRM.multTransA_small(weightedGain, product, left);
    MatrixMatrixMult_DDRM.multTransA_small(gain, signal, right);
    MatrixMatrixMult_DDRM.mult_small(error, posterior, product);
    return inner(left, right) + errorWeight * inner(product, error);
  }

  /** Writes the matrix whose entries are map·[u; last]. */
  private void evaluate(DMatrixRMaj map, double[] control, double last, DMatrixRMaj result) {
    result.reshape(map.numRows / column.length, column.length);
    for (int row = 0, at = 0; row < map.numRows; row++) {
      double sum = 0;
      for (double entry : control) {
        sum += map.data[at++] * entry;
      }
      result.data[row] = sum + last * map.data[at++];
    }
  }

  /** The chain rule, from the derivative in a matrix's entries to that in the control. */
  private static void addSlope(
      DMatrixRMaj map, double factor, DMatrixRMaj derivative, double[] gradient) {
    for (int j = 0; j < gradient.length; j++) {
      double sum = 0;
      for (int row = 0; row < map.numRows; row++) {
        sum += map.data[row * map.numCols + j] * derivative.data[row];
      }
      gradient[j] += factor * sum;
    }
  }

  private static double inner(DMatrixRMaj one, DMatrixRMaj other) {
    double sum = 0;
    for (int at = 0; at < one.getNumElements(); at++) {
      sum += one.data[at] * other.data[at];
    }
    return sum;
  }
}
