package org.dualhedge.nonlinear;

import org.dualhedge.api.ControlLimits;
import org.dualhedge.numerics.internal.BoxQp;
import org.ejml.data.DMatrixRMaj;

/**
 * The step δu = −k − Kδx that minimises an action value within the control limits (Tassa, Mansard
 * and Todorov 2014). A box QP gives k. An input that it clamps has a zero row in K, and the free
 * inputs f have K_f = Q_ff⁻¹Q_fx. Mutable workspace.
 */
final class LimitedStep {
  private final BoxQp qp;
  private final double[] lower;
  private final double[] upper;
  private final double[] column;
  private final double[] step;

  LimitedStep(int inputs) {
    qp = new BoxQp(inputs);
    lower = new double[inputs];
    upper = new double[inputs];
    column = new double[inputs];
    step = new double[inputs];
  }

  /**
   * Writes [K k] about the control u, for a semidefinite Q_uu and the slopes [Q_ux Q_u].
   *
   * @return false if the action value has no minimum within the limits
   */
  boolean solve(
      DMatrixRMaj hessian, DMatrixRMaj slopes, double[] u, ControlLimits limits, DMatrixRMaj gain) {
    int last = slopes.numCols - 1;
    for (int row = 0; row < u.length; row++) {
      lower[row] = limits.min(row) - u[row];
      upper[row] = limits.max(row) - u[row];
    }
    try {
      qp.solve(hessian, column(slopes, last), lower, upper, step);
    } catch (ArithmeticException unbounded) {
      return false;
    }
    for (int j = 0; j <= last; j++) {
      qp.solveFree(column(slopes, j), column);
      for (int row = 0; row < u.length; row++) {
        gain.unsafe_set(row, j, j < last ? column[row] : -step[row]);
      }
    }
    return true;
  }

  /**
   * Turns the last step into a feedback that is meant to be clipped. An input a that is clamped at
   * b gets uₐ = b − λ/Qₐₐ, with λ for the action value's slope in it. So it stays at its limit
   * while that slope points outwards, and leaves it in a state where it does not.
   */
  void release(DMatrixRMaj hessian, DMatrixRMaj slopes, DMatrixRMaj gain, DMatrixRMaj released) {
    released.setTo(gain);
    for (int row = 0; row < gain.numRows; row++) {
      double curvature = hessian.unsafe_get(row, row);
      for (int j = 0; j < gain.numCols && qp.isClamped(row) && curvature > 0; j++) {
        double slope = slopes.unsafe_get(row, j);
        for (int other = 0; other < gain.numRows; other++) {
          slope -= hessian.unsafe_get(row, other) * gain.unsafe_get(other, j);
        }
        released.add(row, j, slope / curvature);
      }
    }
  }

  private double[] column(DMatrixRMaj matrix, int j) {
    for (int row = 0; row < column.length; row++) {
      column[row] = matrix.unsafe_get(row, j);
    }
    return column;
  }
}
