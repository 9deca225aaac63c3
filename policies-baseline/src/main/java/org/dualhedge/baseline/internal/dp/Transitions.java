package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioChain;

/**
 * The probabilities πᵢⱼ among a problem's possible scenarios; the identity if it has none.
 * Immutable.
 */
final class Transitions {
  private final double[][] rows;
  private final boolean switches;

  /** Keeps the scenarios with the given indices, which lead to no others. */
  Transitions(Problem problem, int[] live) {
    Optional<ScenarioChain> chain = problem.transitions();
    rows = new double[live.length][live.length];
    boolean leaves = false;
    for (int i = 0; i < live.length; i++) {
      for (int j = 0; j < live.length; j++) {
        rows[i][j] = chain.isPresent() ? chain.get().probability(live[i], live[j]) : i == j ? 1 : 0;
        leaves |= i != j && rows[i][j] > 0;
      }
    }
    switches = leaves;
  }

  /** Whether any scenario can give way to another. */
  boolean switches() {
    return switches;
  }

  double probability(int from, int to) {
    return rows[from][to];
  }

  /** The rows. After the first step, every belief is a mixture of them. */
  Stream<double[]> rows() {
    return Arrays.stream(rows).map(double[]::clone);
  }

  /** Writes the law of the next scenario, pⱼ = Σᵢ qᵢπᵢⱼ. */
  void predict(double[] q, double[] p) {
    for (int j = 0; j < p.length; j++) {
      double sum = 0;
      for (int i = 0; i < q.length; i++) {
        sum += q[i] * rows[i][j];
      }
      p[j] = sum;
    }
  }
}
