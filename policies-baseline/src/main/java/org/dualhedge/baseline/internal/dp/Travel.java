package org.dualhedge.baseline.internal.dp;

import java.util.DoubleSummaryStatistics;

/** Where the state goes when the scenario is known, to four deviations. Immutable. */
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
    for (int i = 0; i < model.size(); i++) {
      double mean = initialState;
      double spread = 0;
      for (int t = 0; t < model.horizon(); t++) {
        means[i][t] = mean;
        ScalarStage stage = model.stage(t);
        double noise = DEVIATIONS * stage.step(i).sigma();
        largestNoise = Math.max(largestNoise, noise);
        largestMove = Math.max(largestMove, Math.abs(next(stage, i, initialState) - initialState));
        double above = next(stage, i, mean + spread);
        double below = next(stage, i, mean - spread);
        mean = next(stage, i, mean);
        spread = Math.hypot(Math.max(Math.abs(above - mean), Math.abs(below - mean)), noise);
        states.accept(Double.isNaN(mean + spread) ? Double.POSITIVE_INFINITY : mean + spread);
        states.accept(Double.isNaN(mean - spread) ? Double.NEGATIVE_INFINITY : mean - spread);
      }
    }
  }

  private static double next(ScalarStage stage, int i, double x) {
    return stage.step(i).mean(x, stage.own(i, x));
  }

  /** The state at time t in scenario i, if there is no noise. */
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
