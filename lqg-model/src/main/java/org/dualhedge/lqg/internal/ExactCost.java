package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The expected cost of affine feedback, without sampling. */
public final class ExactCost {
  private ExactCost() {}

  /** The cost of one schedule for all scenarios, in an episode that starts in the given one. */
  public static double of(LqgModel model, int scenario, double[] initialState, GainSchedule gains) {
    int n = model.stateSize();
    int m = model.controlSize();
    if (gains.horizon() != model.horizon()
        || gains.gain(0).numRows != m
        || gains.gain(0).numCols != n) {
      throw new InvalidInputException(
          "gains", "expected " + model.horizon() + " stages of " + m + " x " + n + " gains");
    }
    int[] scenarios = model.coupledWith(scenario);
    return of(model, scenarios, initialState, Collections.nCopies(scenarios.length, gains))[
        Arrays.binarySearch(scenarios, scenario)];
  }

  /**
   * The cost from each of some coupled scenarios, where each has its own gains. It follows them
   * backward and adds up z₀′Γ₀z₀/2 + Σₜ βᵗ⁺¹ tr(G[t+1]·noise[t])/2. It measures states and controls
   * from their targets, so that a large set-point costs no digits. With sensors and no transitions,
   * the gains act on the estimate of the scenario's Kalman filter.
   */
  static double[] of(
      LqgModel model, int[] scenarios, double[] initialState, List<GainSchedule> gains) {
    int n = model.stateSize();
    CoupledRecursions<MatrixRecursion> recursions =
        CoupledRecursions.of(model, scenarios, i -> aboutTargets(model, i));
    EstimationCost estimation =
        model.initialError() != null && model.chain() == null
            ? new EstimationCost(model, scenarios[0])
            : null;
    for (int t = model.horizon() - 1; t >= 0; t--) {
      Stage stage = model.stage(t);
      recursions.expect();
      for (int i = 0; i < scenarios.length; i++) {
        MatrixRecursion recursion = recursions.get(i);
        DMatrixRMaj gamma = recursion.costToGo();
        DMatrixRMaj gain = aboutTargets(gains.get(i), t, stage.costs());
        // The last entry of z is one, so the corner of Γ holds the costs that no state affects.
        gamma.add(n, n, stage.noises().laws().get(scenarios[i]).meanOf(gamma));
        double ofError = estimation == null ? 0 : estimation.at(t, recursion, gain);
        recursion.follow(t, gain);
        gamma.add(n, n, ofError);
      }
    }
    double[] target = model.stage(0).costs().target().data;
    double[] z = new double[n + 1];
    Arrays.setAll(z, i -> i < n ? initialState[i] - target[i] : 1);
    Gaussian initialError = model.initialError();
    double[] costs = new double[scenarios.length];
    for (int i = 0; i < costs.length; i++) {
      DMatrixRMaj gamma = recursions.get(i).costToGo();
      double twiceCost = initialError == null ? 0 : initialError.meanOf(gamma);
      for (int j = 0; j <= n; j++) {
        twiceCost += z[j] * Matrices.rowTimes(gamma, j, z);
      }
      costs[i] = twiceCost / 2;
    }
    return costs;
  }

  /** The gain that takes [e; 1] to −v. */
  private static DMatrixRMaj aboutTargets(GainSchedule gains, int t, Costs costs) {
    int n = costs.q().numRows;
    double[] atTarget = new double[costs.r().numRows];
    DMatrixRMaj gain = new DMatrixRMaj(atTarget.length, n + 1);
    CommonOps_DDRM.insert(gains.gain(t), gain, 0, 0);
    gains.control(t, costs.target().data, atTarget);
    for (int i = 0; i < atTarget.length; i++) {
      gain.set(i, n, costs.controlTarget().get(i) - atTarget[i]);
    }
    return gain;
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
    AffineStep plant = model.stage(t).dynamics().get(scenario);
    Costs costs = model.stage(t).costs();
    DMatrixRMaj drift = costs.target().createLike();
    plant.predict(costs.target().data, costs.controlTarget().data, drift.data);
    CommonOps_DDRM.subtractEquals(drift, model.stage(t + 1).costs().target());
    return Regulator.of(
        new AffineStep(plant.a(), plant.b(), drift),
        costs.withTargets(costs.target().createLike(), costs.controlTarget().createLike()),
        true,
        model.discount());
  }
}
