package org.dualhedge.internal.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioChain;

/**
 * Draws changes of scenario so that rare ones count too. Result folders rely on the draws, so they
 * must never change. Immutable.
 *
 * <p>A switch is rare if its probability times the horizon T is at most 1%. Where a scenario has k
 * rare switches, a raised chain gives each at least 1/(2kT), and half of the episodes follow that
 * chain. A path with probability p under the true chain and p′ under the raised one then weighs
 * 2p/(p + p′), which is at most two.
 */
final class SwitchSampler {
  private static final double RARE = 0.01;

  private final ScenarioChain chain;
  private final int horizon;
  private final ScenarioChain raised;
  private final BitSet rareTargets = new BitSet();

  SwitchSampler(Problem truth, ScenarioChain chain, Sampling sampling) {
    this.chain = chain;
    horizon = truth.horizon();
    double[][] rows = new double[chain.size()][];
    Arrays.setAll(
        rows, from -> raise(from, truth.isPossible(from) && sampling == Sampling.WEIGHTED));
    raised = rareTargets.isEmpty() ? chain : ScenarioChain.of(rows);
  }

  private double[] raise(int from, boolean wanted) {
    double[] row =
        IntStream.range(0, chain.size()).mapToDouble(to -> chain.probability(from, to)).toArray();
    int[] rare = IntStream.range(0, row.length).filter(to -> wanted && isRare(from, to)).toArray();
    for (int to : rare) {
      row[to] = Math.max(row[to], 0.5 / rare.length / horizon);
      rareTargets.set(to);
    }
    double total = Arrays.stream(row).sum();
    return Arrays.stream(row).map(probability -> probability / total).toArray();
  }

  boolean isRare(int from, int to) {
    double probability = chain.probability(from, to);
    return from != to && probability > 0 && probability * horizon <= RARE;
  }

  /** Whether a rare switch leads to the scenario. */
  boolean isRareTarget(int scenario) {
    return rareTargets.get(scenario);
  }

  boolean raisesSome() {
    return !rareTargets.isEmpty();
  }

  int next(int from, boolean byRaised, RandomGenerator random) {
    return (byRaised ? raised : chain).next(from, random);
  }

  /** p′/p for one step that can happen. */
  double odds(int from, int to) {
    return raised.probability(from, to) / chain.probability(from, to);
  }
}
