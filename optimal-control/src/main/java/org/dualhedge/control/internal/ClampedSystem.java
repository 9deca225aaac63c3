package org.dualhedge.control.internal;

import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;

/**
 * The equations HK = F for a stage's gain, where some inputs c are clamped at b and the others f
 * are free (Tassa, Mansard and Todorov 2014):
 *
 * <pre>K_c = [0, −b]     H_ff K_f = F_f + [0, H_fc b]</pre>
 *
 * <p>Mutable workspace.
 */
final class ClampedSystem {
  /** A slope this small, beside the terms that it sums, is the error of finite differences. */
  private static final double FLAT = 1e-7;

  /** H and F, in which each clamped input stands alone. */
  final DMatrixRMaj h;

  final DMatrixRMaj f;

  private final int m;
  private final int columns;
  private final SemidefiniteSolver solver;

  ClampedSystem(int n, int m) {
    this.m = m;
    columns = n + 1;
    h = new DMatrixRMaj(m, m);
    f = new DMatrixRMaj(m, columns);
    solver = SemidefiniteSolver.compiled(m, columns);
  }

  /** Takes a stage's equations, with those of its clamped inputs replaced by uₐ = b. */
  void set(StageFeedback stage) {
    h.setTo(stage.h);
    f.setTo(stage.f);
    for (int a = 0; a < m; a++) {
      for (int other = 0; other < m && stage.isClamped(a); other++) {
        f.add(other, columns - 1, stage.h.get(other, a) * stage.clamps[a]);
        h.set(other, a, 0);
        h.set(a, other, 0);
      }
    }
    StageFeedback.impose(stage.clamps, f.data, 0, columns);
    for (int a = 0; a < m; a++) {
      if (stage.isClamped(a)) {
        h.set(a, a, Math.abs(stage.h.get(a, a)));
        f.data[(a + 1) * columns - 1] *= h.get(a, a);
      }
    }
  }

  /** Writes K, unless H is not positive definite. */
  boolean solveDefinite(DMatrixRMaj gain) {
    return solver.solveDefinite(h, f, gain);
  }

  /** Writes the K of least norm, for a semidefinite H. */
  void solve(DMatrixRMaj gain) {
    solver.solve(h, f, gain);
  }

  /** Writes K, unless H has negative curvature or the value falls along a direction with none. */
  boolean solveIfBounded(double[] state, DMatrixRMaj gain) {
    if (solveDefinite(gain)) {
      return true;
    }
    if (!Matrices.isConvex(h)) {
      return false;
    }
    solve(gain);
    for (int a = 0; a < m; a++) {
      double slope = 0;
      double size = h.get(a, a);
      for (int j = 0; j < columns; j++) {
        double z = j < state.length ? state[j] : 1;
        slope += f.get(a, j) * z;
        size += Math.abs(f.get(a, j) * z);
        for (int b = 0; b < m; b++) {
          slope -= h.get(a, b) * gain.get(b, j) * z;
        }
      }
      if (Math.abs(slope) > FLAT * size) {
        return false;
      }
    }
    return true;
  }

  /**
   * Replaces each clamped input's equation by uₐ = b − λ/Hₐₐ, with λ for the slope in it under the
   * stage's gain. This feedback is meant to be clipped: it stays at b for as long as the slope
   * points outwards, and leaves the limit in a state where it does not.
   */
  void relax(StageFeedback stage) {
    for (int a = 0; a < m; a++) {
      if (stage.isClamped(a) && stage.h.get(a, a) > 0) {
        for (int j = 0; j < columns; j++) {
          double sum = stage.f.get(a, j);
          for (int b = 0; b < m; b++) {
            sum -= b == a ? 0 : stage.h.get(a, b) * stage.gain.get(b, j);
          }
          f.set(a, j, sum);
        }
      }
    }
  }

  /** Writes a solved stage's feedback in the {@linkplain #relax relaxed} form. */
  void writeRelaxed(StageFeedback stage, double[] gains, int start) {
    set(stage);
    relax(stage);
    for (int a = 0, at = 0; a < m; a++) {
      boolean relaxed = stage.isClamped(a) && h.get(a, a) > 0;
      for (int j = 0; j < columns; j++, at++) {
        gains[start + at] = relaxed ? f.data[at] / h.get(a, a) : stage.gain.data[at];
      }
    }
  }
}
