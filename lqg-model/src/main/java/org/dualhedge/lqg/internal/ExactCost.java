package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The expected cost of affine feedback in one scenario, without sampling. */
public final class ExactCost {
  private ExactCost() {}

  /**
   * Follows the gains backward and adds up z₀′Γ₀z₀/2 + Σₜ βᵗ⁺¹ tr(Γ[t+1]·noise[t])/2. It measures
   * states and controls from their targets, so that a large set-point costs no digits.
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
    MatrixRecursion recursion = new MatrixRecursion(aboutTargets(model, scenario), model.horizon());
    DMatrixRMaj gamma = recursion.costToGo();
    DMatrixRMaj gain = new DMatrixRMaj(m, n + 1);
    double[] atTarget = new double[m];
    double twiceCost = 0;
    for (int t = model.horizon() - 1; t >= 0; t--) {
      Stage stage = model.stage(t);
      twiceCost =
          model.discount() * (twiceCost + stage.noises().laws().get(scenario).meanOf(gamma));
      CommonOps_DDRM.insert(gains.gain(t), gain, 0, 0);
      gains.control(t, stage.costs().target().data, atTarget);
      for (int i = 0; i < m; i++) {
        gain.set(i, n, stage.costs().controlTarget().get(i) - atTarget[i]);
      }
      recursion.follow(t, gain);
    }
    double[] target = model.stage(0).costs().target().data;
    double[] z = new double[n + 1];
    Arrays.setAll(z, i -> i < n ? initialState[i] - target[i] : 1);
    for (int i = 0; i <= n; i++) {
      twiceCost += z[i] * Matrices.rowTimes(gamma, i, z);
    }
    return twiceCost / 2;
  }

  /** The same scenario with the state [e; 1] and the control v. */
  private static IntFunction<Regulator> aboutTargets(LqgModel model, int scenario) {
    if (model.isConstant()) {
      Regulator always = aboutTargets(model, scenario, 0);
      return t -> always;
    }
    return t -> aboutTargets(model, scenario, t);
  }

  /** The offset of e is A·target[t] + B·controlTarget[t] + offset − target[t+1]. */
  private static Regulator aboutTargets(LqgModel model, int scenario, int t) {
    Dynamics plant = model.stage(t).dynamics().get(scenario);
    Costs costs = model.stage(t).costs();
    DMatrixRMaj drift = costs.target().createLike();
    plant.predict(costs.target().data, costs.controlTarget().data, drift.data);
    CommonOps_DDRM.subtractEquals(drift, model.stage(t + 1).costs().target());
    return Regulator.of(
        new Dynamics(plant.a(), plant.b(), drift),
        costs.withTargets(costs.target().createLike(), costs.controlTarget().createLike()),
        true,
        model.discount());
  }
}
