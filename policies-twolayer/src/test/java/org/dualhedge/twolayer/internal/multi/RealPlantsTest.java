package org.dualhedge.twolayer.internal.multi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LimitedPlanner;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgDynamics;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.LqgScenario;
import org.dualhedge.lqg.Schedule;
import org.junit.jupiter.api.Test;

/** {@code tl-multi} with limits, schedules, transitions and sensors. */
class RealPlantsTest {
  private static LqgBuilder small(long seed) {
    return new RandomProblems(seed).tracker(2, 2, 2, 4, 0.8);
  }

  private static LqgBuilder unknownSign(int horizon) {
    return LqgProblem.builder()
        .horizon(horizon)
        .a(1)
        .q(1)
        .r(0.1)
        .noise(0.25)
        .x0(0)
        .scenario("forward", 0.5, 1)
        .scenario("reversed", 0.5, -0.5);
  }

  @Property(seed = "61", tries = 8)
  void limitsThatNeverBindChangeNoControl(@ForAll long seed) {
    Episodes.assertSameControls(
        small(seed).controlMin(-1e9).controlMax(1e9).build(), small(seed).build(), 1e-8);
  }

  @Property(seed = "62", tries = 5)
  void aScheduleOfEqualEntriesChangesNoControl(@ForAll long seed) {
    LqgProblem constant = small(seed).controlMax(0.3).build();
    LqgBuilder scheduled =
        small(seed)
            .a(Schedule.from(Map.of(0, constant.a(0).get2DData(), 2, constant.a(0).get2DData())))
            .target(Schedule.from(Map.of(0, constant.target(), 1, constant.target())))
            .controlMax(
                Schedule.from(Map.of(0, new double[] {0.3, 0.3}, 3, new double[] {0.3, 0.3})));
    Episodes.assertSameControls(scheduled.build(), constant, 0);
  }

  @Property(seed = "63", tries = 5)
  void identityTransitionsChangeNoControl(@ForAll long seed) {
    Episodes.assertSameControls(
        small(seed).transitions(new double[][] {{1, 0}, {0, 1}}).build(),
        small(seed).build(),
        1e-8);
  }

  @Property(seed = "64", tries = 5)
  void anExactSensorOfTheWholeStateChangesNoControl(@ForAll long seed) {
    Episodes.assertSameControls(small(seed).c(1).sensorNoise(0).build(), small(seed).build(), 1e-5);
  }

  @Property(seed = "65", tries = 16)
  void noControlLeavesTheLimitsWhateverKeysAreCombined(
      @ForAll long seed, @ForAll boolean switches, @ForAll boolean senses) {
    RandomProblems random = new RandomProblems(seed);
    int inputs = random.between(1, 2);
    LqgBuilder builder = random.limit(random.scheduled(2, inputs, 3, 4), inputs, 4);
    if (switches) {
      builder.transitions(random.transitions(3));
    }
    LqgProblem problem =
        (senses ? random.sense(builder, 2, random.between(1, 3)) : builder).build();

    List<double[]> controls = Episodes.controls(problem, Episodes.QUICK);
    for (int t = 0; t < controls.size(); t++) {
      ControlLimits limits = problem.controlLimits(t);
      for (int j = 0; j < inputs; j++) {
        assertThat(controls.get(t)[j]).isFinite().isBetween(limits.min(j), limits.max(j));
      }
    }
  }

  @Property(seed = "66", tries = 30)
  void oneScenarioWithoutNoiseFollowsTheQuadraticProgram(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    int inputs = random.between(1, 3);
    LqgProblem problem =
        random.limit(random.scheduled(3, inputs, 1, 6), inputs, 6).noise(0).build();
    IntFunction<LqgDynamics> models =
        t ->
            LqgDynamics.of(
                problem.stage(t).a(0), problem.stage(t).b(0), problem.stage(t).offset(0));

    double[] best =
        new LimitedPlanner(problem, 6).plan(0, problem.initialState(), models, new double[0]);
    assertThat(Episodes.flat(Episodes.controls(problem, 1))).containsExactly(best, within(1e-9));
  }

  /**
   * With little noise and the state on its target, only the coming move makes a probe worth much.
   */
  @Test
  void itProbesHarderBeforeASetPointMoves() {
    LqgBuilder resting = unknownSign(8).controlMin(-1.5).controlMax(1.5);
    double still = Episodes.controls(resting.build(), 1).get(0)[0];
    resting.target(Schedule.from(Map.of(0, new double[] {0}, 3, new double[] {6})));

    assertThat(Math.abs(Episodes.controls(resting.build(), 1).get(0)[0]))
        .isGreaterThan(1.5 * Math.abs(still));
  }

  @Test
  void itProbesAgainWhereTheScenarioKeepsChanging() {
    LqgBuilder flipping =
        LqgProblem.builder()
            .horizon(12)
            .a(1)
            .q(1)
            .r(0.3)
            .noise(1)
            .x0(1)
            .scenario("forward", 0.5, 1)
            .scenario("reversed", 0.5, -1)
            .transitions(new double[][] {{0.9, 0.1}, {0.1, 0.9}});
    double[] control = new double[1];
    Episodes.prepare(Setting.of(flipping.build()), 1)
        .newController(new Random(1))
        .decide(3, new double[] {0}, Belief.of(0.5, 0.5), control);

    // Dynamic programming gives 0.54.
    assertThat(Math.abs(control[0])).isBetween(0.3, 0.8);
  }

  @Test
  void aNoisySensorCallsForALargerProbe() {
    double sharp = Episodes.controls(unknownSign(20).c(1).sensorNoise(1e-6).build(), 1).get(0)[0];
    double noisy = Episodes.controls(unknownSign(20).c(1).sensorNoise(2).build(), 1).get(0)[0];

    assertThat(Math.abs(noisy)).isGreaterThan(1.2 * Math.abs(sharp));
  }

  /** The scenarios' estimates are mirror images, so only a move can tell which one is right. */
  @Test
  void itProbesWhereOnlyTheSensorsSignIsUnknown() {
    LqgBuilder builder = LqgProblem.builder().horizon(12).a(1).q(1).r(0.3).noise(0.2).x0(0);
    for (double sign : new double[] {1, -1}) {
      builder.scenario(LqgScenario.of("sign " + sign, 0.5, 1).withC(new double[][] {{sign}}));
    }
    LqgProblem problem = builder.sensorNoise(0.2).x0Covariance(2).build();
    assertThat(Math.abs(Episodes.controls(problem, 1).get(0)[0])).isBetween(0.3, 3.0);
  }

  /** The control reaches the sensor only after two steps. */
  @Test
  void itProbesAGainThatTheNextReadingCannotShow() {
    LqgProblem problem =
        LqgProblem.builder()
            .horizon(12)
            .a(new double[][] {{1, 1}, {0, 0.5}})
            .q(1)
            .r(0.3)
            .noise(0.1)
            .x0(0, 0)
            .c(new double[][] {{1, 0}})
            .sensorNoise(0.1)
            .scenario("forward", 0.5, new double[][] {{0}, {1}})
            .scenario("reversed", 0.5, new double[][] {{0}, {-1}})
            .build();
    assertThat(Math.abs(Episodes.controls(problem, 1).get(0)[0])).isBetween(0.2, 3.0);
  }
}
