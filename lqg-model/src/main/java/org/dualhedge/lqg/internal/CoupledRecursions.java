package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.dualhedge.api.ScenarioChain;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The Riccati recursions of scenarios that may follow one another. Scenario i steps back from the
 * cost-to-go that it expects, Gᵢ = Σⱼ πᵢⱼ Γⱼ[t+1], in place of its own. Without transitions that is
 * its own.
 */
final class CoupledRecursions {
  private final @Nullable ScenarioChain chain;
  private final int[] scenarios;
  private final List<MatrixRecursion> recursions;
  private final List<DMatrixRMaj> expected;

  /** Starts at the horizon, for scenarios that lead to no others. */
  CoupledRecursions(
      LqgModel model, int[] scenarios, IntFunction<IntFunction<Regulator>> regulators) {
    chain = model.chain();
    this.scenarios = scenarios;
    recursions =
        Arrays.stream(scenarios)
            .mapToObj(i -> new MatrixRecursion(regulators.apply(i), model.horizon()))
            .toList();
    expected = recursions.stream().map(own -> own.costToGo().createLike()).toList();
  }

  /** The recursion of the scenario at the given place in the list. */
  MatrixRecursion get(int place) {
    return recursions.get(place);
  }

  /** Replaces each Γ by its G. This comes before each step back. */
  void expect() {
    if (chain == null) {
      return;
    }
    for (int i = 0; i < scenarios.length; i++) {
      expected.get(i).zero();
      for (int j = 0; j < scenarios.length; j++) {
        double probability = chain.probability(scenarios[i], scenarios[j]);
        if (probability > 0) {
          CommonOps_DDRM.addEquals(expected.get(i), probability, get(j).costToGo());
        }
      }
    }
    for (int i = 0; i < scenarios.length; i++) {
      get(i).costToGo().setTo(expected.get(i));
    }
  }
}
