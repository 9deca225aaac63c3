package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.ScenarioChain;

/**
 * The mean state given each scenario, under a clipped feedback, where the scenario can change. All
 * possible scenarios start alike, with equal weights w:
 *
 * <pre>wⱼ ← Σᵢ wᵢπᵢⱼ     xⱼ ← Σᵢ wᵢπᵢⱼ (Aᵢxᵢ + Bᵢuᵢ + offsetᵢ) / wⱼ</pre>
 *
 * <p>A scenario that nothing leads to keeps its own path. Mutable workspace.
 */
final class MeanStates {
  private final LqgModel model;
  private final ScenarioChain chain;
  private final int[] scenarios;
  private final double[][] states;
  private final double[][] stepped;
  private final double[] weights;
  private final double[] earlierWeights;
  private final double[] control;

  MeanStates(LqgModel model, ScenarioChain chain) {
    this.model = model;
    this.chain = chain;
    scenarios = model.possible();
    states = new double[scenarios.length][model.stateSize()];
    stepped = new double[scenarios.length][model.stateSize()];
    weights = new double[scenarios.length];
    earlierWeights = new double[scenarios.length];
    control = new double[model.controlSize()];
  }

  /** Has each scenario hold the inputs that the feedback saturates at its mean states. */
  void holdSaturated(int from, double[] state, GainSchedule gains, IntFunction<Holds> holdsOf) {
    Arrays.fill(weights, 1);
    for (int i = 0; i < scenarios.length; i++) {
      System.arraycopy(state, 0, states[i], 0, state.length);
      holdsOf.apply(scenarios[i]).releaseFrom(from);
    }
    for (int t = from; t < model.horizon(); t++) {
      Stage stage = model.stage(t);
      for (int i = 0; i < scenarios.length; i++) {
        gains.control(t, states[i], control);
        holdsOf.apply(scenarios[i]).clip(t, stage.limits(), control);
        stage.dynamics().get(scenarios[i]).predict(states[i], control, stepped[i]);
      }
      System.arraycopy(weights, 0, earlierWeights, 0, weights.length);
      for (int j = 0; j < scenarios.length; j++) {
        arriveAt(j);
      }
    }
  }

  /** Takes a running mean over the scenarios that lead to the one at the given place. */
  private void arriveAt(int place) {
    double[] mean = states[place];
    System.arraycopy(stepped[place], 0, mean, 0, mean.length);
    double total = 0;
    for (int i = 0; i < scenarios.length; i++) {
      double weight = earlierWeights[i] * chain.probability(scenarios[i], scenarios[place]);
      total += weight;
      for (int k = 0; weight > 0 && k < mean.length; k++) {
        mean[k] += weight / total * (stepped[i][k] - mean[k]);
      }
    }
    weights[place] = total;
  }
}
