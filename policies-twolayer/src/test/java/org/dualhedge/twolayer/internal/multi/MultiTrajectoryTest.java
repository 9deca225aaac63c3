package org.dualhedge.twolayer.internal.multi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;

class MultiTrajectoryTest {
  private static LqgBuilder unit(int horizon) {
    return LqgProblem.builder().horizon(horizon).a(1).q(1).r(1).noise(1).x0(1);
  }

  private static LqgBuilder unknownSign() {
    return unit(10).scenario("forward", 0.5, 1).scenario("reversed", 0.5, -1);
  }

  private static Policy prepare(Setting setting) {
    return new MultiTrajectory().prepare(setting, Options.DEFAULTS);
  }

  private static Policy prepare(LqgBuilder problem) {
    return prepare(Setting.of(problem.build()));
  }

  private static double control(Policy policy, int t, double x, double... belief) {
    double[] control = new double[1];
    policy.newController(new Random(t)).decide(t, new double[] {x}, Belief.of(belief), control);
    return control[0];
  }

  @Test
  void probesWhereTheCautiousControlIsZeroExceptAtTheLastStep() {
    Policy policy = prepare(unknownSign());
    assertThat(Math.abs(control(policy, 0, 1, 0.5, 0.5))).isBetween(0.7, 2.0);
    assertThat(Math.abs(control(policy, 3, 0, 0.5, 0.5))).isBetween(0.5, 2.0);
    assertThat(control(policy, 9, 1, 0.5, 0.5)).isZero();
  }

  @Test
  void isTheRiccatiControllerOnceTheBeliefHasSettled() {
    double[] riccati = new double[1];
    unknownSign().build().knownOptimum(0).orElseThrow().control(2, new double[] {3}, riccati);
    Policy policy = prepare(unknownSign());
    assertThat(control(policy, 2, 3, 1 - 1e-12, 1e-12)).isCloseTo(riccati[0], within(1e-14));
    assertThat(control(policy, 2, 3, 1 - 1e-6, 1e-6)).isCloseTo(riccati[0], within(1e-4));
  }

  @Test
  void decidesFromItsArgumentsAlone() {
    Policy used = prepare(unknownSign());
    control(used, 5, -2, 0.9, 0.1);
    assertThat(control(used, 1, 0.3, 0.4, 0.6))
        .isEqualTo(control(prepare(unknownSign()), 1, 0.3, 0.4, 0.6));
  }

  @Test
  void impossibleScenariosChangeNothing() {
    Policy padded = prepare(unknownSign().scenario("never", 0, 50));
    assertThat(control(padded, 1, 0.3, 0.4, 0.6, 0))
        .isEqualTo(control(prepare(unknownSign()), 1, 0.3, 0.4, 0.6));
  }

  @Test
  void unitsAndSetPointsDoNotMatter() {
    Policy moved = prepare(unknownSign().noise(1e6).q(1e-3).r(1e-3).target(5e4).x0(5.1e4));
    assertThat(control(moved, 1, 5.03e4, 0.4, 0.6) / 1e3)
        .isCloseTo(control(prepare(unknownSign()), 1, 0.3, 0.4, 0.6), within(1e-6));
  }

  @Test
  void doesNotProbeForABeliefThatCannotLearn() {
    Policy frozen = prepare(Setting.of(unknownSign().build()).withBeliefModel(BeliefModel.FROZEN));
    assertThat(control(frozen, 1, 2, 0.5, 0.5)).isCloseTo(0, within(1e-9));
  }

  @Test
  void probesFaintlyWithoutNoise() {
    assertThat(Math.abs(control(prepare(unknownSign().noise(0)), 0, 1, 0.5, 0.5)))
        .isBetween(1e-10, 1e-4);
  }

  @Test
  void probesAmongAThousandScenarios() {
    LqgBuilder problem = unit(50);
    double[] prior = new double[1000];
    Arrays.fill(prior, 1e-3);
    for (int i = 0; i < prior.length; i++) {
      problem.scenario("gain " + i, prior[i], (i % 2 == 0 ? 1 : -1) * (0.5 + i / 2 * 0.002));
    }
    assertThat(Math.abs(control(prepare(problem), 1, 0, prior))).isBetween(0.5, 3.0);
  }

  /** A long horizon is solved a window at a time, from costs-to-go that were stored. */
  @Property(seed = "51", tries = 4)
  void everyWindowOfALongHorizonHasTheRiccatiControl(@ForAll long seed, @ForAll boolean switches) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder = random.scheduled(1, 1, 2, 140);
    LqgProblem problem = (switches ? builder.transitions(random.transitions(2)) : builder).build();
    Policy policy = prepare(Setting.of(problem));
    double[] riccati = new double[1];
    for (int t : new int[] {139, 1, 96, 31, 32, 70, 128}) {
      problem.knownOptimum(1).orElseThrow().control(t, new double[] {3}, riccati);
      assertThat(control(policy, t, 3, 0, 1)).isCloseTo(riccati[0], within(1e-9));
    }
  }

  @Test
  void threadsChangeNoControl() {
    Setting serial = Setting.of(unknownSign().controlMax(0.8).build());
    Setting parallel =
        serial.withWorkers((count, task) -> IntStream.range(0, count).parallel().forEach(task));
    assertThat(control(prepare(parallel), 2, 0.3, 0.4, 0.6))
        .isEqualTo(control(prepare(serial), 2, 0.3, 0.4, 0.6));
  }

  /** Trajectories drive the belief model's own learner. */
  @Test
  void itProbesThroughALearnerWithMemory() {
    Problem sign =
        LqgProblem.builder()
            .horizon(10)
            .x0(1)
            .a(1)
            .q(1)
            .r(1)
            .noise(1)
            .scenario("forward", 0.5, 1)
            .scenario("reversed", 0.5, -1)
            .build();
    Setting direct = Setting.of(sign);
    Setting remembering =
        direct.withBeliefModel(BeliefModel.withMemory(BeliefModel.BAYES::newLearner));
    double[] probes =
        Stream.of(direct, remembering)
            .mapToDouble(
                setting -> {
                  double[] control = new double[1];
                  setting
                      .prepare("tl-multi")
                      .newController(new Random(1))
                      .decide(0, setting.newLearner(), control);
                  return Math.abs(control[0]);
                })
            .toArray();
    assertThat(probes[0]).isGreaterThan(0.5);
    assertThat(probes[1]).isCloseTo(probes[0], withinPercentage(15));
  }
}
