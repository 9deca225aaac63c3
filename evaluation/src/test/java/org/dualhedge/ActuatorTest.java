package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.LqgScenario;
import org.dualhedge.lqg.Schedule;
import org.junit.jupiter.api.Test;

/** Limits and moving targets in the simulator and in live control. */
class ActuatorTest {
  private static final Dualhedge DUALHEDGE = Dualhedge.load();

  private static LqgBuilder integrator() {
    return LqgProblem.builder().horizon(4).x0(0).a(1).q(1).r(0).noise(0).scenario("known", 1, 1);
  }

  /** It asks for 3 and then, having been told of the clipping, for half of what acted. */
  @Test
  void aControlOutsideTheLimitsIsClippedCountedAndReportedBack() {
    Policy halving =
        random ->
            new Controller() {
              private double next = 3;

              @Override
              public void decide(int t, double[] state, Belief belief, double[] control) {
                control[0] = next;
              }

              @Override
              public void applied(int t, double[] control) {
                next = control[0] / 2;
              }
            };
    Score score =
        DUALHEDGE
            .experiment(integrator().controlMax(1).build())
            .episodes(10)
            .add("halving", halving)
            .compare("halving")
            .score("halving");
    assertThat(score.clippedControls()).isEqualTo(10);
    assertThat(score.saturation()).hasValue(0.25);
    assertThat(score.sampleMean().mean())
        .isCloseTo((1 + 1.5 * 1.5 + 1.75 * 1.75 + 1.875 * 1.875) / 2, within(1e-12));
  }

  @Test
  void aLiveControllerLearnsFromTheClippedControl() {
    Problem motor =
        LqgProblem.builder()
            .horizon(3)
            .x0(0)
            .a(1)
            .q(1)
            .r(1)
            .noise(1)
            .controlMax(1)
            .scenario("worn", 0.5, 1)
            .scenario("new", 0.5, 2)
            .build();
    LiveController live =
        DUALHEDGE
            .experiment(motor)
            .add("nine", random -> (t, x, p, u) -> u[0] = 9)
            .controller("nine");
    assertThat(live.step(new double[] {0})).containsExactly(1);
    live.step(new double[] {1});
    assertThat(live.belief()[0]).isCloseTo(1 / (1 + Math.exp(-0.5)), within(1e-12));
  }

  /** With free controls the best one is the next target less the state. */
  @Test
  void aRecedingControllerFollowsSchedulesByTheRealClock() {
    Problem problem =
        integrator()
            .target(
                Schedule.from(
                    Map.of(0, new double[] {0}, 6, new double[] {5}, 8, new double[] {2})))
            .build();
    LiveController live = DUALHEDGE.experiment(problem).recedingController("dul");
    assertThat(IntStream.range(0, 10).mapToDouble(t -> live.step(new double[] {0})[0]).toArray())
        .containsExactly(new double[] {0, 0, 0, 0, 0, 5, 5, 2, 2, 2}, within(1e-12));
  }

  /** The scenarios differ only from step 5 on, which is past the horizon. */
  @Test
  void aRecedingControllerLearnsByTheRealClock() {
    Schedule<double[][]> fading =
        Schedule.from(Map.of(0, new double[][] {{1}}, 5, new double[][] {{0}}));
    Problem problem =
        LqgProblem.builder()
            .horizon(2)
            .x0(0)
            .a(1)
            .q(1)
            .r(1)
            .noise(1)
            .scenario("lasting", 0.5, 1)
            .scenario(LqgScenario.of("fading", 0.5, fading))
            .build();
    LiveController live =
        DUALHEDGE
            .experiment(problem)
            .add("one", random -> (t, x, p, u) -> u[0] = 1)
            .recedingController("one");
    IntStream.rangeClosed(0, 5).forEach(t -> live.step(new double[] {t}));
    assertThat(live.belief()).containsExactly(0.5, 0.5);
    live.step(new double[] {6});
    assertThat(live.belief()[0]).isCloseTo(1 / (1 + Math.exp(-0.5)), within(1e-12));
  }

  @Test
  void aNewTargetHoldsUntilTheNextAndARefusedStepSetsNone() {
    LiveController live = DUALHEDGE.experiment(integrator().build()).controller("greedy");
    double[] origin = {0};
    assertThat(live.step(origin, null, null, new double[] {3}))
        .containsExactly(new double[] {3}, within(1e-12));
    assertThatThrownBy(() -> live.step(origin, null, null, new double[] {1, 2}))
        .hasMessageStartingWith("target");
    assertThatThrownBy(() -> live.step(origin, new double[2], null, new double[] {7}))
        .hasMessageStartingWith("applied");
    assertThat(live.step(new double[] {1})).containsExactly(new double[] {2}, within(1e-12));
  }
}
