package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Problem;
import org.dualhedge.fixtures.MixedProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgParameter;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.Schedule;
import org.junit.jupiter.api.Test;

/** Parameters beside sensors, transitions, drift and delay. */
class WholePlantTest {
  private static final double[][] ONE = {{1}};
  private static final String[] POLICIES = {"ce", "mpc", "cautious", "dul", "tl:method=direct"};

  private static Comparison compare(LqgBuilder problem, int episodes, String... policies) {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      Comparison comparison =
          dualhedge.experiment(problem.build()).episodes(episodes).compare(policies);
      assertThat(comparison.failures()).isEmpty();
      assertThat(comparison.skipped()).isEmpty();
      return comparison;
    }
  }

  private static void assertSameCosts(LqgBuilder one, LqgBuilder other) {
    Comparison first = compare(one, 4, POLICIES);
    Comparison second = compare(other, 4, POLICIES);
    for (String policy : POLICIES) {
      assertThat(first.score(policy).sampleMean().mean())
          .as(policy)
          .isCloseTo(second.score(policy).sampleMean().mean(), withinPercentage(1e-5));
    }
  }

  private static LqgBuilder plant(long seed, double drift) {
    return new MixedProblems(seed)
        .with(Set.of(Feature.LIMITS, Feature.SCHEDULES), 1, 1, 2)
        .parameter(drift < 0 ? leak() : leak().withDrift(drift));
  }

  private static LqgParameter leak() {
    return LqgParameter.normal("leak", 0, 0.1).withA(ONE);
  }

  @Property(tries = 4, seed = "1")
  void aDriftAndADelayOfZeroChangeNothing(@ForAll long seed) {
    assertSameCosts(plant(seed, -1), plant(seed, 0).delay(0).changeCost(0).u0(3));
  }

  @Property(tries = 4, seed = "2")
  void aPerfectSensorChangesNothing(@ForAll long seed, @ForAll boolean drifts) {
    double drift = drifts ? 0.03 : 0;
    assertThat(plant(seed, drift).c(1).build().filterApproximation()).isEmpty();
    assertSameCosts(plant(seed, drift).delay(1), plant(seed, drift).delay(1).c(1));
  }

  @Property(tries = 6, seed = "3")
  void aDelayEqualsItsHandMadeStates(@ForAll long seed) {
    Random random = new Random(seed);
    double a = random.nextDouble(0.5, 1.1);
    double b = random.nextDouble(0.5, 2);
    double s = random.nextDouble();
    double u0 = random.nextGaussian();
    LqgParameter gain = LqgParameter.normal("gain", 0, 0.4).withDrift(0.05);
    LqgBuilder keys =
        LqgProblem.builder()
            .horizon(9)
            .x0(1)
            .a(a)
            .scenario("only", 1, new double[][] {{b, 0.3}})
            .parameter(gain.withB(new double[][] {{1, 0}}))
            .q(1)
            .r(0.2)
            .noise(0.25)
            .target(2)
            .delay(2, 0)
            .u0(u0, 0)
            .changeCost(new double[][] {{s, 0}, {0, 0}});
    double[][] corner = {{1, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}};
    LqgBuilder byHand =
        LqgProblem.builder()
            .horizon(9)
            .x0(1, u0, u0, 0)
            .a(new double[][] {{a, 0, b, 0}, {0, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 0}})
            .scenario("only", 1, new double[][] {{0, 0.3}, {1, 0}, {0, 0}, {0, 1}})
            .parameter(gain.withA(new double[][] {{0, 0, 1, 0}, corner[1], corner[1], corner[1]}))
            .q(new double[][] {corner[0], {0, s, 0, 0}, corner[1], corner[1]})
            .terminalQ(corner)
            .r(new double[][] {{0.2 + s, 0}, {0, 0.2}})
            .cross(new double[][] {{0, 0}, {-s, 0}, {0, 0}, {0, 0}})
            .noise(new double[][] {{0.25, 0, 0, 0}, corner[1], corner[1], corner[1]})
            .target(2, 0, 0, 0);
    assertSameCosts(keys, byHand);
  }

  private static LqgBuilder integrator() {
    return LqgProblem.builder().horizon(8).x0(0).a(1).q(1).r(0.1).noise(0).scenario("only", 1, 1);
  }

  @Test
  void theChangeIsChargedFromU0WhateverTheTargetIs() {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      Problem problem =
          integrator().q(0).r(0).controlTarget(5).changeCost(3).u0(1).delay(1).build();
      SimulatedPlant plant = dualhedge.experiment(problem).simulatedPlant();
      assertThat(plant.step(new double[] {4})).isCloseTo(13.5, within(1e-12));
      assertThat(plant.measurement()).containsExactly(1);
      assertThat(plant.step(new double[] {2})).isCloseTo(6, within(1e-12));
      assertThat(plant.trueState()).containsExactly(5);
    }
  }

  @Test
  void u0IsByDefaultTheAdmissibleControlNearestToZero() {
    assertThat(integrator().delay(1).controlMin(2).build().initialState()).containsExactly(0, 2);
    assertThat(integrator().delay(1).controlMin(2).u0(-1).build().initialState())
        .containsExactly(0, -1);
  }

  @Test
  void aLiveControllerRemembersWhatWasAppliedAndTakesThePlantsOwnTarget() {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      LiveController live =
          dualhedge.experiment(integrator().r(0).delay(2).build()).controller("ce");
      assertThat(live.step(new double[] {0}, null, null, new double[] {3})[0])
          .isCloseTo(3, within(1e-9));
      LiveController.Snapshot first = live.snapshot();
      assertThat(live.step(new double[] {0})[0]).isCloseTo(0, within(1e-9));
      live.restore(first);
      assertThat(live.step(new double[] {0}, new double[] {1}, null)[0]).isCloseTo(2, within(1e-9));
      LiveController.Snapshot second = live.snapshot();
      live.step(new double[] {9});
      live.restore(second);
      assertThat(live.step(new double[] {Double.NaN})[0]).isCloseTo(0, within(1e-9));
      assertThat(live.estimate()).containsExactly(0);
    }
  }

  @Test
  void theTruthMayHaveAnotherDelay() {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      Problem model = integrator().horizon(3).x0(1).r(0).build();
      Comparison late =
          dualhedge
              .experiment(model)
              .truth(integrator().horizon(3).x0(1).r(0).delay(1).build())
              .episodes(2)
              .compare("ce");
      // Each control is −x, so the states are 1, 1, 0 and −1.
      assertThat(late.score("ce").sampleMean().mean()).isCloseTo(1.5, within(1e-9));
      assertThat(late.score("ce").expectedCost().mean()).isCloseTo(1.5, within(1e-9));
    }
  }

  @Test
  void thePlannerProbesAGainThatItSeesLateAndThroughASensor() {
    LqgBuilder plant =
        LqgProblem.builder()
            .horizon(14)
            .x0(0)
            .a(0.9)
            .q(1)
            .r(0.1)
            .noise(0.1)
            .c(1)
            .sensorNoise(0.1)
            .delay(2)
            .target(Schedule.from(Map.of(0, new double[] {0}, 8, new double[] {3})))
            .scenario("only", 1, 0)
            .parameter(LqgParameter.normal("gain", 0, 1).withDrift(0.02).withB(ONE));
    Comparison comparison = compare(plant, 100, "tl-multi:effort=0.1", "cautious");
    assertThat(comparison.score("tl-multi:effort=0.1").expectedCost().mean())
        .isLessThan(0.7 * comparison.score("cautious").expectedCost().mean());
  }

  @Property(tries = 8, seed = "4")
  void everyPolicyRunsOnAWholePlant(@ForAll long seed) {
    Comparison comparison =
        compare(
            new MixedProblems(seed).whole().horizon(5),
            2,
            "tl-multi:effort=0.1",
            "tl-rolling:method=direct",
            "pha",
            "greedy",
            "epsilon-greedy",
            "thompson");
    assertThat(comparison.ranking()).hasSize(6);
  }
}
