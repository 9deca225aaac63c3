package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Plant;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The dynamics and costs of an LQG problem, for any size. Costs are in present value. */
class LqgPlant implements Plant {
  private final LqgModel model;

  private final double[][] means;
  private final double[] predictedState;
  private final double[] predictedControl;
  private final double[] drift;
  private final double[] stateError;
  private final double[] controlError;

  /** The dynamics that gave the means; null before the first prediction. */
  private @Nullable List<AffineStep> predictedBy;

  LqgPlant(LqgModel model) {
    this.model = model;
    means = new double[model.scenarios()][model.stateSize()];
    drift = new double[model.stateSize()];
    stateError = new double[model.stateSize()];
    controlError = new double[model.controlSize()];
    predictedState = new double[model.stateSize()];
    predictedControl = new double[model.controlSize()];
  }

  @Override
  public void step(
      int t, int scenario, double[] state, double[] control, double[] noise, double[] observation) {
    Stage stage = model.stage(t);
    stage.dynamics().get(scenario).predict(state, control, observation);
    stage.noises().laws().get(scenario).addDraw(noise, observation);
  }

  @Override
  public void nominalStep(
      int t, Belief belief, double[] state, double[] control, double[] observation) {
    predict(t, state, control);
    for (int j = 0; j < stateError.length; j++) {
      double sum = 0;
      for (int i = 0; i < means.length; i++) {
        sum += belief.probability(i) * means[i][j];
      }
      observation[j] = sum;
    }
  }

  @Override
  public void explain(
      int t, double[] state, double[] control, double[] observation, Evidence evidence) {
    predict(t, state, control);
    model.stage(t).noises().likelihoods().explain(means, observation, evidence::set);
  }

  /**
   * A nominal step and its explanation share the predictions, and scenarios with one A share Ax.
   */
  @SuppressWarnings("ReferenceEquality")
  private void predict(int t, double[] state, double[] control) {
    List<AffineStep> dynamics = model.stage(t).dynamics();
    if (dynamics == predictedBy
        && Arrays.equals(state, predictedState)
        && Arrays.equals(control, predictedControl)) {
      return;
    }
    System.arraycopy(state, 0, predictedState, 0, predictedState.length);
    System.arraycopy(control, 0, predictedControl, 0, predictedControl.length);
    predictedBy = dynamics;
    DMatrixRMaj drifted = null;
    for (int i = 0; i < means.length; i++) {
      AffineStep plant = dynamics.get(model.candidate(i));
      if (plant.a() != drifted) {
        plant.drift(state, drift);
        drifted = plant.a();
      }
      plant.push(drift, control, means[i]);
    }
  }

  @Override
  public double stageCost(int t, double[] state, double[] control) {
    Costs costs = model.stage(t).costs();
    double[] e = subtract(state, costs.target(), stateError);
    double[] v = subtract(control, costs.controlTarget(), controlError);
    double squares = (form(e, costs.q(), e) + form(v, costs.r(), v)) / 2;
    return model.weight(t) * (costs.hasCross() ? squares + form(e, costs.cross(), v) : squares);
  }

  @Override
  public double terminalCost(double[] state) {
    Costs costs = model.stage(model.horizon()).costs();
    double[] e = subtract(state, costs.target(), stateError);
    return model.weight(model.horizon()) * form(e, costs.terminalQ(), e) / 2;
  }

  /** Here and below the first entry stays outside the loop, as in {@link Matrices#rowTimes}. */
  private static double[] subtract(double[] value, DMatrixRMaj target, double[] error) {
    error[0] = value[0] - target.data[0];
    for (int i = 1; i < error.length; i++) {
      error[i] = value[i] - target.data[i];
    }
    return error;
  }

  private static double form(double[] left, DMatrixRMaj weight, double[] right) {
    double sum = 0 + left[0] * Matrices.rowTimes(weight, 0, right);
    for (int i = 1; i < left.length; i++) {
      sum += left[i] * Matrices.rowTimes(weight, i, right);
    }
    return sum;
  }
}
