package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Learner;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.numerics.internal.Quadrature;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Continuous unknowns: their posterior, and the plain problems that come from them. */
class ParametersTest {
  private static final double[][] ONE = {{1}};
  private static final int STEPS = 6;

  private static LqgBuilder scalar() {
    return LqgProblem.builder().horizon(STEPS).x0(1).a(1).q(1).r(1).noise(0.5);
  }

  /** Two scenarios with schedules, and three parameters that are measured in the given unit. */
  private static LqgProblem random(long seed, double unit, boolean reversed) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder = random.scheduled(2, 2, 2, STEPS);
    List<LqgParameter> all = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      all.add(
          LqgParameter.normal("p" + k, 0.2 * k * unit, (0.3 + 0.1 * k) * unit)
              .withA(random.normal(2, 2, 0.3).divide(unit).toArray2())
              .withB(random.schedule(STEPS, () -> random.normal(2, 2, 1).divide(unit).toArray2()))
              .withOffset(random.normal(2, 1, 1).divide(unit).getDDRM().data));
    }
    if (reversed) {
      Collections.reverse(all);
    }
    all.forEach(builder::parameter);
    return builder.build();
  }

  /** A row [u, x⁺] for each step. */
  private static SimpleMatrix data(long seed) {
    return new RandomProblems(seed + 1).normal(STEPS, 4, 1);
  }

  private static Learner learnt(LqgProblem problem, SimpleMatrix data) {
    Learner learner = Setting.of(problem).newLearner();
    int m = problem.controlSize();
    for (int t = 0; t < data.getNumRows(); t++) {
      double[] row = data.getRow(t).getDDRM().data;
      learner.observe(t, Arrays.copyOf(row, m), Arrays.copyOfRange(row, m, row.length));
    }
    return learner;
  }

  private static SimpleMatrix predicted(LqgDynamics plant, SimpleMatrix x, SimpleMatrix u) {
    return SimpleMatrix.wrap(plant.a())
        .mult(x)
        .plus(SimpleMatrix.wrap(plant.b()).mult(u))
        .plus(new SimpleMatrix(plant.offset()));
  }

  @Property(tries = 20, seed = "1")
  void thePosteriorIsThatOfOneRegressionOnAllSteps(@ForAll long seed) {
    LqgProblem problem = random(seed, 1, false);
    SimpleMatrix data = data(seed);
    Learner learner = learnt(problem, data);
    SimpleMatrix priorMean = new SimpleMatrix(new double[] {0, 0.2, 0.4});
    SimpleMatrix prior = SimpleMatrix.diag(0.09, 0.16, 0.25);
    double[] logWeights = new double[2];
    for (int i = 0; i < 2; i++) {
      SimpleMatrix design = new SimpleMatrix(2 * STEPS, 3);
      SimpleMatrix residual = new SimpleMatrix(2 * STEPS, 1);
      SimpleMatrix noise = new SimpleMatrix(2 * STEPS, 2 * STEPS);
      SimpleMatrix x = new SimpleMatrix(problem.initialState());
      for (int t = 0; t < STEPS; t++) {
        SimpleMatrix u = data.extractMatrix(t, t + 1, 0, 2).transpose();
        SimpleMatrix next = data.extractMatrix(t, t + 1, 2, 4).transpose();
        for (int k = 0; k < 3; k++) {
          design.insertIntoThis(2 * t, k, predicted(problem.stage(t).effects(i).get(k), x, u));
        }
        residual.insertIntoThis(
            2 * t, 0, next.minus(predicted(problem.stage(t).dynamics(i, 0, 0, 0), x, u)));
        noise.insertIntoThis(2 * t, 2 * t, SimpleMatrix.wrap(problem.stage(t).noise(i)));
        x = next;
      }
      SimpleMatrix spread = design.mult(prior).mult(design.transpose()).plus(noise);
      SimpleMatrix surprise = residual.minus(design.mult(priorMean));
      SimpleMatrix gain = spread.solve(design.mult(prior)).transpose();
      ParameterLaw posterior = learner.parameters(i).orElseThrow();
      assertThat(posterior.mean())
          .containsExactly(priorMean.plus(gain.mult(surprise)).getDDRM().data, within(1e-10));
      assertThat(posterior.covariance().data)
          .containsExactly(
              prior.minus(gain.mult(design).mult(prior)).getDDRM().data, within(1e-10));
      logWeights[i] =
          Math.log(problem.scenarios().get(i).prior())
              - (surprise.dot(spread.solve(surprise)) + Math.log(spread.determinant())) / 2;
    }
    assertThat(learner.belief().logWeight(0) - learner.belief().logWeight(1))
        .isCloseTo(logWeights[0] - logWeights[1], within(1e-8));
  }

  @Property(tries = 20, seed = "2")
  void otherUnitsAndAnotherOrderGiveTheSamePosterior(@ForAll long seed) {
    Learner plain = learnt(random(seed, 1, false), data(seed));
    Learner other = learnt(random(seed, 1e7, true), data(seed));
    double[] mean = other.parameters().orElseThrow().mean();
    assertThat(new double[] {mean[2] / 1e7, mean[1] / 1e7, mean[0] / 1e7})
        .containsExactly(plain.parameters().orElseThrow().mean(), within(1e-10));
    assertThat(other.belief().probabilities())
        .containsExactly(plain.belief().probabilities(), within(1e-10));
  }

  @Property(tries = 10, seed = "3")
  void drawnScenariosHaveThePosteriorsMomentsAndTheRestOfTheSchedules(@ForAll long seed) {
    LqgProblem problem = random(seed, 1, false);
    Learner learner = learnt(problem, data(seed).rows(0, 2));
    LqgProblem rest = (LqgProblem) problem.parameters().orElseThrow().asScenarios(2, learner);
    assertThat(rest.horizon()).isEqualTo(STEPS - 2);
    assertThat(rest.initialState()).isEqualTo(learner.estimate());
    int each = rest.scenarios().size() / 2;
    for (int t = 0; t < rest.horizon(); t++) {
      assertThat(rest.stage(t + 1).target()).isEqualTo(problem.stage(t + 3).target());
      LqgStage stage = problem.stage(t + 2);
      ParameterLaw law = learner.parameters(1).orElseThrow();
      double mean = stage.dynamics(1, law.mean()).b().get(1);
      SimpleMatrix slope =
          new SimpleMatrix(
              stage.effects(1).stream().mapToDouble(effect -> effect.b().get(1)).toArray());
      double first = 0;
      double second = 0;
      for (int i = each; i < 2 * each; i++) {
        double weight = rest.scenarios().get(i).prior();
        first += weight * (rest.stage(t).b(i).get(1) - mean);
        second += weight * Math.pow(rest.stage(t).b(i).get(1) - mean, 2);
      }
      assertThat(first).isCloseTo(0, within(1e-12));
      assertThat(second)
          .isCloseTo(
              learner.belief().probability(1)
                  * slope.dot(SimpleMatrix.wrap(law.covariance()).mult(slope)),
              within(1e-12));
    }
  }

  @Test
  void aUniformLawIsTheLimitOfManyListedScenarios() {
    LqgProblem continuous =
        scalar()
            .scenario("right", 0.3, 0)
            .scenario("wrong", 0.7, -1.5)
            .parameter(LqgParameter.uniform("gain", 0.5, 1).withB(ONE))
            .build();
    LqgBuilder listed = scalar();
    List<Quadrature.Point> nodes = Quadrature.uniform(0.5, 1, 40);
    nodes.forEach(node -> listed.scenario("right", 0.3 * node.weight(), node.value()));
    nodes.forEach(node -> listed.scenario("wrong", 0.7 * node.weight(), node.value() - 1.5));
    SimpleMatrix data = new SimpleMatrix(new double[][] {{0.3, 1.1}, {-1, 1.2}, {0.5, 1.9}});
    double[] weights = learnt(listed.build(), data).belief().probabilities();
    double mean =
        IntStream.range(0, 80).mapToDouble(i -> weights[i] * nodes.get(i % 40).value()).sum();
    double variance =
        IntStream.range(0, 80)
            .mapToDouble(i -> weights[i] * Math.pow(nodes.get(i % 40).value() - mean, 2))
            .sum();
    Learner learner = learnt(continuous, data);
    assertThat(learner.belief().probability(0))
        .isCloseTo(Arrays.stream(weights, 0, 40).sum(), within(1e-9));
    assertThat(learner.parameters().orElseThrow().mean()[0]).isCloseTo(mean, within(1e-9));
    assertThat(learner.parameters().orElseThrow().covariance().get(0))
        .isCloseTo(variance, within(1e-9));
  }

  @Test
  void withoutNoiseOneStepGivesTheGainAndTheNextRulesOutAScenario() {
    LqgProblem problem =
        scalar()
            .noise(0)
            .scenario("steady", 0.5, 0)
            .scenario(LqgScenario.of("drifting", 0.5, 0).withOffset(0.1))
            .parameter(LqgParameter.normal("gain", 0, 1).withB(ONE))
            .build();
    Learner learner =
        learnt(problem, new SimpleMatrix(new double[][] {{2, 2.4}, {-1, 1.7}, {3, 3.8}}));
    assertThat(learner.belief().probabilities()).containsExactly(1, 0);
    assertThat(learner.parameters().orElseThrow().mean()[0]).isCloseTo(0.7, within(1e-14));
    assertThat(learner.parameters().orElseThrow().covariance().get(0)).isCloseTo(0, within(1e-28));
  }

  @Test
  void aVaguePriorGivesLeastSquares() {
    LqgProblem problem =
        scalar()
            .noise(1e-6)
            .scenario("only", 1, 0)
            .parameter(LqgParameter.normal("gain", 0, 1e6).withB(ONE))
            .build();
    ParameterLaw law =
        learnt(problem, new SimpleMatrix(new double[][] {{1, 3}, {2, 7.002}}))
            .parameters()
            .orElseThrow();
    assertThat(law.mean()[0]).isCloseTo((2 + 2 * 4.002) / 5, within(1e-9));
    assertThat(law.covariance().get(0)).isCloseTo(1e-6 / 5, within(1e-13));
  }

  @Test
  void knownValuesGiveThePlainProblemAlsoInContinuousTime() {
    LqgProblem given =
        (LqgProblem)
            scalar()
                .a(-0.5)
                .sampleTime(0.3)
                .scenario("only", 1, 1)
                .parameter(LqgParameter.normal("gain", 3, 1).withB(ONE).withOffset(2))
                .build()
                .parameters()
                .orElseThrow()
                .given(new double[] {0.25});
    LqgProblem plain =
        scalar().a(-0.5).sampleTime(0.3).offset(0.5).scenario("only", 1, 1.25).build();
    assertThat(given.features()).isEmpty();
    assertThat(given.knownOptimum(0).orElseThrow().cost())
        .isCloseTo(plain.knownOptimum(0).orElseThrow().cost(), within(1e-12));
  }

  @Test
  void aRestoredOrCopiedLearnerKnowsTheSame() {
    LqgProblem problem = random(4, 1, false);
    Learner learner = learnt(problem, data(4));
    Learner restored = Setting.of(problem).newLearner();
    restored.parameters().orElseThrow().mean();
    restored.restore(learner.save());
    Learner copied = Setting.of(problem).newLearner();
    copied.set(learner);
    for (Learner other : List.of(restored, copied)) {
      assertThat(other.parameters().orElseThrow().covariance().data)
          .isEqualTo(learner.parameters().orElseThrow().covariance().data);
    }
  }
}
