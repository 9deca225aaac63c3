package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Problem;
import org.dualhedge.fixtures.MixedProblems;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgParameter;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.numerics.internal.Quadrature;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the cost of {@code tl-multi} to an optimum, under each feature. */
class PlannerCostTest {
  private static final String PLANNER = "tl-multi";
  private static final String DP = "dp:effort=0.1";
  private static final int EPISODES = 600;

  /** The share by which it may exceed the optimum, beyond three standard errors. */
  private static final double MARGIN = 0.01;

  private static final Iterable<Quadrature.Point> INNOVATIONS = Quadrature.normal(0, 1, 48);

  private static Comparison compare(Problem problem, int episodes, String... policies) {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      Comparison comparison = dualhedge.experiment(problem).episodes(episodes).compare(policies);
      assertThat(comparison.failures()).isEmpty();
      assertThat(comparison.skipped()).isEmpty();
      return comparison;
    }
  }

  private static void assertNear(double optimum, double gap, double error) {
    assertThat(gap).isBetween(-4 * error - 1e-3 * optimum, MARGIN * optimum + 3 * error);
    assertThat(error).as("the power of the test").isLessThan(MARGIN * optimum);
  }

  private static LqgBuilder scalar(long seed, String features) {
    Set<Feature> chosen =
        Arrays.stream(features.split(" ")).map(Feature::valueOf).collect(Collectors.toSet());
    return new MixedProblems(seed).with(chosen, 1, 1, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "1, LIMITS",
    "2, SCHEDULES",
    "3, SWITCHING",
    "4, LIMITS SCHEDULES",
    "5, LIMITS SCHEDULES SWITCHING"
  })
  void itIsNearDynamicProgramming(long seed, String features) {
    Comparison comparison = compare(scalar(seed, features).build(), EPISODES, DP, PLANNER);
    Estimate gap = comparison.difference(PLANNER, DP);
    assertNear(comparison.optimum().orElseThrow().cost(), gap.mean(), gap.standardError());
  }

  /** A sensor whose noise vanishes leaves the optimum of the problem with the state seen. */
  @ParameterizedTest
  @CsvSource({"6, SCHEDULES", "7, LIMITS"})
  void behindASharpSensorItIsNearTheOptimumWithout(long seed, String features) {
    double optimum = compare(scalar(seed, features).build(), 2, DP).optimum().orElseThrow().cost();
    Problem sensed = scalar(seed, features).c(1).sensorNoise(1e-8).build();
    Estimate cost = compare(sensed, 4 * EPISODES, PLANNER).score(PLANNER).expectedCost();
    assertNear(optimum, cost.mean() - optimum, cost.standardError());
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 3", "0.5, 0.6, 2", "-1, 1, 1"})
  void withAnUnknownGainItIsNearTheOptimumOfTwoSteps(double mean, double deviation, double start) {
    Problem problem =
        LqgProblem.builder()
            .horizon(2)
            .a(1)
            .q(1)
            .r(0.1)
            .noise(1)
            .x0(start)
            .scenario("only", 1, 0)
            .parameter(LqgParameter.normal("gain", mean, deviation).withB(new double[][] {{1}}))
            .build();
    double optimum = Double.POSITIVE_INFINITY;
    for (double control = -4; control <= 4; control += 0.01) {
      optimum = Math.min(optimum, costOfTwoSteps(mean, deviation * deviation, start, control));
    }
    Estimate cost = compare(problem, 30 * EPISODES, PLANNER).score(PLANNER).expectedCost();
    assertNear(optimum, cost.mean() - optimum, cost.standardError());
  }

  /** Nothing tells it of this structure: the search finds each plant's probe by itself. */
  @Test
  void independentPlantsInMixedCoordinatesCostTheSumOfTheirOptima() {
    double[][] gains = {{-1, 1}, {-0.5, 1.5}, {0.3, 2}};
    double[] starts = {0.7, -0.4, 1};
    double optimum = 0;
    for (int k = 0; k < 3; k++) {
      LqgBuilder own = unit().x0(starts[k]);
      own.scenario("a", 0.4, gains[k][0]).scenario("b", 0.6, gains[k][1]);
      optimum += compare(own.build(), 2, DP).optimum().orElseThrow().cost();
    }
    RandomProblems random = new RandomProblems(8);
    SimpleMatrix states = random.orthogonal(3);
    SimpleMatrix inputs = random.orthogonal(3);
    LqgBuilder mixed = unit().x0(states.mult(new SimpleMatrix(starts)).getDDRM().data);
    for (int i = 0; i < 8; i++) {
      SimpleMatrix own = SimpleMatrix.diag(gains[0][i & 1], gains[1][i >> 1 & 1], gains[2][i >> 2]);
      int seconds = Integer.bitCount(i);
      double prior = Math.pow(0.6, seconds) * Math.pow(0.4, 3 - seconds);
      mixed.scenario("s" + i, prior, states.mult(own).mult(inputs).toArray2());
    }
    Estimate cost = compare(mixed.build(), 5 * EPISODES, PLANNER).score(PLANNER).expectedCost();
    assertNear(optimum, cost.mean() - optimum, cost.standardError());
  }

  private static LqgBuilder unit() {
    return LqgProblem.builder().horizon(10).a(1).q(1).r(0.5).noise(1);
  }

  /** The last control is the cautious one, so only the state between the steps needs quadrature. */
  private static double costOfTwoSteps(double mean, double variance, double x, double u) {
    double spread = 1 + variance * u * u;
    double cost = (x * x + 0.1 * u * u + 1) / 2;
    for (Quadrature.Point innovation : INNOVATIONS) {
      double surprise = Math.sqrt(spread) * innovation.value();
      double next = x + mean * u + surprise;
      double gain = mean + variance * u * surprise / spread;
      double removed = gain * gain / (gain * gain + variance / spread + 0.1);
      cost += innovation.weight() * next * next * (2 - removed) / 2;
    }
    return cost;
  }
}
