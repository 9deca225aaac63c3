package org.dualhedge.testkit;

import java.util.EnumSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Feature;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Provider;
import org.dualhedge.api.ScenarioSolverProvider;
import org.dualhedge.nonlinear.Noise;
import org.dualhedge.nonlinear.NonlinearProblem;
import org.dualhedge.portfolio.PortfolioProblem;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Every built-in provider meets the contracts that plugins are held to. */
class BuiltInProvidersTest {
  static <P extends Provider> Stream<Named<P>> listed(Class<P> service) {
    return ServiceLoader.load(service).stream()
        .map(ServiceLoader.Provider::get)
        .map(provider -> Named.of(provider.name(), provider));
  }

  /** The kit's samples, and one problem of each other kind. */
  static List<Problem> everyKind() {
    Problem portfolio =
        PortfolioProblem.builder()
            .horizon(3)
            .riskFree(1.02)
            .wealth(1)
            .target(1.3)
            .regime("bull", 0.6, new double[] {0.08}, new double[][] {{0.02}})
            .regime("bear", 0.4, new double[] {-0.04}, new double[][] {{0.05}})
            .build();
    Problem nonlinear =
        NonlinearProblem.builder()
            .horizon(3)
            .initialState(1)
            .controlSize(1)
            .noise(Noise.additive(new double[][] {{0.1}}))
            .stageCost((t, x, u) -> x[0] * x[0] + u[0] * u[0])
            .terminalCost(x -> x[0] * x[0])
            .scenario("weak", 0.5, (t, x, u, next) -> next[0] = Math.sin(x[0]) + u[0] / 2)
            .scenario("strong", 0.5, (t, x, u, next) -> next[0] = Math.sin(x[0]) + u[0])
            .build();
    return Stream.concat(Samples.problems().stream(), Stream.of(portfolio, nonlinear)).toList();
  }

  @Nested
  @ParameterizedClass
  @MethodSource("all")
  class Policies extends PolicyContract {
    @Parameter PolicyProvider provider;

    static Stream<Named<PolicyProvider>> all() {
      return listed(PolicyProvider.class);
    }

    @Override
    protected PolicyProvider provider() {
      return provider;
    }

    @Override
    protected List<Problem> problems() {
      return Stream.concat(everyKind().stream(), Samples.with(provider.features()).stream())
          .toList();
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource("all")
  class BeliefModels extends BeliefModelContract {
    @Parameter BeliefModelProvider provider;

    static Stream<Named<BeliefModelProvider>> all() {
      return listed(BeliefModelProvider.class);
    }

    @Override
    protected BeliefModelProvider provider() {
      return provider;
    }
  }

  @Nested
  class Solvers extends ScenarioSolverContract {
    @Override
    protected ScenarioSolverProvider provider() {
      return new OwnSolver();
    }

    @Override
    protected List<Problem> problems() {
      return everyKind();
    }
  }

  @Nested
  class Problems extends ProblemContract {
    @Override
    protected List<Problem> problems() {
      return Stream.concat(
              everyKind().stream(), Samples.with(EnumSet.allOf(Feature.class)).stream())
          .toList();
    }
  }
}
