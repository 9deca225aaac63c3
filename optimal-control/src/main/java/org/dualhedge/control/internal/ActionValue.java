package org.dualhedge.control.internal;

import java.util.Arrays;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.kernel.Panel;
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
  /** With fewer entries in v, copying into a {@link Panel} takes longer than its products save. */
  private static final int SMALLEST_PANEL = 6;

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
  private final Expansion own;
  private final double[] point;
  private final double[] column;
  private final double[] row;

  /** Q_u under a feedback, for a unit of each state and, last, at δx = 0. */
  private final double[] residual;

  // J, PJ and Q_vv.
  private final Panel map;
  private final Panel product;
  private final Panel sum;

  /** Room for that many states and inputs. */
  public ActionValue(int states, int inputs) {
    n = states;
    m = inputs;
    gradient = new double[n + m];
    hessian = new DMatrixRMaj(n + m, n + m);
    next = new double[n];
    own = new Expansion(n, m);
    point = new double[n + m];
    column = new double[n];
    row = new double[n + m];
    residual = new double[m * (n + 1)];
    map = new Panel(n, n + m);
    product = new Panel(n, n + m);
    sum = new Panel(n + m, n + m);
  }

  /** Writes the expansion of the final cost about a state. */
  public void terminal(StageModel model, double[] x, double[] u, CostToGo result) {
    own.set(model, model.horizon(), x, u);
    terminal(own, result);
  }

  void terminal(Expansion stage, CostToGo result) {
    takeCost(stage);
    follow(new DMatrixRMaj(m, n + 1), result);
  }

  /** Q at a point, without its derivatives. It sets {@link #value} and {@link #next}. */
  public double evaluate(StageModel model, int t, double[] x, double[] u, CostToGo later) {
    model.step(t, x, u, next);
    double spread = later.spread(model.noiseRoot(t, x, u));
    value = model.cost(t, x, u) + model.discount() * (later.at(next) + spread);
    return value;
  }

  /** Expands Q about a point. */
  public void expand(StageModel model, int t, double[] x, double[] u, CostToGo later) {
    own.set(model, t, x, u);
    expand(own, later);
  }

  void expand(Expansion stage, CostToGo later) {
    takeCost(stage);
    double expected = later.constant;
    for (int i = 0; i < n; i++) {
      next[i] = stage.next[i];
      double pull = Matrices.rowTimes(later.hessian, i, stage.next);
      column[i] = later.slope[i] + pull;
      expected += (later.slope[i] + pull / 2) * next[i];
      for (int j = 0, at = i * n; j <= i; j++, at++) {
        expected += (j < i ? 1 : 0.5) * later.hessian.data[at] * stage.covariance.data[at];
      }
    }
    value += stage.discount * expected;
    addComposition(stage.discount, later.hessian, stage.jacobian);
    for (int draw = 0; draw < stage.noiseJacobians.size(); draw++) {
      for (int i = 0; i < n; i++) {
        row[i] = stage.noise.unsafe_get(i, draw);
      }
      for (int i = 0; i < n; i++) {
        column[i] = Matrices.rowTimes(later.hessian, i, row);
      }
      addComposition(stage.discount, later.hessian, stage.noiseJacobians.get(draw));
    }
  }

  private void takeCost(Expansion stage) {
    value = stage.cost;
    for (int a = 0; a < point.length; a++) {
      point[a] = stage.point[a];
      gradient[a] = stage.gradient[a];
    }
    System.arraycopy(stage.hessian.data, 0, hessian.data, 0, hessian.data.length);
  }

  /** Adds βJ′·column to the gradient, and βJ′PJ to the Hessian. */
  private void addComposition(double discount, DMatrixRMaj p, DMatrixRMaj jacobian) {
    int size = n + m;
    double[] j = jacobian.data;
    for (int i = 0; i < n; i++) {
      for (int a = 0; a < size; a++) {
        gradient[a] += discount * column[i] * j[i * size + a];
      }
    }
    if (size >= SMALLEST_PANEL) {
      map.set(0, jacobian);
      product.zero();
      product.addProduct(1, p, map);
      sum.set(0, hessian);
      sum.addLowerProduct(discount, jacobian, product);
      sum.getSymmetric(hessian);
      return;
    }
    for (int a = 0; a < size; a++) {
      for (int i = 0; i < n; i++) {
        double entry = 0;
        for (int k = 0; k < n; k++) {
          entry += p.data[i * n + k] * j[k * size + a];
        }
        row[i] = discount * entry;
      }
      for (int b = 0; b <= a; b++) {
        double entry = hessian.data[a * size + b];
        for (int i = 0; i < n; i++) {
          entry += row[i] * j[i * size + b];
        }
        hessian.data[a * size + b] = entry;
        hessian.data[b * size + a] = entry;
      }
    }
  }

  /** Rewrites the same quadratic about v = 0. */
  void moveToOrigin() {
    for (int a = 0; a < point.length; a++) {
      double pull = Matrices.rowTimes(hessian, a, point);
      value -= (gradient[a] - pull / 2) * point[a];
      gradient[a] -= pull;
    }
    Arrays.fill(point, 0);
  }

  /**
   * Writes the cost-to-go under the feedback δu = −K[δx; 1] about the point. It is semidefinite
   * wherever Q is, whatever K is.
   */
  public void follow(DMatrixRMaj gain, CostToGo result) {
    int size = n + m;
    int columns = n + 1;
    double[] q = hessian.data;
    double[] k = gain.data;
    double atPoint = value;
    for (int a = 0; a < m; a++) {
      int start = (n + a) * size;
      for (int j = 0; j <= n; j++) {
        double entry = j < n ? q[start + j] : gradient[n + a];
        for (int b = 0; b < m; b++) {
          entry -= q[start + n + b] * k[b * columns + j];
        }
        residual[a * columns + j] = entry;
      }
      atPoint -= k[a * columns + n] * (gradient[n + a] + residual[a * columns + n]) / 2;
    }
    for (int i = 0; i < n; i++) {
      for (int j = i; j <= n; j++) {
        double entry = j < n ? q[i * size + j] : gradient[i];
        for (int a = 0, at = 0; a < m; a++, at += columns) {
          entry -= q[i * size + n + a] * k[at + j] + k[at + i] * residual[at + j];
        }
        if (j < n) {
          result.hessian.data[i * n + j] = entry;
          result.hessian.data[j * n + i] = entry;
        } else {
          result.slope[i] = entry;
        }
      }
    }
    result.constant = atPoint;
    result.moveFrom(point);
  }
}
