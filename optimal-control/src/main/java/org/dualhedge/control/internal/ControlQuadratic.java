package org.dualhedge.control.internal;

import java.util.Arrays;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.BoxQp;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The part of an {@link ActionValue} that depends on the control, ½u′Hu + u′(Fδx + g), where δx is
 * the state less that of the expansion. Mutable.
 */
public final class ControlQuadratic {
  /** What the quadratics of one thread share. */
  public static final class Workspace {
    private final int n;
    private final int m;
    private final SemidefiniteSolver solver;
    private final SemidefiniteSolver inverter;
    private final DMatrixRMaj identity;
    private final BoxQp box;
    private final double[] zero;
    private final double[] slope;
    private final double[] lower;
    private final double[] upper;
    private @Nullable ActionValue actionValue;

    /** For that many states and inputs. */
    public Workspace(int states, int inputs) {
      n = states;
      m = inputs;
      solver = SemidefiniteSolver.compiled(m, n + 1);
      inverter = SemidefiniteSolver.compiled(m, m);
      identity = CommonOps_DDRM.identity(m);
      box = new BoxQp(m);
      zero = new double[n];
      slope = new double[m];
      lower = new double[m];
      upper = new double[m];
    }

    /** The action value that was last expanded. It is made on first use. */
    ActionValue actionValue() {
      if (actionValue == null) {
        actionValue = new ActionValue(n, m);
      }
      return actionValue;
    }
  }

  private final Workspace shared;
  private final int n;
  private final int m;
  private final DMatrixRMaj hessian;
  private final DMatrixRMaj slopes;
  private final DMatrixRMaj gain;
  private boolean solved;
  private boolean definite;

  /** Zero. */
  public ControlQuadratic(Workspace shared) {
    this.shared = shared;
    n = shared.n;
    m = shared.m;
    hessian = new DMatrixRMaj(m, m);
    slopes = new DMatrixRMaj(m, n + 1);
    gain = slopes.createLike();
  }

  /**
   * Expands a model's action value about a point, and drops any negative curvature.
   *
   * @param further a cost of the stage beside the model's, as a quadratic in [x; u]; null for none
   */
  public void expand(
      StageModel model, int t, double[] x, double[] u, CostToGo later, @Nullable CostToGo further) {
    shared.actionValue().expand(model, t, x, u, later);
    if (further != null) {
      shared.actionValue().add(further);
    }
    takeActionValue(model, u);
  }

  /** Becomes the part of the workspace's action value, which was expanded about that control. */
  void takeActionValue(StageModel model, double[] u) {
    ActionValue value = shared.actionValue();
    if (!model.isLinearQuadratic()) {
      Matrices.convexify(value.hessian);
    }
    value.writeControlRows(hessian, slopes);
    for (int i = 0; i < m; i++) {
      addSlope(i, -Matrices.rowTimes(hessian, i, u));
    }
  }

  /** Becomes another quadratic, expanded about the state that lies δx from its own. */
  void set(ControlQuadratic other, double[] deviation) {
    System.arraycopy(other.hessian.data, 0, hessian.data, 0, m * m);
    System.arraycopy(other.slopes.data, 0, slopes.data, 0, m * (n + 1));
    System.arraycopy(other.gain().data, 0, gain.data, 0, m * (n + 1));
    for (int i = 0; i < m; i++) {
      slopes.data[i * (n + 1) + n] = affine(other.slopes, i, deviation);
      gain.data[i * (n + 1) + n] = affine(other.gain, i, deviation);
    }
    solved = true;
    definite = other.definite;
  }

  /** Becomes zero. */
  public void clear() {
    Arrays.fill(hessian.data, 0);
    Arrays.fill(slopes.data, 0);
    solved = false;
  }

  /** Adds a multiple of another. */
  public void add(double weight, ControlQuadratic other) {
    for (int at = 0; at < m * m; at++) {
      hessian.data[at] += weight * other.hessian.data[at];
    }
    for (int at = 0; at < m * (n + 1); at++) {
      slopes.data[at] += weight * other.slopes.data[at];
    }
    solved = false;
  }

