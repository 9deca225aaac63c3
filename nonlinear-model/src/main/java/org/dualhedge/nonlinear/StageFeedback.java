package org.dualhedge.nonlinear;

import java.util.Arrays;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.dualhedge.numerics.internal.Spectrum;
import org.ejml.data.DMatrixRMaj;

/**
 * The control u = ū − k − K(x − x̄) that minimises one stage's action value within its limits.
 * Mutable workspace.
 */
final class StageFeedback {
  /** A slope this small, beside the curvature, is round-off even where Q_uu is singular. */
  private static final double FLAT = 1e-7;

  /** The relative error of a curvature that comes from finite differences. */
  private static final double CURVATURE_ERROR = 1e-9;

  private final int n;
  private final int m;

  /** [K k]. */
  private final DMatrixRMaj gain;

  /** The same for users, who clip it; see {@link LimitedStep#release}. */
  private final DMatrixRMaj released;

  private final ControlLimits limits;

  private final double[] state;
  private final double[] control;
  private double saving;
  private final double[] curvatures;

  /** What the stages of one pass share. */
  static final class Workspace {
    private final DMatrixRMaj hessian;
    private final DMatrixRMaj slopes;
    private final double[] gradient;
    private final SemidefiniteSolver solver;
    private final LimitedStep limited;

    Workspace(int stateSize, int controlSize) {
      hessian = new DMatrixRMaj(controlSize, controlSize);
      slopes = new DMatrixRMaj(controlSize, stateSize + 1);
      gradient = new double[stateSize + controlSize];
      solver = new SemidefiniteSolver(controlSize);
      limited = new LimitedStep(controlSize);
    }
  }

  StageFeedback(int stateSize, int controlSize, ControlLimits limits) {
    this.limits = limits;
    n = stateSize;
    m = controlSize;
    gain = new DMatrixRMaj(m, n + 1);
    released = limits.isBounded() ? gain.createLike() : gain;
    state = new double[n];
    control = new double[m];
    curvatures = new double[n + m];
  }

  /**
   * Solves (Q_uu + damping) [K k] = [Q_ux Q_u] for an action value expanded about (x, u), or else
   * the box QP if that step leaves the limits.
   *
   * @return false if the action value has no minimum
   */
  boolean minimise(Quadratic value, double[] x, double[] u, double damping, Workspace workspace) {
    DMatrixRMaj controlHessian = workspace.hessian;
    System.arraycopy(x, 0, state, 0, n);
    System.arraycopy(u, 0, control, 0, m);
    double trace = 0;
    double slope = 0;
    for (int row = 0; row < m; row++) {
      int start = (n + row) * value.size;
      System.arraycopy(value.hessian.data, start, workspace.slopes.data, row * (n + 1), n);
      System.arraycopy(value.hessian.data, start + n, controlHessian.data, row * m, m);
      workspace.slopes.unsafe_set(row, n, value.gradient[n + row]);
      trace += Math.abs(controlHessian.unsafe_get(row, row));
      slope += Math.abs(value.gradient[n + row]);
    }
    Arrays.setAll(curvatures, j -> value.hessian.unsafe_get(j, j));
    for (int row = 0; row < m; row++) {
      controlHessian.data[row * m + row] += damping * Math.max(trace, slope) / m;
    }
    boolean hasMinimum = workspace.solver.solveDefinite(controlHessian, workspace.slopes, gain);
    if (!hasMinimum) {
      if (!Spectrum.isSemidefinite(controlHessian, CURVATURE_ERROR)) {
        return false;
      }
      workspace.solver.solve(controlHessian, workspace.slopes, gain);
      hasMinimum = unexplainedSlope(value) <= FLAT * (trace + slope);
    }
    if (limits.isBounded() && !(hasMinimum && keepsLimits())) {
      return minimiseWithinLimits(workspace);
    }
    if (limits.isBounded()) {
      released.setTo(gain);
    }
    saving = 0;
    for (int row = 0; row < m; row++) {
      saving += 0.5 * value.gradient[n + row] * gain.unsafe_get(row, n);
    }
    return hasMinimum;
  }

