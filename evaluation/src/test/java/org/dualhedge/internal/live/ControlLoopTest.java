package org.dualhedge.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.RuleLearner;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;

class ControlLoopTest {
  private static final Setting SETTING =
      Setting.of(
          LqgProblem.builder()
              .horizon(3)
              .x0(1)
              .a(1)
              .q(1)
              .r(1)
              .noise(1)
              .scenario("worn", 0.5, 1)
              .scenario("new", 0.5, 2)
              .build());

  private static ControlLoop running(Controller controller, boolean receding) {
    return ControlLoop.withFixedPolicy(SETTING, random -> controller, 1, receding);
  }

  private static double step(ControlLoop live, double state) {
    return live.step(new Request(new double[] {state}, null, null, null))[0];
  }

  @Test
  void itLearnsFromTheControlThatWasApplied() {
    ControlLoop live = running((t, x, belief, u) -> u[0] = -1, false);
    step(live, 1);
    step(live, 0);
    assertThat(live.known().belief().probabilities()[0])
        .isCloseTo(1 / (1 + Math.exp(-0.5)), within(1e-15));
    live.step(new Request(new double[] {4}, new double[] {2}, null, null));
    assertThat(live.known().belief().probabilities()[0])
        .isCloseTo(1 / (1 + Math.exp(-0.5 + 2)), within(1e-15));
  }

  @Test
  void onlyARecedingControllerPassesTheHorizon() {
    ControlLoop finite = running((t, x, belief, u) -> u[0] = t, false);
    ControlLoop receding = running((t, x, belief, u) -> u[0] = t, true);
    assertThat(IntStream.range(0, 3).mapToDouble(i -> step(finite, 0)))
        .containsExactly(0.0, 1.0, 2.0);
    assertThatThrownBy(() -> step(finite, 0)).hasMessageContaining("horizon");
    assertThat(IntStream.range(0, 5).mapToDouble(i -> step(receding, 0))).containsOnly(0.0);
    assertThat(receding.steps()).isEqualTo(5);
  }

