package org.dualhedge.control.internal;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The linear-quadratic problem of one step in a {@link BoundedProgram}. One Riccati pass factors
 * it, and each right-hand side then takes a pass of vectors backward and one forward (Rao, Wright
 * and Rawlings 1998). All is in current value, and indexed by time. Mutable workspace.
 */
final class NewtonSystem {
  /** The Hessian of each stage's own cost. The last has the cost-to-go's in its leading block. */
  final DMatrixRMaj[] hessians;

  /** The gradient in each stage's v, which a solve uses up. */
  final double[][] forces;

  /** The step in each stage's v. */
  final double[][] steps;

  private final BackwardPass pass;
  private final int n;
  private final int m;

  /** H⁻¹[F I], whose first columns are the gain K. */
  private final DMatrixRMaj[] solved;

  private final SemidefiniteSolver solver;
  private final DMatrixRMaj h;
  private final DMatrixRMaj right;
  private final DMatrixRMaj gain;
  private final CostToGo[] costsToGo;

  /** By time, a hash of the rows' stiffnesses from then on, for which that stage is factored. */
  private final long[] fingerprints;

  private int from;
  private int end;

  NewtonSystem(StageModel model, BackwardPass pass) {
    this.pass = pass;
    n = model.stateSize();
    m = model.controlSize();
    hessians = new DMatrixRMaj[model.horizon() + 1];
    forces = new double[hessians.length][n + m];
    steps = new double[hessians.length][n + m];
    solved = new DMatrixRMaj[model.horizon()];
    Arrays.setAll(solved, t -> new DMatrixRMaj(m, n + m));
    solver = SemidefiniteSolver.compiled(m, n + m);
    h = new DMatrixRMaj(m, m);
    right = new DMatrixRMaj(m, n + m);
    CommonOps_DDRM.insert(CommonOps_DDRM.identity(m), right, 0, n);
    gain = new DMatrixRMaj(m, n + 1);
    costsToGo = new CostToGo[hessians.length];
    Arrays.setAll(costsToGo, t -> new CostToGo(n));
    fingerprints = new long[hessians.length];
  }

  /** Drops the factored stages. Until then, those that would come out the same are kept. */
  void forget() {
    Arrays.fill(fingerprints, 0);
  }

  /** Factors the stages between two times, with the curvature of rows in order of time. */
  Status factor(int start, int stop, List<Inequality> rows) {
    from = start;
    end = stop;
    ActionValue value = pass.value;
    int row = rows.size() - 1;
    long fingerprint = end + 1L;
    for (int t = end; t >= from; t--) {
      int last = row;
      fingerprint = ActiveSet.mix(fingerprint, t);
      for (; row >= 0 && rows.get(row).time == t; row--) {
        Inequality own = rows.get(row);
        fingerprint =
            own.stiffness == 0
                ? fingerprint
                : ActiveSet.mix(fingerprint + own.family, own.stiffness);
      }
      if (fingerprint != fingerprints[t]) {
        fingerprints[t] = 0;
        value.expandCurvature(
            hessians[t], t == end ? null : pass.expansions[t], costsToGo[Math.min(t + 1, end)]);
        for (int k = last; k > row; k--) {
          rows.get(k).addCurvature(value.hessian);
        }
        gain.zero();
        Status status = t == end ? Status.CONVERGED : solveStage(t, value);
        if (status != Status.CONVERGED) {
          return status;
        }
        value.follow(gain, costsToGo[t]);
        fingerprints[t] = fingerprint;
      }
    }
    return Status.CONVERGED;
  }

  private Status solveStage(int t, ActionValue value) {
    if (!value.writeControlRows(h, gain)) {
      return Status.NOT_FINITE;
    }
    copyGain(gain, right);
    if (!solver.solveDefinite(h, right, solved[t])) {
      if (!Matrices.isConvex(h)) {
        return Status.NOT_CONVEX;
      }
      solver.solve(h, right, solved[t]);
    }
    copyGain(solved[t], gain);
    return Status.CONVERGED;
  }

  private void copyGain(DMatrixRMaj source, DMatrixRMaj target) {
    for (int a = 0; a < m; a++) {
      System.arraycopy(source.data, a * source.numCols, target.data, a * target.numCols, n);
    }
  }

  /** Finds the steps that minimise the factored problem with the forces. */
  void solve() {
    int size = n + m;
    for (int t = end - 1; t >= from; t--) {
      double[] q = forces[t];
      double[] jacobian = pass.expansions[t].jacobian.data;
      for (int i = 0, at = 0; i < n; i++) {
        double costate = pass.expansions[t].discount * forces[t + 1][i];
        for (int j = 0; j < size; j++) {
          q[j] += costate * jacobian[at++];
        }
      }
      // H⁻¹ is symmetric, so one product gives both the costate's change and the feedforward.
      double[] step = steps[t];
      Arrays.fill(step, 0);
      for (int a = 0, at = 0; a < m; a++) {
        for (int j = 0; j < size; j++) {
          step[j] -= q[n + a] * solved[t].data[at++];
        }
      }
      for (int j = 0; j < n; j++) {
        q[j] += step[j];
      }
    }
    Arrays.fill(steps[from], 0, n, 0);
    Arrays.fill(steps[end], 0);
    for (int t = from; t < end; t++) {
      for (int a = 0; a < m; a++) {
        steps[t][n + a] -= feedback(t, a, steps[t]);
      }
      for (int i = 0; i < n; i++) {
        steps[t + 1][i] = Matrices.rowTimes(pass.expansions[t].jacobian, i, steps[t]);
      }
    }
  }

  /** One entry of Kx. */
  double feedback(int t, int input, double[] x) {
    double sum = 0;
    for (int j = 0, at = input * (n + m); j < n; j++) {
      sum += solved[t].data[at++] * x[j];
    }
    return sum;
  }
}