  /** Adds a multiple of ½(u − c)′H(u − c), but for its constant. */
  public void add(double weight, DMatrixRMaj curvature, double[] centre) {
    for (int at = 0; at < m * m; at++) {
      hessian.data[at] += weight * curvature.data[at];
    }
    for (int i = 0; i < m; i++) {
      addSlope(i, -weight * Matrices.rowTimes(curvature, i, centre));
    }
  }

  /** Adds to one entry of g. */
  public void addSlope(int input, double amount) {
    slopes.data[input * (n + 1) + n] += amount;
    solved = false;
  }

  /** The live H, which is not to be changed. */
  public DMatrixRMaj hessian() {
    return hessian;
  }

  /** The live K = H⁻¹[F g], for which −K[δx; 1] is the best control without limits. */
  public DMatrixRMaj gain() {
    if (solved) {
      return gain;
    }
    definite = m == 1 ? hessian.data[0] > 0 : shared.solver.solveDefinite(hessian, slopes, gain);
    if (!definite) {
      shared.solver.solve(hessian, slopes, gain);
    } else if (m == 1) {
      for (int j = 0; j <= n; j++) {
        gain.data[j] = slopes.data[j] / hessian.data[0];
      }
    }
    solved = true;
    return gain;
  }

  /** Writes H⁻¹; its pseudo-inverse if H is singular. */
  public void invert(DMatrixRMaj inverse) {
    shared.inverter.solve(hessian, shared.identity, inverse);
  }

  /** The value at δx = 0. */
  public double at(double[] control) {
    double sum = 0;
    for (int i = 0; i < m; i++) {
      sum += control[i] * (slopes.data[i * (n + 1) + n] + slope(i, control)) / 2;
    }
    return sum;
  }

  /** The derivative in one input there. */
  public double slope(int input, double[] control) {
    return slopes.data[input * (n + 1) + n] + Matrices.rowTimes(hessian, input, control);
  }

  /** As {@link #minimise(double[], ControlLimits, double[])}, at δx = 0. */
  public void minimise(ControlLimits limits, double[] control) {
    minimise(shared.zero, limits, control);
  }

  /** The same without limits; of least norm if there are several. */
  public void minimise(double[] control) {
    for (int i = 0; i < m; i++) {
      control[i] = 0 - gain().data[i * (n + 1) + n];
    }
  }

  /**
   * Writes the best control within the limits, and tells whether they bind.
   *
   * @throws ArithmeticException if there is no best one
   */
  boolean minimise(double[] deviation, ControlLimits limits, double[] control) {
    for (int i = 0; i < m; i++) {
      control[i] = 0 - affine(gain(), i, deviation);
    }
    boolean binds = limits.clip(control) || (!definite && limits.isBounded());
    if (binds && (m > 1 || !definite)) {
      for (int i = 0; i < m; i++) {
        shared.slope[i] = affine(slopes, i, deviation);
        shared.lower[i] = limits.min(i);
        shared.upper[i] = limits.max(i);
      }
      shared.box.solve(hessian, shared.slope, shared.lower, shared.upper, control);
    }
    return binds;
  }

  /** Where the limits have just bound, adds a multiple of the gain on δx of the free inputs. */
  void addFreeGain(double weight, DMatrixRMaj sum) {
    for (int j = 0; j < n && (m > 1 || !definite); j++) {
      for (int i = 0; i < m; i++) {
        shared.slope[i] = slopes.data[i * (n + 1) + j];
      }
      shared.box.solveFree(shared.slope, shared.slope);
      for (int i = 0; i < m; i++) {
        sum.data[i * (n + 1) + j] += weight * shared.slope[i];
      }
    }
  }

  /** One row of a matrix times [δx; 1]. */
  private double affine(DMatrixRMaj matrix, int row, double[] deviation) {
    double sum = matrix.data[row * (n + 1) + n];
    for (int j = 0; j < n; j++) {
      sum += matrix.data[row * (n + 1) + j] * deviation[j];
    }
    return sum;
  }
}
