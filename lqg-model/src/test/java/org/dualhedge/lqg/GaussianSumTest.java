package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Learner;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Problem;
import org.dualhedge.fixtures.IntervalCoverage;
import org.dualhedge.fixtures.MixedProblems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The filter where the step bends in a parameter, against exact filters on a fine grid. */
class GaussianSumTest {
  private static final double[][] ONE = {{1}};
  private static final int STEPS = 12;
  private static final int NODES = 600;

  /** A plant with one parameter, whose value is a function of a standard normal or uniform draw. */
  record Case(String name, LqgBuilder plant, DoubleUnaryOperator value, boolean uniform) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static LqgBuilder plant(double a, double b) {
    return LqgProblem.builder().horizon(STEPS).x0(2).a(a).q(1).r(1).noise(0.02).scenario("", 1, b);
  }

  private static LqgBuilder sensed(double a, double b) {
    return plant(a, b).c(1).sensorNoise(0.1).x0Covariance(0.5);
  }

  static Stream<Case> cases() {
    LqgParameter leak = LqgParameter.normal("leak", 0, 0.2).withA(ONE);
    LqgParameter gain = LqgParameter.lognormal("gain", 2, 0.7).withB(ONE);
    DoubleUnaryOperator ofGain = z -> 2 * Math.exp(0.7 * z);
    return Stream.of(
        new Case("A behind a sensor", sensed(0.7, 1).parameter(leak), z -> 0.2 * z, false),
        new Case(
            "a uniform A behind a sensor",
            sensed(0.7, 1).parameter(LqgParameter.uniform("leak", -0.3, 0.3).withA(ONE)),
            z -> 0.3 * z,
            true),
        new Case("a log-normal gain", plant(0.9, 0).noise(0.2).parameter(gain), ofGain, false),
        new Case("the same, delayed", sensed(0.9, 0).delay(2).parameter(gain), ofGain, false),
        new Case(
            "a continuous-time A",
            plant(-0.3, 1).sampleTime(2).noise(1).parameter(leak),
            z -> 0.2 * z,
            false));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itIsWithinATenthOfADeviationOfTheExactPosterior(Case subject) {
    LqgProblem problem = subject.plant.build();
    Parameters parameters = problem.parameters().orElseThrow();
    assertThat(problem.filterApproximation()).isPresent();
    for (int seed = 0; seed < 4; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] values = new double[NODES];
      double[] logs = new double[NODES];
      List<Learner> filters = new ArrayList<>();
      for (int k = 0; k < NODES; k++) {
        int node = k;
        double z = (2 * (k + 0.5) / NODES - 1) * (subject.uniform ? 1 : 4.5);
        values[k] = subject.value.applyAsDouble(z);
        logs[k] = subject.uniform ? 0 : -z * z / 2;
        BeliefModel summing = (belief, evidence) -> logs[node] += evidence.logLikelihood(0);
        filters.add(parameters.given(new double[] {values[k]}).newFilter(summing));
      }
      filters.add(problem.newFilter(BeliefModel.BAYES));
      Problem truth = parameters.given(parameters.draw(random));
      double[] state = problem.initialState();
      for (int t = 0; t < STEPS; t++) {
        double[] seen = step(truth, t, state, filters, random);
        assertMatches(filters.get(NODES).parameters().orElseThrow(), values, logs);
        Learner resumed = problem.newFilter(BeliefModel.BAYES);
        resumed.restore(filters.get(NODES).save());
        assertThat(resumed.estimate())
            .as("after %s", seen)
            .isEqualTo(filters.get(NODES).estimate());
        filters.set(NODES, resumed);
      }
    }
  }

  private static double[] step(
      Problem truth, int t, double[] state, List<Learner> filters, SplittableRandom random) {
    double[] control = {random.nextGaussian()};
    double[] draws = DoubleStream.generate(random::nextGaussian).limit(state.length).toArray();
    truth.newPlant().step(t, 0, state.clone(), control, draws, state);
    double[] seen = truth.sensors().isEmpty() ? state.clone() : new double[1];
    truth
        .sensors()
        .ifPresent(c -> c.read(t + 1, 0, state, new double[] {random.nextGaussian()}, seen));
    filters.forEach(filter -> filter.observe(t, control, seen));
    return seen;
  }

  private static void assertMatches(ParameterLaw law, double[] values, double[] logs) {
    double largest = Arrays.stream(logs).max().orElseThrow();
    double[] moments = new double[3];
    for (int k = 0; k < NODES; k++) {
      for (int power = 0; power < 3; power++) {
        moments[power] += Math.exp(logs[k] - largest) * Math.pow(values[k], power);
      }
    }
    double mean = moments[1] / moments[0];
    double sd = Math.sqrt(moments[2] / moments[0] - mean * mean);
    assertThat(law.mean()[0]).isCloseTo(mean, within(0.1 * sd));
    assertThat(Math.sqrt(law.covariance().get(0))).isCloseTo(sd, withinPercentage(10));
  }

