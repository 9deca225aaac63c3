package org.dualhedge.control.internal;

import java.util.ArrayList;
import java.util.List;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * A copy of one stage's functions about a point v = [x; u]: the step and the noise to first order,
 * and the cost to second. At the horizon there is only the cost. Mutable.
 */
final class Expansion {
  final double[] point;
  final double[] next;
  final DMatrixRMaj jacobian;
  final DMatrixRMaj noise;
  final List<DMatrixRMaj> noiseJacobians = new ArrayList<>();

  /** GG′, in its lower triangle. */
  final DMatrixRMaj covariance;

  final double[] gradient;
  final DMatrixRMaj hessian;
  double cost;
  double discount;

  /** f − Jv, the linear step from the origin. */
  private final double[] offset;

  Expansion(int n, int m) {
    point = new double[n + m];
    next = new double[n];
    offset = new double[n];
    jacobian = new DMatrixRMaj(n, n + m);
    noise = new DMatrixRMaj(n, 0);
    covariance = new DMatrixRMaj(n, n);
    gradient = new double[n + m];
    hessian = new DMatrixRMaj(n + m, n + m);
  }

  void set(StageModel model, int t, double[] x, double[] u) {
    int n = next.length;
    for (int j = 0; j < point.length; j++) {
      point[j] = j < n ? x[j] : u[j - n];
    }
    cost = model.cost(t, x, u);
    model.costDerivatives(t, x, u, gradient, hessian);
    if (t == model.horizon()) {
      return;
    }
    discount = model.discount();
    model.step(t, x, u, next);
    jacobian.setTo(model.stepJacobian(t, x, u));
    noise.setTo(model.noiseRoot(t, x, u));
    for (int i = 0, draws = noise.numCols; i < n; i++) {
      offset[i] = next[i] - Matrices.rowTimes(jacobian, i, point);
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int draw = 0; draw < draws; draw++) {
          sum += noise.data[i * draws + draw] * noise.data[j * draws + draw];
        }
        covariance.data[i * n + j] = sum;
      }
    }
    noiseJacobians.clear();
    List<DMatrixRMaj> varying = model.noiseJacobians(t, x, u);
    for (int draw = 0; draw < varying.size(); draw++) {
      noiseJacobians.add(varying.get(draw).copy());
    }
  }

  /** Writes the linear step. */
  void step(double[] x, double[] u, double[] result) {
    double[] entries = jacobian.data;
    for (int i = 0, at = 0; i < offset.length; i++) {
      double sum = offset[i];
      for (double entry : x) {
        sum += entries[at++] * entry;
      }
      for (double entry : u) {
        sum += entries[at++] * entry;
      }
      result[i] = sum;
    }
  }
}