  @Test
  void noFailureChangesIt() {
    Controller unruly =
        (t, x, belief, u) -> {
          belief.setLogWeights(i -> -9 * i);
          u[0] = x[0] == 2 ? Double.NaN : -1;
          if (x[0] == 3) {
            throw new IllegalStateException("broken");
          }
          x[0] = 99;
        };
    ControlLoop live = running(unruly, false);
    step(live, 1);
    LiveState before = live.snapshot();
    assertThatThrownBy(() -> step(live, 2)).isInstanceOf(ControlFailedException.class);
    assertThatThrownBy(() -> step(live, 3)).hasMessageContaining("broken");
    assertThatThrownBy(() -> step(live, Double.POSITIVE_INFINITY))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> step(live, 1e300)).isInstanceOf(InvalidInputException.class);
    assertThat(live.snapshot()).isSameAs(before);
    assertThat(live.known().belief().probabilities()).containsExactly(0.5, 0.5);
    step(live, 0);
    assertThat(live.known().belief().probabilities()[0])
        .isCloseTo(1 / (1 + Math.exp(-0.5)), within(1e-15));
  }

  @Test
  void aLearnerThatCannotSkipAStateIsGivenTheNominalOneWithAWarning() {
    Setting setting =
        SETTING.withBeliefModel(
            BeliefModel.withMemory(problem -> new RuleLearner(problem, BeliefModel.BAYES)));
    ControlLoop live =
        ControlLoop.withFixedPolicy(setting, random -> (t, x, belief, u) -> u[0] = -x[0], 1, false);
    assertThat(step(live, Double.NaN)).isEqualTo(-1);
    assertThat(step(live, Double.NaN)).isEqualTo(0.5);
    assertThat(live.snapshot().warning().orElseThrow()).contains("nominal");
    live.restore(live.snapshot());
    assertThat(live.known().estimate()).containsExactly(-0.5);
    step(live, 0);
    assertThat(live.snapshot().warning()).isEmpty();
  }

  @Test
  void onlyTheStepOfAnUnsettledSolveIsWarnedOf() {
    Controller straining =
        new Controller() {
          private long unsettled;

          @Override
          public void decide(int t, double[] state, Belief belief, double[] control) {
            unsettled += t == 1 ? 1 : 0;
            control[0] = 0;
          }

          @Override
          public long unsettledSolves() {
            return unsettled;
          }
        };
    ControlLoop live = running(straining, false);
    for (int t = 0; t < 3; t++) {
      step(live, 1);
      assertThat(live.snapshot().warning().orElse("").contains("did not settle")).isEqualTo(t == 1);
    }
  }

  @Test
  void aControlLeftUnwrittenIsAFailureRatherThanZero() {
    ControlLoop live = running((t, x, belief, u) -> {}, false);
    assertThatThrownBy(() -> step(live, 1))
        .isInstanceOf(ControlFailedException.class)
        .hasMessageContaining("unwritten");
    assertThat(live.steps()).isZero();
  }

  @Test
  void aCheckpointHoldsWeightsTooSmallForProbabilities() {
    RunIdentity run = new RunIdentity("problem", "", "pölicy", "bayes", Long.MIN_VALUE);
    double[] weights = {0, -12345.678901234567, Double.NEGATIVE_INFINITY, -Double.MIN_VALUE};
    LiveState saved =
        new LiveState(
            1L << 40,
            weights,
            new double[] {0.1 + 0.2},
            new double[] {-0.0},
            Optional.of(new double[] {Double.NaN, Double.POSITIVE_INFINITY}),
            Optional.empty(),
            Optional.of(new double[] {6}),
            Optional.of("a \"warning\""));
    LiveState read = CheckpointFormat.read(run, CheckpointFormat.write(run, saved));
    assertThat(read).usingRecursiveComparison().ignoringFields("learner").isEqualTo(saved);
    assertThat(Arrays.toString(read.learner().orElseThrow())).isEqualTo("[NaN, Infinity]");
  }

  @Test
  void anErrorFromThePolicyIsAFailureOfThatStepAlone() {
    ControlLoop live =
        running(
            (t, x, belief, u) -> {
              if (x[0] == 1) {
                throw new OutOfMemoryError();
              }
              u[0] = 0;
            },
            false);
    assertThatThrownBy(() -> step(live, 1))
        .isInstanceOf(ControlFailedException.class)
        .hasMessageContaining("out of memory");
    step(live, 2);
    assertThat(live.steps()).isOne();
  }

  /** Plays minus the sum of all states and applied controls, and fails on a state of 9. */
  private static Policy summing(boolean saves) {
    return random ->
        new Controller() {
          private final double[] sum = {0};

          @Override
          public void decide(int t, double[] state, Belief belief, double[] control) {
            sum[0] += state[0];
            control[0] = state[0] == 9 ? Double.NaN : -sum[0];
          }

          @Override
          public void applied(int t, double[] control) {
            sum[0] += control[0];
          }

          @Override
          public Optional<Memory> memory() {
            return saves ? Optional.of(Memory.of(sum)) : Optional.empty();
          }
        };
  }

  @Test
  void aControllersMemorySurvivesAFailureAndACheckpoint() {
    ControlLoop live = ControlLoop.withFixedPolicy(SETTING, summing(true), 1, true);
    step(live, 1);
    assertThat(live.step(new Request(new double[] {2}, new double[] {-0.5}, null, null)))
        .containsExactly(-2.5);
    assertThatThrownBy(() -> step(live, 9)).isInstanceOf(ControlFailedException.class);
    RunIdentity run = new RunIdentity("problem", "", "summing", "bayes", 1);
    ControlLoop resumed = ControlLoop.withFixedPolicy(SETTING, summing(true), 1, true);
    resumed.restore(CheckpointFormat.read(run, CheckpointFormat.write(run, live.snapshot())));
    for (ControlLoop loop : List.of(live, resumed)) {
      assertThat(loop.step(new Request(new double[] {4}, new double[] {-1}, null, null)))
          .containsExactly(-5.5);
    }
  }

  @Test
  void onlyAControllerWithUnsavedMemoryFailsTheResumptionCheck() {
    Policy drawing = random -> (t, x, belief, u) -> u[0] = random.nextGaussian() - x[0];
    Policy counting =
        random -> {
          AtomicInteger calls = new AtomicInteger();
          return (t, x, belief, u) -> u[0] = calls.incrementAndGet() > 20 ? -x[0] : -x[0] / 2;
        };
    assertThat(ResumptionCheck.passes(SETTING, summing(true), false)).isTrue();
    assertThat(ResumptionCheck.passes(SETTING, drawing, true)).isTrue();
    assertThat(ResumptionCheck.passes(SETTING, summing(false), false)).isFalse();
    assertThat(ResumptionCheck.passes(SETTING, counting, true)).isFalse();
  }
}