  private boolean keepsLimits() {
    for (int row = 0; row < m; row++) {
      double next = control[row] - gain.unsafe_get(row, n);
      if (next <= limits.min(row) || next >= limits.max(row)) {
        return false;
      }
    }
    return true;
  }

  private boolean minimiseWithinLimits(Workspace workspace) {
    if (!workspace.limited.solve(workspace.hessian, workspace.slopes, control, limits, gain)) {
      return false;
    }
    workspace.limited.release(workspace.hessian, workspace.slopes, gain, released);
    saving = 0;
    for (int row = 0; row < m; row++) {
      double slope = workspace.slopes.unsafe_get(row, n);
      for (int other = 0; other < m; other++) {
        slope -= 0.5 * workspace.hessian.unsafe_get(row, other) * gain.unsafe_get(other, n);
      }
      saving += slope * gain.unsafe_get(row, n);
    }
    return true;
  }

  /** |Q_u − Q_uu k|, which stays above zero if the value falls along a direction that is flat. */
  private double unexplainedSlope(Quadratic value) {
    double sum = 0;
    for (int row = 0; row < m; row++) {
      double slope = value.gradient[n + row];
      for (int other = 0; other < m; other++) {
        slope -= value.hessian.unsafe_get(n + row, n + other) * gain.unsafe_get(other, n);
      }
      sum += Math.abs(slope);
    }
    return sum;
  }

  /** Writes the cost-to-go of an action value under this feedback, δu = −k − Kδx. */
  void follow(Quadratic value, Workspace workspace, Quadratic costToGo) {
    double[] scratch = workspace.gradient;
    int size = value.size;
    double[] q = value.hessian.data;
    double[] k = gain.data;
    double[] s = costToGo.hessian.data;
    for (int column = 0; column <= n; column++) {
      // The action value's gradient in [x; u] per unit of one state, or, last, at δx = 0.
      for (int a = 0; a < size; a++) {
        double sum = column < n ? q[a * size + column] : value.gradient[a];
        for (int row = 0; row < m; row++) {
          sum -= q[a * size + n + row] * k[row * (n + 1) + column];
        }
        scratch[a] = sum;
      }
      for (int i = 0; i < n && i <= column; i++) {
        double sum = scratch[i];
        for (int row = 0; row < m; row++) {
          sum -= k[row * (n + 1) + i] * scratch[n + row];
        }
        if (column < n) {
          s[i * n + column] = sum;
          s[column * n + i] = sum;
        } else {
          costToGo.gradient[i] = sum;
        }
      }
    }
  }

  /** Writes u = ū − length·k − K(x − x̄). */
  void control(double length, double[] x, double[] u) {
    for (int row = 0; row < m; row++) {
      double sum = control[row] - length * gain.unsafe_get(row, n);
      for (int i = 0; i < n; i++) {
        sum -= gain.unsafe_get(row, i) * (x[i] - state[i]);
      }
      u[row] = sum;
    }
  }

  /** Writes this feedback, with its full step, as stage t of an affine schedule. */
  void write(int t, GainSchedule gains) {
    double[] entries = gains.buffer();
    int start = t * gains.stageSize();
    System.arraycopy(released.data, 0, entries, start, gains.stageSize());
    for (int row = 0; row < m; row++) {
      double shift = control[row];
      for (int i = 0; i < n; i++) {
        shift += released.unsafe_get(row, i) * state[i];
      }
      entries[start + row * (n + 1) + n] -= shift;
    }
  }

  /** What the full step saves, according to the expansion. */
  double saving() {
    return saving;
  }

  /** The live diagonal of the action value's Hessian in [x; u]. */
  double[] curvatures() {
    return curvatures;
  }

  /** Whether |k| is within the given share of |x̄| + |ū|. */
  boolean stepsLessThan(double share) {
    double step = 0;
    double size = 0;
    for (int row = 0; row < m; row++) {
      step += Math.abs(gain.unsafe_get(row, n));
      size += Math.abs(control[row]);
    }
    for (double entry : state) {
      size += Math.abs(entry);
    }
    return step <= share * size;
  }
}
