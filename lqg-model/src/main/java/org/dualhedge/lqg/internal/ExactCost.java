package org.dualhedge.lqg.internal;

import java.util.Arrays;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The expected cost of affine feedback in one scenario, without sampling. */
public final class ExactCost {
  private ExactCost() {}

  /**
   * Follows the gains backward and adds up z₀′Γ₀z₀/2 + Σₜ tr(Γ[t+1]·noise)/2. It measures states
   * and controls from their targets, so that a large set-point costs no digits.
   */
  public static double of(LqgModel model, int scenario, double[] initialState, GainSchedule gains) {
    int n = model.stateSize();
    int m = model.controlSize();
    if (gains.horizon() != model.horizon()
        || gains.gain(0).numRows != m
        || gains.gain(0).numCols != n) {
      throw new InvalidInputException(
          "gains", "expected " + model.horizon() + " stages of " + m + " x " + n + " gains");
    }
    double[] target = model.costs().target().data;
    double[] controlTarget = model.costs().controlTarget().data;
    DMatrixRMaj noise = model.dynamics(scenario).noise().covariance();
    MatrixRecursion recursion =
        new MatrixRecursion(aboutTargets(model.dynamics(scenario), model.costs()));
    DMatrixRMaj gamma = recursion.costToGo();
    DMatrixRMaj gain = new DMatrixRMaj(m, n + 1);
    double[] atTarget = new double[m];
    double twiceCost = 0;
    for (int t = model.horizon() - 1; t >= 0; t--) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          twiceCost += gamma.unsafe_get(i, j) * noise.unsafe_get(i, j);
        }
      }
      CommonOps_DDRM.insert(gains.gain(t), gain, 0, 0);
      gains.control(t, target, atTarget);
      for (int i = 0; i < m; i++) {
        gain.set(i, n, controlTarget[i] - atTarget[i]);
      }
      recursion.follow(gain);
    }
    double[] z = new double[n + 1];
    Arrays.setAll(z, i -> i < n ? initialState[i] - target[i] : 1);
    for (int i = 0; i <= n; i++) {
      twiceCost += z[i] * Matrices.rowTimes(gamma, i, z);
    }
    return twiceCost / 2;
  }

  /** The same scenario with the state [e; 1] and the control v. */
  private static Regulator aboutTargets(Dynamics plant, Costs costs) {
    DMatrixRMaj drift = costs.target().createLike();
    plant.predict(costs.target().data, costs.controlTarget().data, drift.data);
    CommonOps_DDRM.subtractEquals(drift, costs.target());
    return Regulator.affine(
        new Dynamics(plant.a(), plant.b(), drift, plant.noise()),
        new Costs(
            costs.q(),
            costs.r(),
            costs.cross(),
            costs.terminalQ(),
            costs.target().createLike(),
            costs.controlTarget().createLike()));
  }
}
