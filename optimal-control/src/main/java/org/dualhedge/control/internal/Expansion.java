package org.dualhedge.control.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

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

  /** GG′. */
  final DMatrixRMaj covariance;

  final double[] gradient;
  final DMatrixRMaj hessian;
  double cost;
  double discount;

  /** f − Jv, the linear step from the origin, which is worked out when it is first needed. */
  private final double[] offset;

  private boolean hasOffset;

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
    cost = model.cost(t, x, u);
    if (t < model.horizon()) {
      model.step(t, x, u, next);
    }
    differentiate(model, t, x, u);
  }

  /** The same about a simulated path, which has the values already. */
  void set(StageModel model, int t, Path path) {
    cost = path.costs[t];
    if (t < model.horizon()) {
      System.arraycopy(path.states[t + 1], 0, next, 0, next.length);
    }
    differentiate(model, t, path.states[t], path.controls[t]);
  }

  private void differentiate(StageModel model, int t, double[] x, double[] u) {
    int n = next.length;
    for (int j = 0; j < point.length; j++) {
      point[j] = j < n ? x[j] : u[j - n];
    }
    model.costDerivatives(t, x, u, gradient, hessian);
    if (t == model.horizon()) {
      return;
    }
    discount = model.discount();
    jacobian.setTo(model.stepJacobian(t, x, u));
    hasOffset = false;
    DMatrixRMaj root = model.noiseRoot(t, x, u);
    if (!Arrays.equals(
        root.data, 0, root.getNumElements(), noise.data, 0, noise.getNumElements())) {
      noise.setTo(root);
      CommonOps_DDRM.multTransB(noise, noise, covariance);
    }
    noiseJacobians.clear();
    List<DMatrixRMaj> varying = model.noiseJacobians(t, x, u);
    for (int draw = 0; draw < varying.size(); draw++) {
      noiseJacobians.add(varying.get(draw).copy());
    }
  }

  /** Whether that is the point. */
  boolean isAbout(double[] x, double[] u) {
    int n = next.length;
    for (int j = 0; j < point.length; j++) {
      if (point[j] != (j < n ? x[j] : u[j - n])) {
        return false;
      }
    }
    return true;
  }

  /** Writes the linear step. */
  void step(double[] x, double[] u, double[] result) {
    for (int i = 0; !hasOffset && i < offset.length; i++) {
      offset[i] = next[i] - Matrices.rowTimes(jacobian, i, point);
    }
    hasOffset = true;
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
