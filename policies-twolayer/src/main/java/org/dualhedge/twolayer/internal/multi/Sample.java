package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.ScenarioChain;
import org.jspecify.annotations.Nullable;

/**
 * Trajectories in antithetic pairs, each with its noise, the members that it follows and a weight.
 * Immutable.
 */
final class Sample {
  private final TrajectoryNoise noise;
  private final boolean midway;
  private final double rivalries;

  /** By pair, and then by step; the last entry holds for all later steps. */
  private final int[][] ones;

  private final int[] others;
  private final double[] weights;

  private Sample(TrajectoryNoise noise, double[] p, boolean midway, int steps) {
    this.noise = noise;
    this.midway = midway;
    rivalries = rivalries(p);
    ones = new int[noise.pairs()][steps];
    others = new int[noise.pairs()];
    weights = new double[noise.pairs()];
  }

  /**
   * Trajectories that run midway between two members, i and j in proportion to √(pᵢpⱼ). Their
   * weights sum to D = Σ √(pᵢpⱼ).
   */
  static Sample midway(TrajectoryNoise noise, double[] p) {
    Sample sample = new Sample(noise, p, true, 1);
    double stratum = doubt(p) / noise.pairs();
    Arrays.fill(sample.weights, stratum / 2);
    double passed = 0;
    for (int i = 0, pair = 0; i < p.length; i++) {
      for (int j = 0; j < i; j++) {
        passed += Math.sqrt(p[i] * p[j]);
        for (; pair < noise.pairs() && passed > (pair + 0.5) * stratum; pair++) {
          sample.ones[pair][0] = i;
          sample.others[pair] = j;
        }
      }
    }
    return sample;
  }

  /**
   * Trajectories that follow one member at a time. They start in proportion to √pᵢ, so that an
   * unlikely member is still visited, and their weights sum to one.
   */
  static Sample plain(TrajectoryNoise noise, double[] p, @Nullable ScenarioChain chain) {
    Sample sample = new Sample(noise, p, false, chain == null ? 1 : TrajectoryNoise.DEPTH + 1);
    double stratum = Arrays.stream(p).map(Math::sqrt).sum() / noise.pairs();
    double passed = 0;
    for (int i = 0, pair = 0; i < p.length; i++) {
      passed += Math.sqrt(p[i]);
      int first = pair;
      for (; pair < noise.pairs() && passed > (pair + 0.5) * stratum; pair++) {
        sample.ones[pair][0] = i;
      }
      Arrays.fill(sample.weights, first, pair, p[i] / (pair - first));
    }
    double[] shares = Vectors.normalised(sample.weights, 0);
    for (int pair = 0; pair < shares.length; pair++) {
      sample.weights[pair] = shares[pair] / 2;
      int[] path = sample.ones[pair];
      for (int k = 1; chain != null && k < path.length; k++) {
        path[k] = successor(chain, path[k - 1], noise.uniform(pair, k - 1));
      }
    }
    return sample;
  }

  private static int successor(ScenarioChain chain, int from, double uniform) {
    double left = uniform;
    for (int to = 0; to < chain.size(); to++) {
      left -= chain.probability(from, to);
      if (left < 0) {
        return to;
      }
    }
    return from;
  }

  /** D = Σ √(pᵢpⱼ) over all pairs. */
  static double doubt(double[] p) {
    double roots = 0;
    double sum = 0;
    for (double probability : p) {
      double root = Math.sqrt(probability);
      sum += root * roots;
      roots += root;
    }
    return sum;
  }

  /** D² / Σ pᵢpⱼ, the number of pairs that would share the doubt if all had equal shares. */
  private static double rivalries(double[] p) {
    double earlier = 0;
    double sum = 0;
    for (double probability : p) {
      sum += probability * earlier;
      earlier += probability;
    }
    return sum > 0 ? Math.pow(doubt(p), 2) / sum : 0;
  }

  /** Whether each pair of members that holds much of the doubt gets that many trajectories. */
  boolean coversEachRivalry(int trajectories) {
    return size() >= trajectories * rivalries;
  }

  /** The number of trajectories. */
  int size() {
    return 2 * ones.length;
  }

  boolean isMidway() {
    return midway;
  }

  /** The member that a trajectory follows in step k. */
  int one(int trajectory, int k) {
    int[] path = ones[trajectory / 2];
    return path[Math.min(k, path.length - 1)];
  }

  /** The second member of a midway trajectory. */
  int other(int trajectory) {
    return others[trajectory / 2];
  }

  double weight(int trajectory) {
    return weights[trajectory / 2];
  }

  /** The live standard normal draws of step k. */
  double[] noise(int trajectory, int k) {
    return noise.normals(trajectory, k);
  }
}