  @Test
  void aReadingWithoutNoiseGivesALogNormalGainAway() {
    Learner filter =
        plant(1, 0)
            .noise(0)
            .parameter(LqgParameter.lognormal("gain", 1, 1).withB(ONE))
            .build()
            .newFilter(BeliefModel.BAYES);
    filter.observe(0, new double[] {1}, new double[] {7});
    assertThat(filter.parameters().orElseThrow().mean()[0]).isCloseTo(5, within(1e-6));
  }

  @Test
  void correlatedPriorsHaveTheirMomentsInTheFilterAndInTheDraws() {
    LqgProblem problem =
        plant(1, 1)
            .parameter(LqgParameter.lognormal("gain", 2, 0.3).withB(ONE))
            .parameter(LqgParameter.uniform("load", 0, 1).withOffset(1))
            .parameter(LqgParameter.normal("leak", 0.1, 0.5).withA(ONE))
            .parameterCorrelation(new double[][] {{1, -0.6}, {-0.6, 1}})
            .build();
    double mean = 2 * Math.exp(0.045);
    ParameterLaw law = problem.newFilter(BeliefModel.BAYES).parameters().orElseThrow();
    assertThat(law.mean()).containsExactly(new double[] {mean, 0.5, 0.1}, within(1e-9));
    assertThat(law.covariance().get2DData()[0])
        .containsExactly(
            new double[] {mean * mean * Math.expm1(0.09), 0, -0.09 * mean}, within(1e-9));
    SplittableRandom random = new SplittableRandom(1);
    double product =
        Stream.generate(() -> problem.parameters().orElseThrow().draw(random))
            .limit(40_000)
            .mapToDouble(theta -> (theta[0] - mean) * (theta[2] - 0.1))
            .average()
            .orElseThrow();
    assertThat(product).isCloseTo(-0.09 * mean, withinPercentage(4));
  }

  @Test
  void eachLawDriftsInItsOwnWay() {
    double[] values = {1, 2, 0.9};
    plant(1, 1)
        .parameter(LqgParameter.normal("a", 0, 1).withDrift(0.5).withA(ONE))
        .parameter(LqgParameter.lognormal("b", 1, 1).withDrift(0.5).withB(ONE))
        .parameter(LqgParameter.uniform("c", 0, 1).withDrift(0.5).withOffset(1))
        .build()
        .parameters()
        .orElseThrow()
        .drift(values, new double[] {1, -2, 2.6});
    assertThat(values).containsExactly(new double[] {1.5, 2 / Math.E, 0.2}, within(1e-14));
  }

  @Test
  void aSampledParameterInAGivesTheSampledPlantAndItsDerivative() {
    LqgProblem problem =
        plant(-1, 3).sampleTime(0.5).parameter(LqgParameter.normal("a", 0.2, 1).withA(ONE)).build();
    LqgDynamics moved = problem.stage(0).dynamics(0, -1.0);
    assertThat(moved.a().get(0)).isCloseTo(Math.exp(-1), within(1e-14));
    assertThat(moved.b().get(0)).isCloseTo(1.5 * (1 - Math.exp(-1)), within(1e-14));
    assertThat(problem.stage(0).effects(0).get(0).a().get(0))
        .isCloseTo(0.5 * Math.exp(-0.4), within(1e-9));
  }

  @Test
  void afterAGapTheParametersHaveDriftedAndTheStateIsWhatIsRead() {
    Learner filter =
        sensed(0.9, 1)
            .parameter(LqgParameter.normal("load", 1, 0.3).withDrift(0.1).withOffset(1))
            .build()
            .newFilter(BeliefModel.BAYES);
    filter.resume(16, 16, new double[] {Double.NaN}, new double[] {9});
    assertThat(filter.estimate()[0]).isCloseTo(9, within(1e-6));
    assertThat(filter.covariance(0).get(0)).isCloseTo(0.1, within(1e-6));
    assertThat(filter.parameters().orElseThrow().covariance().get(0))
        .isCloseTo(0.25, within(1e-12));
  }

  @Property(tries = 10, seed = "1")
  void theIntervalsCoverTheTruthOnWholePlants(@ForAll long seed) {
    for (double share : IntervalCoverage.of(new MixedProblems(seed).whole().build(), 250, 1)) {
      assertThat(share).isGreaterThanOrEqualTo(0.9);
    }
  }
}
