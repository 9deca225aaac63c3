package org.dualhedge.control.internal;

import java.util.List;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * One stage of dynamic programming: Q(x, u) = l(x, u) + β E V(x⁺), expanded to second order about a
 * point as in iterative LQG (Todorov and Li 2005). With v = [x; u], J = ∂f/∂v and a column c of G
 * for each draw of noise,
 *
 * <pre>
 * Q_v  = l_v  + βJ′(Pf + s) + β Σ c_v′Pc
 * Q_vv = l_vv + βJ′PJ       + β Σ c_v′Pc_v
 * </pre>
 *
 * <p>It is exact for a linear-quadratic model. Mutable workspace.
 */
public final class ActionValue {
  /** Q_v. */
  public final double[] gradient;

  /** Q_vv. */
  public final DMatrixRMaj hessian;

  /** The live f at the point. */
  public final double[] next;

  /** Q at the point. */
  public double value;

  private final int n;
  private final int m;
  private final double[] state;
  private final double[] column;
  private final double[] row;

  /** Room for that many states and inputs. */
  public ActionValue(int states, int inputs) {
    n = states;
    m = inputs;
    gradient = new double[n + m];
    hessian = new DMatrixRMaj(n + m, n + m);
    next = new double[n];
    state = new double[n];
    column = new double[n];
    row = new double[n + m];
  }

  /** Writes the expansion of the final cost about a state. */
  public void terminal(StageModel model, double[] x, double[] u, CostToGo result) {
    System.arraycopy(x, 0, state, 0, n);
    value = model.cost(model.horizon(), x, u);
    model.costDerivatives(model.horizon(), x, u, gradient, hessian);
    follow(new DMatrixRMaj(m, n + 1), result);
  }

  /** Q at a point, without its derivatives. It sets {@link #value} and {@link #next}. */
  public double evaluate(StageModel model, int t, double[] x, double[] u, CostToGo later) {
    model.step(t, x, u, next);
    DMatrixRMaj noise = model.noiseRoot(t, x, u);
    double spread = 0;
    for (int draw = 0; draw < noise.numCols; draw++) {
      select(noise, draw);
      for (int i = 0; i < n; i++) {
        spread += column[i] * Matrices.rowTimes(later.hessian, i, column);
      }
    }
    value = model.cost(t, x, u) + model.discount() * (later.at(next) + spread / 2);
    return value;
  }

  /** Expands Q about a point. */
  public void expand(StageModel model, int t, double[] x, double[] u, CostToGo later) {
    System.arraycopy(x, 0, state, 0, n);
    evaluate(model, t, x, u, later);
    model.costDerivatives(t, x, u, gradient, hessian);
    addComposition(model.discount(), later, 1, next, model.stepJacobian(t, x, u));
    List<DMatrixRMaj> varying = model.noiseJacobians(t, x, u);
    for (int draw = 0; draw < varying.size(); draw++) {
      select(model.noiseRoot(t, x, u), draw);
      addComposition(model.discount(), later, 0, column, varying.get(draw));
    }
  }

  private void select(DMatrixRMaj matrix, int j) {
    for (int i = 0; i < n; i++) {
      column[i] = matrix.unsafe_get(i, j);
    }
  }

  /** Adds the derivatives of βV(origin + Jδv), with the part that is linear in V weighted. */
  private void addComposition(
      double discount, CostToGo later, double linear, double[] origin, DMatrixRMaj jacobian) {
    int size = n + m;
    double[] j = jacobian.data;
    double[] p = later.hessian.data;
    for (int i = 0; i < n; i++) {
      double slope = linear * later.slope[i] + Matrices.rowTimes(later.hessian, i, origin);
      for (int b = 0; b < size; b++) {
        double sum = 0;
        for (int k = 0; k < n; k++) {
          sum += p[i * n + k] * j[k * size + b];
        }
        row[b] = sum;
      }
      for (int a = 0; a < size; a++) {
        double entry = discount * j[i * size + a];
        gradient[a] += entry * slope;
        for (int b = 0; entry != 0 && b < size; b++) {
          hessian.data[a * size + b] += entry * row[b];
        }
      }
    }
  }

  /**
   * Writes the cost-to-go under the feedback δu = −K[δx; 1] about the point. It is semidefinite
   * wherever Q is, whatever K is.
   */
  public void follow(DMatrixRMaj gain, CostToGo result) {
    int size = n + m;
    double[] k = gain.data;
    double atPoint = value;
    for (int j = 0; j <= n; j++) {
      // Q's gradient for a unit of one state or, last, at δx = 0.
      for (int a = 0; a < size; a++) {
        double sum = j < n ? hessian.data[a * size + j] : gradient[a];
        for (int input = 0; input < m; input++) {
          sum -= hessian.data[a * size + n + input] * k[input * (n + 1) + j];
        }
        row[a] = sum;
      }
      for (int i = 0; i < n && i <= j; i++) {
        double sum = row[i];
        for (int input = 0; input < m; input++) {
          sum -= k[input * (n + 1) + i] * row[n + input];
        }
        if (j < n) {
          result.hessian.data[i * n + j] = sum;
          result.hessian.data[j * n + i] = sum;
        } else {
          result.slope[i] = sum;
        }
      }
    }
    for (int input = 0; input < m; input++) {
      atPoint -= k[input * (n + 1) + n] * (gradient[n + input] + row[n + input]) / 2;
    }
    for (int i = 0; i < n; i++) {
      double pull = Matrices.rowTimes(result.hessian, i, state);
      atPoint -= (result.slope[i] - pull / 2) * state[i];
      result.slope[i] -= pull;
    }
    result.constant = atPoint;
  }
}
