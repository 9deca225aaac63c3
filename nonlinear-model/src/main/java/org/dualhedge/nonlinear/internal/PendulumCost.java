package org.dualhedge.nonlinear.internal;

import org.dualhedge.nonlinear.StageCost;
import org.dualhedge.nonlinear.TerminalCost;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/** ½ (x′Qx + Ru²) for a decision, and ½ x′Qx for the final state. */
final class PendulumCost implements StageCost, TerminalCost {
  private final DMatrixRMaj q;
  private final double r;

  PendulumCost(DMatrixRMaj q, double r) {
    this.q = q;
    this.r = r;
  }

  @Override
  public double at(double[] x) {
    return 0.5 * (x[0] * Matrices.rowTimes(q, 0, x) + x[1] * Matrices.rowTimes(q, 1, x));
  }

  @Override
  public double at(int t, double[] x, double[] u) {
    return at(x) + 0.5 * r * u[0] * u[0];
  }

  @Override
  public boolean derivatives(double[] x, double[] gradient, DMatrixRMaj hessian) {
    for (int i = 0; i < 2; i++) {
      gradient[i] = Matrices.rowTimes(q, i, x);
      hessian.unsafe_set(i, 0, q.unsafe_get(i, 0));
      hessian.unsafe_set(i, 1, q.unsafe_get(i, 1));
    }
    return true;
  }

  @Override
  public boolean derivatives(
      int t, double[] x, double[] u, double[] gradient, DMatrixRMaj hessian) {
    gradient[2] = r * u[0];
    hessian.unsafe_set(2, 2, r);
    return derivatives(x, gradient, hessian);
  }
}
