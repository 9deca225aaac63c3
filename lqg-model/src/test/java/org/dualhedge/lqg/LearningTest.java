package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.ServiceLoader.Provider;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Options;
import org.dualhedge.fixtures.RandomProblems;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearningTest {
  private static final double[] AT_REST = {0, 0};
  private static final double[] PUSH = {1};

  private static LqgBuilder plant(double[][] noise, double[] firstB, double[] secondB) {
    return LqgProblem.builder()
        .horizon(3)
        .x0(AT_REST)
        .a(1)
        .q(1)
        .r(1)
        .noise(noise)
        .scenario("first", 0.5, new double[][] {{firstB[0]}, {firstB[1]}})
        .scenario("second", 0.5, new double[][] {{secondB[0]}, {secondB[1]}});
  }

  private static Evidence explain(LqgProblem problem, double... observation) {
    Evidence evidence = new Evidence(problem.scenarios().size());
    problem.newPlant().explain(0, AT_REST, PUSH, observation, evidence);
    return evidence;
  }

  private static double[] posterior(LqgBuilder builder, BeliefModel model, double... observation) {
    LqgProblem problem = builder.build();
    Belief belief = Belief.priorOf(problem);
    model.update(belief, explain(problem, observation));
    return belief.probabilities();
  }

  private static List<BeliefModelProvider> providers() {
    return ServiceLoader.load(BeliefModelProvider.class).stream().map(Provider::get).toList();
  }

  private static BeliefModel model(String name, String options) {
    BeliefModelProvider provider =
        providers().stream().filter(p -> p.name().equals(name)).findAny().orElseThrow();
    return provider.create(Options.parse(provider, options));
  }

  private static LqgBuilder apart(double variance) {
    return plant(
        new double[][] {{variance, 0}, {0, variance}}, new double[] {1, 0}, new double[] {3, 0});
  }

  @Test
  void theLikelihoodIsTheNormalDensity() {
    LqgProblem problem =
        plant(new double[][] {{2, 1}, {1, 3}}, new double[] {1, 0}, AT_REST).build();
    // The residual (1, 2) against the inverse covariance [3 -1; -1 2] / 5.
    double density = Math.exp(-0.5 * 7 / 5) / (2 * Math.PI * Math.sqrt(5));
    assertThat(explain(problem, 2, 2).logLikelihood(0)).isCloseTo(Math.log(density), within(1e-14));
  }

  @Test
  void likelihoodsThatAllUnderflowStillRankTheScenarios() {
    assertThat(posterior(apart(1e-12), BeliefModel.BAYES, 2.1, 0)).containsExactly(0, 1);
  }

  @Test
  void aNoiselessDirectionRulesAScenarioOut() {
    LqgBuilder builder =
        plant(new double[][] {{1, 0}, {0, 0}}, new double[] {0, 1e-6}, new double[] {5, 0});
    assertThat(posterior(builder, BeliefModel.BAYES, 5, 1e-6)).containsExactly(1, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-3})
  void aMissThatAllScenariosShareLeavesTheNoisyDirectionsToDecide(double miss) {
    LqgBuilder builder =
        plant(new double[][] {{1, 1}, {1, 1}}, new double[] {0.1, 0.1}, new double[] {2.1, 2.1});
    builder.scenario("impossible", 0, new double[][] {{miss}, {-miss}});
    assertThat(posterior(builder, BeliefModel.BAYES, 0.1 + miss, 0.1 - miss)[0])
        .isCloseTo(1 / (1 + Math.exp(-2)), within(1e-12));
  }

  private static LqgBuilder copies(int states, double[][] calm, double[][] rough) {
    return LqgProblem.builder()
        .horizon(3)
        .x0(new double[states])
        .a(1)
        .q(1)
        .r(1)
        .scenario(LqgScenario.of("calm", 0.5, new double[states][1]).withNoise(calm))
        .scenario(LqgScenario.of("rough", 0.5, new double[states][1]).withNoise(rough));
  }

  private static double[] afterOneStep(LqgProblem problem, BeliefModel model, double[] seen) {
    Evidence evidence = new Evidence(2);
    problem.newPlant().explain(0, new double[seen.length], PUSH, seen, evidence);
    Belief belief = Belief.priorOf(problem);
    model.update(belief, evidence);
    return belief.probabilities();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 42})
  void copiesOfOneStateTeachWhatTheStateDoes(int states) {
    SimpleMatrix ones = SimpleMatrix.ones(states, states);
    LqgProblem problem = copies(states, ones.toArray2(), ones.scale(9).toArray2()).build();
    double odds = 3 * Math.exp(-2 + 2.0 / 9);
    assertThat(afterOneStep(problem, BeliefModel.BAYES, ones.scale(2).toArray2()[0])[0])
        .isCloseTo(odds / (1 + odds), within(1e-13));
  }

  @Test
  void heavyTailsDoNotSaveALowRankNoiseThatMisses() {
    SimpleMatrix ones = SimpleMatrix.ones(12, 12);
    double[][] identity = SimpleMatrix.identity(12).toArray2();
    LqgProblem problem = copies(12, ones.toArray2(), identity).build();
    assertThat(afterOneStep(problem, model("student-t", ""), identity[0])[0]).isLessThan(1e-100);
  }

  @Test
  void switchingKeepsADiscardedScenarioAlive() {
    assertThat(posterior(apart(1e-12), model("switching", "rate=0.1"), 3, 0))
        .containsExactly(new double[] {0.05, 0.95}, within(1e-15));
  }

  @Test
  void studentTWeighsByItsOwnDensity() {
    double odds = Math.pow((1 + 81 / 4.0) / (1 + 49 / 4.0), 3);
    assertThat(posterior(apart(1), model("student-t", ""), 10, 0)[0])
        .isCloseTo(1 / (1 + odds), within(1e-14));
  }

  @Property(seed = "5", tries = 60)
  void beliefsStayOnTheSimplex(
      @ForAll long seed, @ForAll @IntRange(min = -12, max = 3) int decades) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem =
        random
            .regulator(2, 1, 3, 5, 1)
            .scenario("impossible", 0, new double[2][1])
            .noise(Math.pow(10, decades))
            .build();
    assertThat(providers()).hasSize(4);
    for (BeliefModelProvider provider : providers()) {
      Belief belief = Belief.priorOf(problem);
      for (int step = 0; step < 20; step++) {
        provider
            .create(Options.DEFAULTS)
            .update(belief, explain(problem, random.normal(2, 1, 10).getDDRM().data));
        assertThat(Arrays.stream(belief.probabilities()).min().orElseThrow()).isZero();
        assertThat(Arrays.stream(belief.probabilities()).sum()).isCloseTo(1, within(1e-14));
        assertThat(belief.probability(3)).isZero();
      }
    }
  }
}
