package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.Sensors;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;

/** The sensors of an LQG problem, y = Cx + noise. */
public final class LinearSensors implements Sensors {
  private final LqgModel model;
  private final Function<BeliefModel, Learner> filters;
  private final double[] initialState;
  private final Gaussian initialError;

  /** For a model that has sensors. It keeps the arguments, which nobody may change. */
  public LinearSensors(
      LqgModel model, Function<BeliefModel, Learner> filters, double[] initialState) {
    this.model = model;
    this.filters = filters;
    this.initialState = initialState;
    initialError = Objects.requireNonNull(model.initialError());
  }

  @Override
  public int outputSize() {
    return sensor(0, 0).c().numRows;
  }

  @Override
  public void drawInitialState(double[] noise, double[] state) {
    System.arraycopy(initialState, 0, state, 0, initialState.length);
    initialError.addDraw(noise, state);
  }

  @Override
  public void read(int t, int scenario, double[] state, double[] noise, double[] output) {
    Sensor sensor = sensor(t, scenario);
    sensor.predict(state, output);
    sensor.noise().addDraw(noise, output);
  }

  /** Σᵢⱼ pᵢπᵢⱼ Cⱼ(Aᵢx̂ᵢ + Bᵢu + offsetᵢ). */
  @Override
  public void nominalOutput(int t, InformationState known, double[] control, double[] output) {
    ScenarioChain chain = model.stage(t + 1).sensors().shared() ? null : model.chain();
    double[] next = new double[initialState.length];
    Arrays.fill(output, 0);
    for (int i = 0; i < model.scenarios(); i++) {
      double probability = known.belief().probability(i);
      if (probability > 0) {
        model.stage(t).dynamics().get(i).predict(known.estimate(i), control, next);
        if (chain == null) {
          addOutput(probability, sensor(t + 1, i), next, output);
        }
        for (int j = 0; chain != null && j < chain.size(); j++) {
          addOutput(probability * chain.probability(i, j), sensor(t + 1, j), next, output);
        }
      }
    }
  }

  private static void addOutput(double weight, Sensor sensor, double[] state, double[] output) {
    for (int k = 0; weight > 0 && k < output.length; k++) {
      output[k] += weight * Matrices.rowTimes(sensor.c(), k, state);
    }
  }

  @Override
  public Learner newFilter(BeliefModel rule) {
    return filters.apply(rule);
  }

  private Sensor sensor(int t, int scenario) {
    return model.stage(t).sensors().ofScenarios().get(scenario);
  }
}
