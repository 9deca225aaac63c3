package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Options;
import org.dualhedge.api.Setting;
import org.dualhedge.lqg.internal.belief.StudentT;
import org.dualhedge.lqg.internal.belief.Switching;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Outliers and jumps, under the belief models that expect them. */
class FaultyReadingsTest {
  private static final BeliefModel STUDENT = new StudentT().create(Options.DEFAULTS);
  private static final BeliefModel SWITCHING = new Switching().create(Options.DEFAULTS);
  private static final double[][] ONE = {{1}};

  private static LqgBuilder plant() {
    return LqgProblem.builder().horizon(100).x0(0).a(0).q(1).r(1).noise(0.01).scenario("one", 1, 0);
  }

  /** The posterior mean of a and b after 100 steps of x⁺ = 0.8x + bu, with one wild reading. */
  private static double[] learn(
      BeliefModel model, boolean uniform, int wild, IntToDoubleFunction gain) {
    LqgProblem problem =
        plant()
            .parameter(
                (uniform ? LqgParameter.uniform("a", -1, 1) : LqgParameter.normal("a", 0, 1))
                    .withA(ONE))
            .parameter(
                (uniform ? LqgParameter.uniform("b", 0, 3) : LqgParameter.normal("b", 1, 1))
                    .withB(ONE))
            .build();
    Learner learner = Setting.of(problem).withBeliefModel(model).newLearner();
    SplittableRandom random = new SplittableRandom(1);
    double state = 0;
    for (int t = 0; t < 100; t++) {
      double control = random.nextDouble(-1, 1);
      state = 0.8 * state + gain.applyAsDouble(t) * control + random.nextDouble(-0.17, 0.17);
      double[] reading = {t == wild ? 9999 : state};
      learner.observe(t, new double[] {control}, reading);
      assertThat(learner.estimate()).isEqualTo(reading);
      assertThat(t != wild || learner.isSurprised()).isTrue();
    }
    return learner.parameters().orElseThrow().mean();
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "false, 1", "false, 50", "true, 0", "true, 1", "true, 50"})
  void anOutlierBarelyMovesTheParametersUnderStudentT(boolean uniform, int when) {
    assertThat(learn(STUDENT, uniform, when, t -> 2))
        .containsExactly(learn(STUDENT, uniform, -1, t -> 2), within(0.01));
    assertThat(learn(BeliefModel.BAYES, uniform, when, t -> 2)[0]).isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGainThatJumpsIsLearntAgainUnderSwitching(boolean uniform) {
    IntToDoubleFunction gain = t -> t < 80 ? 2 : 0.5;
    assertThat(learn(SWITCHING, uniform, -1, gain))
        .containsExactly(new double[] {0.8, 0.5}, within(0.1));
    assertThat(learn(BeliefModel.BAYES, uniform, -1, gain)[1]).isGreaterThan(1.5);
  }

  @Test
  void behindASensorStudentTIgnoresAnOutlierAndFollowsAJump() {
    LqgProblem problem = plant().a(1).c(1).sensorNoise(0.04).x0Covariance(1).build();
    Learner learner = Setting.of(problem).withBeliefModel(STUDENT).newLearner();
    for (int t = 0; t < 40; t++) {
      learner.observe(t, new double[1], new double[] {t == 20 ? 9999 : t < 30 ? 0 : 10});
      if (t == 20) {
        assertThat(learner.estimate()[0]).isCloseTo(0, within(1e-3));
      } else if (t >= 36) {
        assertThat(learner.estimate()[0]).isCloseTo(10, within(0.2));
      }
    }
  }

  /** The bounds lie on either side of the χ² law's quantile for a tail of 10⁻⁹. */
  @ParameterizedTest
  @CsvSource({"1, 37, 38", "2, 41, 42", "3, 44, 45.5", "10, 62, 64"})
  void aReadingSurprisesFromATailOfOneInABillion(int states, double below, double above) {
    Setting setting = Setting.of(plant().x0(new double[states]).noise(1).build());
    for (double distance : new double[] {0, below, above}) {
      double[] state = new double[states];
      Arrays.fill(state, Math.sqrt(distance / states));
      Learner learner = setting.newLearner();
      learner.observe(0, new double[states], state);
      assertThat(learner.isSurprised()).isEqualTo(distance == above);
    }
  }
}
