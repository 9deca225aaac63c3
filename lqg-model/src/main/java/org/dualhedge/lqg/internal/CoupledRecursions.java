package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.dualhedge.api.HedgedScenario;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.NotConvexException;
import org.dualhedge.api.ScenarioChain;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The Riccati recursions of scenarios that may follow one another. Scenario i steps back from the
 * cost-to-go that it expects, Gᵢ = Σⱼ πᵢⱼ Γⱼ[t+1], in place of its own. Without transitions that is
 * its own.
 *
 * @param <R> the kind of the recursions
 */
final class CoupledRecursions<R extends Recursion> {
  private final @Nullable ScenarioChain chain;
  private final int[] scenarios;
  private final List<R> recursions;
  private final List<DMatrixRMaj> expected;

  /** Couples the recursions of scenarios that lead to no others. */
  CoupledRecursions(LqgModel model, int[] scenarios, IntFunction<R> recursionOf) {
    chain = model.chain();
    this.scenarios = scenarios;
    recursions = Arrays.stream(scenarios).mapToObj(recursionOf).toList();
    expected =
        chain == null
            ? List.of()
            : recursions.stream().map(own -> own.costToGo().createLike()).toList();
  }

  /** New recursions at the horizon, on each scenario's regulators. */
  static CoupledRecursions<MatrixRecursion> of(
      LqgModel model, int[] scenarios, IntFunction<IntFunction<Regulator>> regulators) {
    return new CoupledRecursions<>(
        model, scenarios, i -> new MatrixRecursion(regulators.apply(i), model.horizon()));
  }

  /** The recursion of the scenario at the given place in the list. */
  R get(int place) {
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

  /**
   * Solves the hedged subproblems together, from the horizon back to a time.
   *
   * @param parts one for each scenario, in their order
   * @throws NotConvexException if some H is not positive definite
   */
  void hedge(int from, List<HedgedScenario> parts) {
    if (parts.size() != scenarios.length) {
      throw new InvalidInputException(
          "scenarios",
          "expected all " + scenarios.length + " that are possible, found " + parts.size());
    }
    recursions.forEach(Recursion::restart);
    for (int t = parts.get(0).gains().horizon() - 1; t >= from; t--) {
      expect();
      for (int i = 0; i < scenarios.length; i++) {
        HedgedScenario part = parts.get(i);
        if (!get(i).hedgeStage(t, part.hedge(), part.gains(), t > from)) {
          throw new NotConvexException(scenarios[i], t);
        }
      }
    }
  }
}
