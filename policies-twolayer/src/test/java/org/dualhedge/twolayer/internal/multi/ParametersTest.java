package org.dualhedge.twolayer.internal.multi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgParameter;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;

/** {@code tl-multi} on continuous parameters. */
class ParametersTest {
  private static LqgBuilder integrator(double mean, double deviation) {
    return LqgProblem.builder()
        .horizon(8)
        .a(1)
        .q(1)
        .r(0)
        .noise(1)
        .x0(0)
        .scenario("only", 1, 0)
        .parameter(LqgParameter.normal("gain", mean, deviation).withB(new double[][] {{1}}));
  }

  @Test
  void itProbesAnIntegratorAtRestWhoseGainHasMeanZero() {
    assertThat(Math.abs(Episodes.controls(integrator(0, 1).build(), 1).get(0)[0]))
        .isBetween(0.7, 1.6);
  }

  /** With free control, u = −mx/(m² + σ²) is cautious, and leaves a regret of ½x²σ²/(m² + σ²). */
  @Property(seed = "81", tries = 20)
  void oneGainWithFreeControlHasItsExactCautionAndRegret(
      @ForAll @DoubleRange(min = -2, max = 2) double mean,
      @ForAll @DoubleRange(min = 0.1, max = 2) double deviation) {
    double gain = mean + 0.003;
    LqgProblem problem = integrator(gain, deviation).x0(3).build();
    Learner known = Setting.of(problem).newLearner();
    double square = gain * gain + deviation * deviation;
    assertThat(new BasePolicy(problem, known, null).decide(0, known, ForecastWeights.NONE)[0])
        .isCloseTo(-3 * gain / square, within(1e-9));
    ForecastWeights nextStateAlone = new ForecastWeights(1, 0, 0, 0, 1, 1, 1, 0);
    double[] rest = {0};
    assertThat(BasePolicyTest.forecast(problem, rest, nextStateAlone).at(rest, new double[1]))
        .isCloseTo(4.5 * deviation * deviation / square, within(1e-6));
  }

  @Property(seed = "82", tries = 6)
  void parametersThatAreAllButKnownGiveTheRiccatiControls(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).scheduled(2, 2, 1, 4);
    LqgProblem known = builder.build();
    Episodes.assertSameControls(builder.uncertainEntries(1e-7, 1e-7).build(), known, 1e-5);
  }

  @Property(seed = "83", tries = 6)
  void noControlLeavesTheLimitsWithListedScenariosAndSchedules(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem =
        random
            .limit(random.scheduled(2, 1, 2, 3), 1, 3)
            .parameter(LqgParameter.uniform("drift", -1, 1).withOffset(1, 0))
            .parameter(LqgParameter.normal("gain", 0, 1).withB(new double[][] {{1}, {0.5}}))
            .build();

    List<double[]> controls = Episodes.controls(problem, Episodes.QUICK);
    for (int t = 0; t < controls.size(); t++) {
      assertThat(controls.get(t)[0])
          .isFinite()
          .isBetween(problem.controlLimits(t).min(0), problem.controlLimits(t).max(0));
    }
  }

  @Test
  void limitsThatNeverBindChangeNoControl() {
    Episodes.assertSameControls(
        integrator(1, 0.3).r(0.5).x0(2).controlMin(-1e9).controlMax(1e9).build(),
        integrator(1, 0.3).r(0.5).x0(2).build(),
        1e-8);
  }
}
