package org.dualhedge.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Workers;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class SingularMarketTest {
  /** One asset in a good or a bad market, offered in funds with the given leverages. */
  private static PortfolioProblem funds(int digits, double... leverages) {
    DoubleUnaryOperator round = x -> new BigDecimal(x).round(new MathContext(digits)).doubleValue();
    PortfolioProblem.Builder builder =
        PortfolioProblem.builder().horizon(6).riskFree(1.02).wealth(100).target(160);
    SimpleMatrix column = new SimpleMatrix(leverages);
    for (double[] regime : new double[][] {{0.11, 0.01}, {-0.07, 0.09}}) {
      builder.regime(
          "mean " + regime[0],
          0.5,
          Arrays.stream(leverages).map(x -> x * regime[0]).map(round).toArray(),
          column
              .mult(column.transpose())
              .elementOp((int i, int j, double x) -> round.applyAsDouble(x * regime[1]))
              .toArray2());
    }
    return builder.build();
  }

  private static Policy best(PortfolioProblem problem) {
    return problem.optimalPolicy(Workers.SERIAL).orElseThrow();
  }

  @Test
  void fundsOfOneAssetCostWhatTheAssetDoes() {
    double optimum = best(funds(17, 1)).optimum().orElseThrow().cost();
    assertThat(optimum).isCloseTo(619, within(1.0));
    for (PortfolioProblem problem :
        List.of(funds(17, 1, 1), funds(8, 1, 1 / 7.0, Math.PI), funds(7, Math.E, 1 / 7.0))) {
      Policy policy = best(problem);
      assertThat(problem.warnings()).isEmpty();
      assertThat(policy.optimum().orElseThrow().cost()).isCloseTo(optimum, withinPercentage(1e-3));
      Markets.Simulated run =
          Markets.simulate(problem, policy.newController(new Random(1)), 20_000);
      assertThat(run.estimate()).isCloseTo(optimum, within(4 * run.estimateError()));
      assertThat(run.estimateError()).isLessThan(10);
    }
  }

  @Test
  void aRisklessGainIsNamedAsAnArbitrage() {
    double[][] twins = {{0.04, 0.04}, {0.04, 0.04}};
    PortfolioProblem problem =
        Markets.start(3)
            .regime("fair", 0.5, new double[] {0.05, 0.05}, twins)
            .regime("mispriced", 0.5, new double[] {0.05, 0.0501}, twins)
            .regime("impossible", 0, new double[] {0.05, 0.07}, twins)
            .build();
    assertThat(problem.warnings())
        .singleElement()
        .asString()
        .contains("regimes[2] (mispriced)", "arbitrage", "rank 1 of 2");
    assertThat(problem.knownOptimum(1).orElseThrow().cost()).isLessThan(1e-12);
  }

  @Test
  void aRegimeWithPriorZeroRulesNoOtherOut() {
    PortfolioProblem problem =
        Markets.start(1)
            .regime("calm", 0.5, new double[2], new double[][] {{1, 0}, {0, 0}})
            .regime("rough", 0.5, new double[2], new double[][] {{9, 0}, {0, 0}})
            .regime("impossible", 0, new double[2], new double[][] {{1, 0}, {0, 1}})
            .build();
    Evidence evidence = new Evidence(3);
    problem
        .newPlant()
        .explain(0, new double[1], new double[2], new double[] {0, 0, 1e-3}, evidence);
    Belief belief = Belief.priorOf(problem);
    belief.condition(evidence);
    assertThat(belief.probabilities()).containsExactly(new double[] {0.75, 0.25, 0}, within(1e-14));
  }
}
