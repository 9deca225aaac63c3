package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Where the state goes when the scenario is known at each step, to four deviations. Immutable. */
final class Travel {
  private static final double DEVIATIONS = 4;

  /** Limits how far an unstable scenario, which soon gives itself away, can stretch a grid. */
  private static final double LARGEST_GROWTH = 300;

  private final double initialState;
  private final DoubleSummaryStatistics targets;
  private final DoubleSummaryStatistics states = new DoubleSummaryStatistics();
  private final double[][] means;

  /** The farthest that noise or the scenario's own control takes the initial state in one step. */
  private double largestNoise;

  private double largestMove;

  Travel(ScalarModel model) {
    initialState = model.initialState();
    targets = model.targets();
    means = new double[model.size()][model.horizon()];
    states.accept(initialState);
    double[] shares = model.prior();
    double[] mean = new double[model.size()];
    double[] spread = new double[model.size()];
    Arrays.fill(mean, initialState);
    for (int t = 0; t < model.horizon(); t++) {
      ScalarStage stage = model.stage(t);
      for (int i = 0; i < model.size(); i++) {
        means[i][t] = mean[i];
        double noise = DEVIATIONS * stage.step(i).sigma();
        largestNoise = Math.max(largestNoise, noise);
        largestMove = Math.max(largestMove, Math.abs(next(stage, i, initialState) - initialState));
        double above = next(stage, i, mean[i] + spread[i]);
        double below = next(stage, i, mean[i] - spread[i]);
        mean[i] = next(stage, i, mean[i]);
        spread[i] =
            Math.hypot(Math.max(Math.abs(above - mean[i]), Math.abs(below - mean[i])), noise);
        double high = mean[i] + spread[i];
        double low = mean[i] - spread[i];
        states.accept(Double.isNaN(high) ? Double.POSITIVE_INFINITY : high);
        states.accept(Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low);
      }
      if (model.transitions().switches()) {
        mix(model.transitions(), shares, mean, spread);
      }
    }
  }

  /** Turns each scenario's probability and its state's moments into those of the next scenario. */
  private static void mix(
      Transitions transitions, double[] shares, double[] mean, double[] spread) {
    double[] before = shares.clone();
    double[] means = mean.clone();
    double[] spreads = spread.clone();
    transitions.predict(before, shares);
    for (int j = 0; j < shares.length; j++) {
      if (shares[j] < Double.MIN_NORMAL) {
        continue;
      }
      double[] weights = new double[shares.length];
      mean[j] = 0;
      for (int i = 0; i < shares.length; i++) {
        weights[i] = before[i] * transitions.probability(i, j) / shares[j];
        mean[j] += weights[i] > 0 ? weights[i] * means[i] : 0;
      }
      spread[j] = 0;
      for (int i = 0; i < shares.length; i++) {
        double distance = Math.hypot(spreads[i], DEVIATIONS * (means[i] - mean[j]));
        spread[j] = Math.hypot(spread[j], weights[i] > 0 ? Math.sqrt(weights[i]) * distance : 0);
      }
    }
  }

  private static double next(ScalarStage stage, int i, double x) {
    return stage.step(i).mean(x, stage.own(i, x));
  }

  /** The mean state at time t if scenario i is true then, and there is no noise. */
  double mean(int i, int t) {
    return means[i][t];
  }

  /** The distance from a state to the farthest target. */
  double toTargets(double state) {
    return farthest(targets, state);
  }

  /** How far the state strays from a centre. */
  double reach(double centre) {
    double start = Math.abs(initialState - centre) + largestNoise;
    double limit = LARGEST_GROWTH * Math.max(start + toTargets(centre), largestMove);
    return Math.min(Math.max(start, farthest(states, centre)), limit);
  }

  private static double farthest(DoubleSummaryStatistics points, double from) {
    return Math.max(points.getMax() - from, from - points.getMin());
  }
}
