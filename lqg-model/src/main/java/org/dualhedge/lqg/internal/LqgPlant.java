package org.dualhedge.lqg.internal;

import java.util.Arrays;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Plant;
import org.dualhedge.numerics.internal.Likelihoods;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/** The dynamics and costs of an LQG problem, for any size. */
class LqgPlant implements Plant {
  private final Likelihoods likelihoods;
  private final LqgModel model;
  private final Costs costs;
  private final Dynamics[] dynamics;

  private final double[][] means;
  private final double[] predictedState;
  private final double[] predictedControl;
  private final double[] drift;
  private final double[] stateError;
  private final double[] controlError;

  LqgPlant(LqgModel model) {
    this.model = model;
    costs = model.costs();
    dynamics = model.candidates().toArray(Dynamics[]::new);
    likelihoods = model.likelihoods();
    means = new double[dynamics.length][model.stateSize()];
    drift = new double[model.stateSize()];
    stateError = new double[model.stateSize()];
    controlError = new double[model.controlSize()];
    predictedState = new double[model.stateSize()];
    predictedControl = new double[model.controlSize()];
    Arrays.fill(predictedState, Double.POSITIVE_INFINITY); // No prediction has been made yet.
  }

  @Override
  public void step(
      int t, int scenario, double[] state, double[] control, double[] noise, double[] observation) {
    model.dynamics(scenario).predict(state, control, observation);
    model.dynamics(scenario).noise().addDraw(noise, observation);
  }

  @Override
  public void nominalStep(
      int t, Belief belief, double[] state, double[] control, double[] observation) {
    predict(state, control);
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
    predict(state, control);
    likelihoods.explain(means, observation, evidence::set);
  }

  /**
   * A nominal step and its explanation share the predictions, and scenarios with one A share Ax.
   */
  @SuppressWarnings("ReferenceEquality")
  private void predict(double[] state, double[] control) {
    if (Arrays.equals(state, predictedState) && Arrays.equals(control, predictedControl)) {
      return;
    }
    System.arraycopy(state, 0, predictedState, 0, predictedState.length);
    System.arraycopy(control, 0, predictedControl, 0, predictedControl.length);
    for (int i = 0; i < dynamics.length; i++) {
      if (i == 0 || dynamics[i].a() != dynamics[i - 1].a()) {
        dynamics[i].drift(state, drift);
      }
      dynamics[i].push(drift, control, means[i]);
    }
  }

  @Override
  public double stageCost(int t, double[] state, double[] control) {
    double[] e = subtract(state, costs.target(), stateError);
    double[] v = subtract(control, costs.controlTarget(), controlError);
    return (form(e, costs.q(), e) + form(v, costs.r(), v)) / 2 + form(e, costs.cross(), v);
  }

  @Override
  public double terminalCost(double[] state) {
    double[] e = subtract(state, costs.target(), stateError);
    return form(e, costs.terminalQ(), e) / 2;
  }

  private static double[] subtract(double[] value, DMatrixRMaj target, double[] error) {
    for (int i = 0; i < error.length; i++) {
      error[i] = value[i] - target.data[i];
    }
    return error;
  }

  private static double form(double[] left, DMatrixRMaj weight, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * Matrices.rowTimes(weight, i, right);
    }
    return sum;
  }
}
