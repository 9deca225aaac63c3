package org.dualhedge.lqg.internal;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.estimation.internal.Curvature;
import org.dualhedge.estimation.internal.ParameterPriors;
import org.dualhedge.numerics.internal.Gaussian;
import org.jspecify.annotations.Nullable;

/**
 * What the controller of an LQG problem does not know, apart from the noise of each stage.
 * Immutable.
 *
 * @param candidates for each scenario, the one whose plant a belief weighs in its place: itself,
 *     unless it can never be true. A possible one stands in there, so that such a scenario changes
 *     no result
 * @param chain how the scenario changes; null if it never does
 * @param initialError the law of x[0] − x0; null if the state is measured exactly
 * @param parameters the laws of the continuous unknowns
 * @param curvature where the step is not affine in them and the state
 */
@SuppressWarnings("ArrayRecordComponent")
public record Unknowns(
    int[] candidates,
    @Nullable ScenarioChain chain,
    @Nullable Gaussian initialError,
    ParameterPriors parameters,
    Curvature curvature) {
  /**
   * Those without parameters. It finds the possible scenarios, and drops a chain that never leaves
   * any of them.
   */
  public static Unknowns of(
      List<Scenario> scenarios, @Nullable ScenarioChain chain, @Nullable Gaussian initialError) {
    BitSet possible = new BitSet();
    IntStream.range(0, scenarios.size())
        .filter(i -> scenarios.get(i).prior() > 0)
        .forEach(possible::set);
    boolean moves = chain != null && addReachable(chain, possible);
    int standIn = possible.nextSetBit(0);
    return new Unknowns(
        IntStream.range(0, scenarios.size()).map(i -> possible.get(i) ? i : standIn).toArray(),
        moves ? chain : null,
        initialError,
        ParameterPriors.NONE,
        Curvature.NONE);
  }

  /** The same with the given parameters. */
  public Unknowns with(ParameterPriors priors, Curvature theirCurvature) {
    return new Unknowns(candidates, chain, initialError, priors, theirCurvature);
  }

  /** Adds all that the scenarios lead to, and tells whether any of them leads to another. */
  private static boolean addReachable(ScenarioChain chain, BitSet scenarios) {
    boolean moves = false;
    Deque<Integer> unvisited = new ArrayDeque<>(scenarios.stream().boxed().toList());
    while (!unvisited.isEmpty()) {
      int from = unvisited.pop();
      for (int to = 0; to < chain.size(); to++) {
        if (to != from && chain.probability(from, to) > 0) {
          moves = true;
          if (!scenarios.get(to)) {
            scenarios.set(to);
            unvisited.push(to);
          }
        }
      }
    }
    return moves;
  }
}
