package org.dualhedge.internal.simulation;

import java.util.List;
import java.util.Optional;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.Workers;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The exact solution of each possible scenario, from which regret is measured. Immutable. */
public final class KnownOptima {
  private final @Nullable KnownOptimum[] optima;
  private final double cost;

  private KnownOptima(@Nullable KnownOptimum[] optima, double cost) {
    this.optima = optima;
    this.cost = cost;
  }

  /** Why the problem has no exact regret or lower bound, although its scenarios have solutions. */
  public static Optional<String> whyInexact(Problem problem) {
    return problem.transitions().isPresent() && problem.sensors().isPresent()
        ? Optional.of(
            "the known-scenario cost and the regret are left out, since no finite filter is exact"
                + " with both transitions and C")
        : Optional.empty();
  }

  /** The solutions, unless a possible scenario lacks one or they give no exact regret. */
  public static Optional<KnownOptima> of(Problem problem) {
    if (whyInexact(problem).isPresent()) {
      return Optional.empty();
    }
    List<Scenario> scenarios = problem.scenarios();
    @Nullable KnownOptimum[] optima = new KnownOptimum[scenarios.size()];
    double cost = 0;
    for (int i = 0; i < optima.length; i++) {
      if (problem.isPossible(i)) {
        Optional<KnownOptimum> optimum = finiteOptimum(problem, i);
        if (optimum.isEmpty()) {
          return Optional.empty();
        }
        optima[i] = optimum.get();
        cost += scenarios.get(i).prior() * optimum.get().cost();
      }
    }
    return Optional.of(new KnownOptima(optima, cost));
  }

  /**
   * Solves the scenarios ahead of {@link #of}. It lets refusals through, and leaves warnings to
   * that.
   */
  public static void require(Problem problem, Workers workers) {
    List<Scenario> scenarios = problem.scenarios();
    try {
      // Scenarios that switch are solved all at once.
      (problem.transitions().isPresent() ? Workers.SERIAL : workers)
          .forEach(
              scenarios.size(),
              i -> {
                if (problem.isPossible(i)) {
                  problem.knownOptimum(i).ifPresent(KnownOptimum::cost);
                }
              });
    } catch (ArithmeticException e) {
      LoggerFactory.getLogger(KnownOptima.class).debug("No exact solution:", e);
    }
  }

  private static Optional<KnownOptimum> finiteOptimum(Problem problem, int scenario) {
    String fault = "its cost overflows";
    try {
      Optional<KnownOptimum> optimum = problem.knownOptimum(scenario);
      if (optimum.isEmpty() || Double.isFinite(optimum.get().cost())) {
        return optimum;
      }
    } catch (ArithmeticException e) {
      fault = Failures.describe(e);
    }
    LoggerFactory.getLogger(KnownOptima.class)
        .warn(
            "{}: regret is left out, since scenario {} has no exact solution: {}",
            problem.name(),
            scenario + 1,
            fault);
    return Optional.empty();
  }

  /** The expected cost with the scenario known, a lower bound for every policy. */
  public double cost() {
    return cost;
  }

  /** One step's expected regret: Σᵢ pᵢ · ½ |u − uᵢ*|² in the norm of Hᵢ. */
  double regret(int t, InformationState exact, double[] control) {
    Belief posterior = exact.belief();
    double regret = 0;
    for (int i = 0; i < optima.length; i++) {
      KnownOptimum optimum = optima[i];
      double probability = posterior.probability(i);
      if (probability > 0 && optimum != null) {
        regret += probability * optimum.regret(t, exact.estimate(i), control);
      }
    }
    return regret;
  }
}
