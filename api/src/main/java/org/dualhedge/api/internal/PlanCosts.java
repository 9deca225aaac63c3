package org.dualhedge.api.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.Workers;

/** The exact cost of following a gain schedule when the scenario is unknown. */
public final class PlanCosts {
  private PlanCosts() {}

  /** Σᵢ priorᵢ · (the cost in scenario i), where the problem can give those. It may overflow. */
  public static OptionalDouble expected(Problem problem, GainSchedule gains, Workers workers) {
    return priorMean(problem, workers, i -> problem.expectedCost(i, gains));
  }

  /** Σᵢ priorᵢ · (a cost in scenario i), if there is one in each scenario that has a prior. */
  public static OptionalDouble priorMean(
      Problem problem, Workers workers, IntFunction<OptionalDouble> costIn) {
    List<Scenario> scenarios = problem.scenarios();
    OptionalDouble[] own = new OptionalDouble[scenarios.size()];
    workers.forEach(
        own.length,
        i -> own[i] = scenarios.get(i).prior() > 0 ? costIn.apply(i) : OptionalDouble.of(0));
    double cost = 0;
    for (int i = 0; i < own.length; i++) {
      if (own[i].isEmpty()) {
        return own[i];
      }
      cost += scenarios.get(i).prior() * own[i].getAsDouble();
    }
    return OptionalDouble.of(cost);
  }
}
