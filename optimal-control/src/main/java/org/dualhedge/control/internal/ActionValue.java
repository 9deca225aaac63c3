package org.dualhedge.control.internal;

import java.util.Arrays;
import java.util.Objects;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.kernel.Panel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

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
  private final Expansion own;

  /** The point v, or null for the origin. */
  private double @Nullable [] point;

  private final double[] column;
  private final double[] row;

  /** [Q_ux Q_u], and the same under a feedback. */
  private final DMatrixRMaj slopes;

  private final DMatrixRMaj residual;
  private final DMatrixRMaj curvature;

  // J, PJ, Q_vv, K, the residual and the new P.
  private final Panel map;
  private final Panel product;
  private final Panel sum;
  private final Panel wide;
  private final Panel shortfall;
  private final Panel earlier;

  /** Null for a large stage. */
  private final @Nullable StageKernels kernels;

  private final double[] work;

  /** Room for that many states and inputs. */
  public ActionValue(int states, int inputs) {
    this(states, inputs, states + inputs <= StageKernels.LARGEST);
  }

  ActionValue(int states, int inputs, boolean compiled) {
    kernels = compiled ? StageKernels.of(states, inputs) : null;
    work = new double[kernels == null ? 0 : kernels.workspace()];
    n = states;
    m = inputs;
    gradient = new double[n + m];
    hessian = new DMatrixRMaj(n + m, n + m);
    next = new double[n];
    own = new Expansion(n, m);
    column = new double[n];
    row = new double[n + m];
    slopes = new DMatrixRMaj(m, n + 1);
    residual = slopes.createLike();
    wide = new Panel(m, n + 1);
    shortfall = new Panel(m, n + 1);
    curvature = new DMatrixRMaj(m, m);
    earlier = new Panel(n, n);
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

  /** Expands Q about a point. */
  public void expand(StageModel model, int t, double[] x, double[] u, CostToGo later) {
    own.set(model, t, x, u);
    expand(own, later);
  }

  void expand(Expansion stage, CostToGo later) {
    takeCost(stage);
    double expected = later.constant;
    double spread = 0;
    for (int i = 0; i < n; i++) {
      double pull = 0;
      for (int j = 0, at = i * n; j < n; j++, at++) {
        pull += later.hessian.data[at] * stage.next[j];
        spread += later.hessian.data[at] * stage.covariance.data[at];
      }
      next[i] = stage.next[i];
      column[i] = later.slope[i] + pull;
      expected += (later.slope[i] + pull / 2) * next[i];
    }
    value += stage.discount * (expected + spread / 2);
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

  /** Finds Q_vv alone, for a stage's own Hessian and a step, if one follows. */
  void expandCurvature(DMatrixRMaj ofCost, @Nullable Expansion stage, CostToGo later) {
    value = 0;
    point = null;
    Arrays.fill(gradient, 0);
    Arrays.fill(column, 0);
    System.arraycopy(ofCost.data, 0, hessian.data, 0, hessian.data.length);
    if (stage != null) {
      addComposition(stage.discount, later.hessian, stage.jacobian);
    }
  }

  /** Adds a further cost, which is a quadratic in v, to what has just been expanded. */
  void add(CostToGo cost) {
    double[] v = Objects.requireNonNull(point);
    value += cost.at(v);
    for (int a = 0; a < n + m; a++) {
      gradient[a] += cost.slope[a] + Matrices.rowTimes(cost.hessian, a, v);
    }
    CommonOps_DDRM.addEquals(hessian, cost.hessian);
  }

  private void takeCost(Expansion stage) {
    value = stage.cost;
    point = stage.point;
    System.arraycopy(stage.gradient, 0, gradient, 0, n + m);
    System.arraycopy(stage.hessian.data, 0, hessian.data, 0, hessian.data.length);
  }

  /** Adds βJ′·column to the gradient, and βJ′PJ to the Hessian. */
  private void addComposition(double discount, DMatrixRMaj p, DMatrixRMaj jacobian) {
    int size = n + m;
    if (kernels != null) {
      System.arraycopy(gradient, 0, work, 0, size);
      work[size] = discount;
      System.arraycopy(column, 0, work, size + 1, n);
      kernels.compose().run(work, p.data, jacobian.data, hessian.data, 0);
      System.arraycopy(work, 0, gradient, 0, size);
      return;
    }
    for (int i = 0, at = 0; i < n; i++) {
      for (int a = 0; a < size; a++) {
        gradient[a] += discount * column[i] * jacobian.data[at++];
      }
    }
    map.set(0, jacobian);
    product.zero();
    product.addProduct(1, p, map);
    sum.set(0, hessian);
    sum.addLowerProduct(discount, jacobian, product);
    sum.getSymmetric(hessian);
  }

  /** Writes H = Q_uu and F = [Q_ux Q_u], and tells whether they are finite. */
  boolean writeControlRows(DMatrixRMaj h, DMatrixRMaj f) {
    double total = 0;
    for (int a = 0, at = n * (n + m); a < m; a++) {
      for (int j = 0; j < n; j++, at++) {
        f.data[a * (n + 1) + j] = hessian.data[at];
        total += hessian.data[at];
      }
      for (int b = 0; b < m; b++, at++) {
        h.data[a * m + b] = hessian.data[at];
        total += hessian.data[at];
      }
      f.data[a * (n + 1) + n] = gradient[n + a];
      total += gradient[n + a];
    }
    return Double.isFinite(total);
  }

  /** Rewrites the same quadratic about v = 0. */
  void moveToOrigin() {
    for (int a = 0; point != null && a < point.length; a++) {
      double pull = Matrices.rowTimes(hessian, a, point);
      value -= (gradient[a] - pull / 2) * point[a];
      gradient[a] -= pull;
    }
    point = null;
  }

  /**
   * Writes the cost-to-go under the feedback δu = −K[δx; 1] about the point. It is semidefinite
   * wherever Q is, whatever K is.
   */
  public void follow(DMatrixRMaj gain, CostToGo result) {
    if (kernels == null) {
      substitute(gain, result);
    } else {
      System.arraycopy(gradient, 0, work, 0, n + m);
      work[n + m] = value;
      kernels.follow().run(work, hessian.data, gain.data, result.hessian.data, 0);
      result.constant = work[n + m];
      System.arraycopy(work, n + m + 1, result.slope, 0, n);
    }
    if (point != null) {
      result.moveFrom(point);
    }
  }

  /** Writes P, and the value and the gradient at the point. */
  private void substitute(DMatrixRMaj gain, CostToGo result) {
    int size = n + m;
    result.constant = value;
    for (int i = 0; i < n; i++) {
      System.arraycopy(hessian.data, i * size, result.hessian.data, i * n, n);
      result.slope[i] = gradient[i];
    }
    writeControlRows(curvature, slopes);
    wide.set(0, gain);
    earlier.set(0, result.hessian);
    earlier.addLowerProduct(-1, slopes, wide);
    shortfall.set(0, slopes);
    shortfall.addProduct(-1, curvature, wide);
    earlier.addLowerProduct(-1, gain, shortfall);
    earlier.getSymmetric(result.hessian);
    shortfall.get(0, residual);
    for (int a = 0; a < m; a++) {
      double step = gain.get(a, n);
      double left = residual.get(a, n);
      for (int i = 0; i < n; i++) {
        result.slope[i] -= slopes.unsafe_get(a, i) * step + gain.unsafe_get(a, i) * left;
      }
      result.constant -= step * (gradient[n + a] + left) / 2;
    }
  }
}
