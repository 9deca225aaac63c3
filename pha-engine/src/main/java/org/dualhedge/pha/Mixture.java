package org.dualhedge.pha;

import java.util.Arrays;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;

/**
 * The weighted mean of some scenarios' gains at one stage. A stage has few entries, so starting a
 * loop costs more than running it: one loop takes the first four scenarios together.
 */
final class Mixture {
  private static final int TOGETHER = 4;

  private final int[] scenarios;
  private final double[][] gains;

  /** The sum over the scenarios after the first four. */
  private final double[] rest;

  private final double[] entryWeights;

  private int count;

  /** Changes in the mean are measured with the given weight for each entry of a schedule. */
  Mixture(int capacity, int stageSize, double[] entryWeights) {
    this.entryWeights = entryWeights;
    scenarios = new int[Math.max(capacity, TOGETHER)];
    gains = new double[scenarios.length][];
    rest = new double[stageSize];
  }

  void clear() {
    count = 0;
    Arrays.fill(rest, 0);
  }

  /** Adds a scenario, which also stands in, with no weight, for those of the four still missing. */
  void add(int scenario, GainSchedule schedule) {
    scenarios[count] = scenario;
    Arrays.fill(gains, count, Math.max(count + 1, TOGETHER), schedule.buffer());
    count++;
  }

  /** Writes scale · Σᵢ pᵢKᵢ over the stage that starts at an index, and returns |change|². */
  double average(Belief belief, double scale, int start, double[] mean) {

    if (count > TOGETHER) {
      sumRest(belief, scale, start);
    }
    double p0 = weight(0, belief, scale);
    double p1 = weight(1, belief, scale);
    double p2 = weight(2, belief, scale);
    double p3 = weight(3, belief, scale);
    double[] k0 = gains[0];
    double[] k1 = gains[1];
    double[] k2 = gains[2];
    double[] k3 = gains[3];
    double squaredChange = 0;
    for (int j = 0; j < rest.length; j++) {
      int at = start + j;
      double sum = p0 * k0[at] + p1 * k1[at];
      if (count > 2) {
        sum += p2 * k2[at] + p3 * k3[at] + rest[j];
      }
      squaredChange += entryWeights[at] * (sum - mean[at]) * (sum - mean[at]);
      mean[at] = sum;
    }
    return squaredChange;
  }

  private void sumRest(Belief belief, double scale, int start) {
    Arrays.fill(rest, 0);
    for (int i = TOGETHER; i < count; i++) {
      double p = weight(i, belief, scale);
      double[] k = gains[i];
      for (int j = 0; j < rest.length; j++) {
        rest[j] += p * k[start + j];
      }
    }
  }

  private double weight(int i, Belief belief, double scale) {
    return i < count ? scale * belief.probability(scenarios[i]) : 0;
  }
}
