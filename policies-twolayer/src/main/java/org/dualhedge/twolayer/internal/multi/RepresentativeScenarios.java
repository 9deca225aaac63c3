package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.KnownOptimum;

/**
 * The few scenarios that stand for a belief along the trajectories of one decision. With many
 * scenarios each member also carries the probability of those that resemble it, which bounds the
 * work.
 */
final class RepresentativeScenarios {
  private static final int LARGEST = 8;

  /** A scenario less likely than this is left out. */
  static final double RULED_OUT = 1e-9;

  private static final double GOLDEN_RATIO = 0.6180339887;

  private final int[] members;

  /** For each scenario, the index in the problem of the one that stands for it. */
  private final int[] nearest;

  private final KnownOptimum[] optima;
  private final Belief belief;

  RepresentativeScenarios(ScenarioOptima scenarios, int t, double[] state, Belief full) {
    double[] weights = full.probabilities();
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = weights[i] < RULED_OUT ? 0 : weights[i];
      count += weights[i] > 0 ? 1 : 0;
    }
    nearest =
        count > LARGEST
            ? gather(scenarios, weights, full.likeliest(), t, scenarios.around(state))
            : IntStream.range(0, weights.length).toArray();
    double[] kept = gathered(weights);
    members = IntStream.range(0, kept.length).filter(i -> kept[i] > 0).toArray();
    optima = new KnownOptimum[members.length];
    double[] priors = new double[members.length];
    double total = 0;
    for (int k = 0; k < members.length; k++) {
      optima[k] = scenarios.optimum(members[k]);
      priors[k] = full.prior(members[k]);
      total += priors[k];
    }
    for (int k = 0; k < members.length; k++) {
      priors[k] /= total;
    }
    belief = Belief.of(priors);
    belief.setLogWeights(k -> Math.log(kept[members[k]]));
  }

  /**
   * Assigns each scenario to one of a few members, chosen as k-means++ would. A scenario's distance
   * from a member is its regret under that member's controls, at states on either side of the
   * present.
   */
  private static int[] gather(
      ScenarioOptima scenarios, double[] p, int likeliest, int t, double[][] states) {
    double[] distances = new double[p.length];
    int[] nearest = new int[p.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    Arrays.fill(nearest, likeliest);
    int member = likeliest;
    for (int round = 1; round <= LARGEST && member >= 0; round++) {
      double[] regrets = scenarios.regretsUnder(member, p, t, states);
      for (int i = 0; i < p.length; i++) {
        if (regrets[i] < distances[i]) {
          distances[i] = regrets[i];
          nearest[i] = member;
        }
      }
      member = quantile(p, distances, round * GOLDEN_RATIO % 1);
    }
    return nearest;
  }

  /** The probability that each member carries under another belief in all scenarios. */
  double[] shares(Belief full) {
    double[] gathered = gathered(full.probabilities());
    return Arrays.stream(members).mapToDouble(i -> gathered[i]).toArray();
  }

  private double[] gathered(double[] p) {
    double[] weights = new double[p.length];
    for (int i = 0; i < p.length; i++) {
      weights[nearest[i]] += p[i];
    }
    return weights;
  }

  /** The scenario at that share of Σ p·distance, or −1 if the sum is zero. */
  private static int quantile(double[] p, double[] distances, double share) {
    double left = share * IntStream.range(0, p.length).mapToDouble(i -> p[i] * distances[i]).sum();
    for (int i = 0; i < p.length; i++) {
      left -= p[i] * distances[i];
      if (left < 0) {
        return i;
      }
    }
    return -1;
  }

  int size() {
    return members.length;
  }

  /** The member's index in the problem. */
  int scenario(int member) {
    return members[member];
  }

  KnownOptimum optimum(int member) {
    return optima[member];
  }

  /** The live belief in the members. */
  Belief belief() {
    return belief;
  }
}
