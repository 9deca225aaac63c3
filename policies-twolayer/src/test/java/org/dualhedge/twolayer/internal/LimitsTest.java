package org.dualhedge.twolayer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.twolayer.internal.Plans.TIGHT;
import static org.dualhedge.twolayer.internal.Plans.assertSamePlans;
import static org.dualhedge.twolayer.internal.Plans.prepare;
import static org.dualhedge.twolayer.internal.Plans.scalar;
import static org.dualhedge.twolayer.internal.Plans.tl;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Controller;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.Equivalents;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LimitedPlanner;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgDynamics;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.Schedule;
import org.dualhedge.lqg.StepRegret;
import org.junit.jupiter.api.Test;

/** The hedging policies under control limits and schedules. */
class LimitsTest {
  private static final List<String> METHODS = List.of("method=hedging", "method=direct");

  @Property(seed = "41", tries = 40)
  void limitsThatNeverBindChangeNoPlan(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).small(3);
    LqgProblem free = builder.build();
    assertSamePlans(builder.controlMin(-1e12).controlMax(1e12).build(), free, 1e-9);
  }

  @Property(seed = "42", tries = 30)
  void aScheduleOfEqualEntriesChangesNoPlan(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).tracker(3, 2, 2, 5, 0.3).controlMax(0.3);
    LqgProblem constant = builder.build();
    builder
        .a(twice(() -> constant.a(0).get2DData()))
        .target(twice(constant::target))
        .controlMax(twice(() -> new double[] {0.3, 0.3}));
    assertSamePlans(builder.build(), constant, 0);
  }

  private static <T> Schedule<T> twice(Supplier<T> entry) {
    return Schedule.from(Map.of(0, entry.get(), 2, entry.get()));
  }

  @Property(seed = "43", tries = 60)
  void oneScenarioWithoutNoiseFollowsTheQuadraticProgram(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    int inputs = random.between(1, 3);
    LqgProblem problem =
        random.limit(random.scheduled(3, inputs, 1, 8), inputs, 8).noise(0).build();
    double[] best =
        new LimitedPlanner(problem, 8)
            .plan(
                0,
                problem.initialState(),
                t ->
                    LqgDynamics.of(
                        problem.stage(t).a(0), problem.stage(t).b(0), problem.stage(t).offset(0)),
                new double[0]);
    for (PolicyProvider provider :
        List.of(new TwoLayer(), new RollingTwoLayer(), new ClassicalHedging())) {
      for (String method : METHODS) {
        Controller controller =
            prepare(provider, Setting.of(problem), method).newController(new Random(1));
        double[] state = problem.initialState();
        double[] control = new double[inputs];
        for (int t = 0; t < 8; t++) {
          controller.decide(t, state, Belief.priorOf(problem), control);
          assertThat(control)
              .containsExactly(
                  Arrays.copyOfRange(best, t * inputs, (t + 1) * inputs), within(1e-8));
          problem.newPlant().step(t, 0, state.clone(), control, new double[3], state);
        }
      }
    }
  }

  /** At the last step both methods must find the least mean cost over the box. */
  @Property(seed = "44", tries = 60)
  void theLastDecisionMinimisesTheMeanCostWithinTheLimits(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.limit(random.scheduled(3, 3, 3, 1), 3, 1).build();
    StepRegret regret = new StepRegret(3, 3);
    regret.set(
        0,
        problem.initialState(),
        Belief.priorOf(problem),
        i -> problem.knownOptimum(i).orElseThrow());
    ControlLimits limits = problem.controlLimits(0);
    for (String method : METHODS) {
      double[] control = new double[3];
      prepare(new TwoLayer(), Setting.of(problem), method + "," + TIGHT)
          .newController(new Random(1))
          .decide(0, problem.initialState(), Belief.priorOf(problem), control);
      assertThat(limits.clip(control)).isFalse();
      for (int at = 0; at < 6; at++) {
        double[] moved = control.clone();
        moved[at / 2] += at % 2 == 0 ? 1e-4 : -1e-4;
        limits.clip(moved);
        assertThat(regret.of(moved)).isGreaterThanOrEqualTo(regret.of(control));
      }
    }
  }

  /** Scenarios that switch but do not differ are one scenario. */
  @Property(seed = "45", tries = 30)
  void switchingBetweenEqualPlantsFollowsThePlanOfOne(@ForAll long seed) {
    LqgProblem plant = new RandomProblems(seed).tracker(3, 2, 1, 6, 0).build();
    double[][] b = plant.b(0).get2DData();
    LqgBuilder one = Equivalents.withoutScenarios(plant).controlMin(-0.5).controlMax(0.5);
    LqgBuilder two = Equivalents.withoutScenarios(plant).controlMin(-0.5).controlMax(0.5);
    one.scenario("only", 1, b);
    two.scenario("first", 0.4, b)
        .scenario("second", 0.6, b)
        .transitions(new double[][] {{0.9, 0.1}, {0.3, 0.7}});
    Plans.assertSameGains(
        tl(two.build(), "method=direct").gains(), tl(one.build(), "method=direct").gains(), 1e-8);
  }

  /** The target jumps by 6 at t = 7, and a step moves the state by 1.5 at most. */
  @Test
  void aPlanSetsOutEarlyForATargetThatItCannotReachInOneStep() {
    LqgBuilder builder =
        scalar(12, 0.5, 0.8, 1)
            .x0(0)
            .r(0.1)
            .target(Schedule.from(Map.of(0, new double[] {0}, 7, new double[] {6})));
    double unlimited = tl(builder.build(), "").gains().offset(5)[0];
    double limited = tl(builder.controlMin(-1.5).controlMax(1.5).build(), "").gains().offset(5)[0];
    assertThat(unlimited).isLessThan(1);
    assertThat(limited).isGreaterThan(1.5);
  }
}
