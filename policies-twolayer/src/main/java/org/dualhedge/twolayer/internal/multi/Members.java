package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioChain;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios that stand for a belief along the trajectories of one decision: those that are not
 * ruled out, and those that they can turn into. If these are too many, a sample stands for them.
 *
 * @param scenarios each member's index in the problem, ascending
 * @param belief in the members, which is not to be changed
 * @param chain how they follow one another, unless none ever changes
 * @param sampled whether some scenario is left out that is not ruled out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Members(int[] scenarios, Belief belief, @Nullable ScenarioChain chain, boolean sampled) {
  /** A scenario less likely than this is left out. */
  static final double RULED_OUT = 1e-9;

  private static final int MOST = 128;
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** The members for a belief in a problem's scenarios. */
  static Members of(Problem problem, Belief full) {
    ScenarioChain chain = problem.transitions().orElse(null);
    double[] weights = full.probabilities();
    int[] live = live(weights, chain);
    int[] chosen = live.length > MOST ? sample(live, weights, full.likeliest()) : live;
    double[] priors = new double[chosen.length];
    Arrays.setAll(priors, i -> full.prior(chosen[i]));
    Belief belief = Belief.of(Vectors.normalised(priors, 0));
    belief.setLogWeights(i -> Math.log(weights[chosen[i]]));
    return new Members(
        chosen, belief, chain == null ? null : among(chosen, chain), chosen.length < live.length);
  }

  private static int[] live(double[] p, @Nullable ScenarioChain chain) {
    int[] found = new int[p.length];
    boolean[] isFound = new boolean[p.length];
    int count = 0;
    for (int i = 0; i < p.length; i++) {
      if (p[i] >= RULED_OUT) {
        isFound[i] = true;
        found[count++] = i;
      }
    }
    for (int from = 0; chain != null && from < count && count < p.length; from++) {
      for (int to = 0; to < p.length; to++) {
        if (!isFound[to] && chain.probability(found[from], to) > 0) {
          isFound[to] = true;
          found[count++] = to;
        }
      }
    }
    Arrays.sort(found, 0, count);
    return Arrays.copyOf(found, count);
  }

  /**
   * Draws in proportion to √p, so that unlikely scenarios are seen, and replaces the probabilities
   * by the weights that make up for it. The golden ratio keeps the draws out of step with any
   * pattern in the list.
   */
  private static int[] sample(int[] live, double[] p, int likeliest) {
    double[] shares = new double[live.length];
    Arrays.setAll(shares, i -> Math.sqrt(p[live[i]] + RULED_OUT));
    Arrays.parallelPrefix(shares, Double::sum);
    double total = shares[live.length - 1];
    int[] draws = new int[p.length];
    for (int draw = 1; draw < MOST; draw++) {
      int place = Arrays.binarySearch(shares, draw * GOLDEN_RATIO % 1 * total);
      draws[live[place < 0 ? -place - 1 : place]]++;
    }
    Arrays.setAll(p, i -> i == likeliest ? p[i] : draws[i] * total / (MOST - 1) * Math.sqrt(p[i]));
    return Arrays.stream(live).filter(i -> draws[i] > 0 || i == likeliest).toArray();
  }

  private static @Nullable ScenarioChain among(int[] chosen, ScenarioChain chain) {
    if (Arrays.stream(chosen).allMatch(i -> chain.probability(i, i) == 1)) {
      return null;
    }
    if (chosen.length == chain.size()) {
      return chain;
    }
    double[][] rows = new double[chosen.length][chosen.length];
    for (int i = 0; i < rows.length; i++) {
      int from = chosen[i];
      Arrays.setAll(rows[i], j -> chain.probability(from, chosen[j]));
      rows[i] = Vectors.normalised(rows[i], i);
    }
    return ScenarioChain.of(rows);
  }

  int size() {
    return scenarios.length;
  }

  /** The member's index in the problem. */
  int scenario(int member) {
    return scenarios[member];
  }

  /** The member that is the given scenario; the likeliest, for one that was left out. */
  int memberFor(int scenario) {
    int member = Arrays.binarySearch(scenarios, scenario);
    return member >= 0 ? member : belief.likeliest();
  }
}
