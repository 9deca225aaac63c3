package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Descriptions of one plant that take different paths through the filter give one posterior. */
class MixtureFilterTest {
  private static final Offset<Double> CLOSE = within(1e-8);

  private static Learner learner(LqgBuilder builder) {
    return Setting.of(builder.build()).newLearner();
  }

  private static double[] draw(RandomProblems random, int length) {
    return random.normal(length, 1, 1).getDDRM().data;
  }

  private static void assertAlike(Learner one, Learner other) {
    assertThat(one.belief().probabilities()).containsExactly(other.belief().probabilities(), CLOSE);
    assertThat(one.estimate()).containsExactly(other.estimate(), CLOSE);
    assertThat(one.covariance(0).data).containsExactly(other.covariance(0).data, CLOSE);
  }

  @Property(tries = 60, seed = "1")
  void aPerfectSensorOrAKnownParameterChangesNothingAlsoWhenStatesAreMissing(
      @ForAll long seed, @ForAll boolean switching, @ForAll boolean singularNoise) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder = random.tracker(3, 1, 3, 12, singularNoise ? 0 : 0.5);
    SimpleMatrix root = random.normal(3, singularNoise ? 2 : 6, 1);
    builder.noise(root.mult(root.transpose()).toArray2());
    LqgProblem plain = (switching ? builder.transitions(random.transitions(3)) : builder).build();
    Learner special = Setting.of(plain).newLearner();
    Learner general =
        learner(
            switching || seed % 2 == 0
                ? builder.c(1)
                : builder.parameter(LqgParameter.normal("known", 0, 0).withOffset(1, 2, 3)));
    double[] state = plain.initialState();
    for (int t = 0; t < 12; t++) {
      double[] control = draw(random, 1);
      plain.newPlant().step(t, 0, state.clone(), control, draw(random, 3), state);
      double[] seen = state.clone();
      Arrays.fill(seen, 0, t % 4 < 2 ? 0 : random.between(1, 3), Double.NaN);
      special.observe(t, control, seen);
      general.observe(t, control, seen);
      assertAlike(special, general);
      Learner resumed = Setting.of(plain).newLearner();
      resumed.restore(special.save());
      special = Setting.of(plain).newLearner();
      special.set(resumed);
    }
  }

  @Property(tries = 30, seed = "2")
  void aDriftingLoadBehindASensorIsAnExtraState(@ForAll long seed, @ForAll boolean switching) {
    RandomProblems random = new RandomProblems(seed);
    double[][] chain = switching ? random.transitions(2) : new double[][] {{1, 0}, {0, 1}};
    Learner joint =
        learner(
            twoMotors()
                .parameter(LqgParameter.normal("load", 0.3, 2).withDrift(0.25).withOffset(1))
                .c(2)
                .sensorNoise(0.3)
                .x0Covariance(1)
                .transitions(chain));
    Learner augmented =
        learner(
            LqgProblem.builder()
                .horizon(8)
                .x0(1, 0.3)
                .a(new double[][] {{0.9, 1}, {0, 1}})
                .q(1)
                .r(1)
                .noise(new double[][] {{0.5, 0}, {0, 0.0625}})
                .x0Covariance(new double[][] {{1, 0}, {0, 4}})
                .c(new double[][] {{2, 0}})
                .sensorNoise(0.3)
                .scenario("weak", 0.5, new double[][] {{1}, {0}})
                .scenario("strong", 0.5, new double[][] {{2}, {0}})
                .transitions(chain));
    for (int t = 0; t < 8; t++) {
      double[] control = draw(random, 1);
      double[] output = draw(random, 1);
      joint.observe(t, control, output);
      augmented.observe(t, control, output);
    }
    assertThat(joint.belief().probability(0)).isCloseTo(augmented.belief().probability(0), CLOSE);
    assertThat(new double[] {joint.estimate()[0], joint.parameters().orElseThrow().mean()[0]})
        .containsExactly(augmented.estimate(), CLOSE);
    assertThat(joint.parameters(1).orElseThrow().covariance().get(0))
        .isCloseTo(augmented.covariance(1).get(1, 1), CLOSE);
    assertThat(joint.crossCovariance(1).get(0)).isCloseTo(augmented.covariance(1).get(0, 1), CLOSE);
  }

  @Test
  void twoSharpSensorsAreComparedUnderAVaguePrior() {
    LqgBuilder builder = scalar().x0Covariance(1e16).c(new double[][] {{1}, {1}});
    for (double variance : new double[] {1e-12, 1e-10}) {
      builder.scenario(
          LqgScenario.of("of " + variance, 0.5, 1)
              .withSensorNoise(new double[][] {{1e-12, 0}, {0, variance}}));
    }
    Learner learner = learner(builder);
    learner.observeFirst(new double[] {0, 3e-6});
    // Only the difference of the two readings tells the scenarios apart.
    assertThat(learner.belief().logWeight(0) - learner.belief().logWeight(1))
        .isCloseTo((Math.log(101.0 / 2) - 9.0 / 2 + 9.0 / 101) / 2, CLOSE);
    assertThat(learner.covariance(0).get(0)).isCloseTo(0.5e-12, withinPercentage(1e-6));
  }

  @Test
  void aMeasuredDifferenceOfTwoVagueStatesIsTheMeanOfItsReadings() {
    Learner learner =
        learner(
            scalar()
                .x0(0, 0)
                .a(1)
                .noise(0)
                .x0Covariance(1e12)
                .c(new double[][] {{1, -1}})
                .sensorNoise(0.01)
                .scenario("only", 1, 1));
    learner.observeFirst(new double[] {1.2});
    learner.observe(0, new double[2], new double[] {0.7});
    learner.observe(1, new double[2], new double[] {1.1});
    assertThat(learner.estimate()[0] - learner.estimate()[1]).isCloseTo(1, CLOSE);
  }

  @Test
  void theEstimateFollowsACombinationOfReadingsThatHasNoNoise() {
    Learner learner =
        learner(
            twoMotors().c(new double[][] {{1}, {3}}).sensorNoise(new double[][] {{1, 1}, {1, 1}}));
    learner.observeFirst(new double[] {4.5, 12.5});
    assertThat(learner.estimate()[0]).isCloseTo(4, CLOSE);
  }

  @Test
  void aMissingStateIsEstimatedWithinAUniformPriorsInterval() {
    Learner learner =
        learner(
            scalar()
                .scenario("only", 1, 0)
                .parameter(LqgParameter.uniform("gain", 1, 2).withB(new double[][] {{1}})));
    // So small a control says next to nothing, and least squares puts the gain at a million.
    learner.observe(0, new double[] {1e-6}, new double[] {1.9});
    learner.observe(1, new double[] {3}, new double[] {Double.NaN});
    assertThat(learner.estimate()[0]).isCloseTo(0.9 * 1.9 + 1.5 * 3, within(1e-4));
    assertThat(learner.covariance(0).get(0)).isCloseTo(0.5 + 9.0 / 12, within(1e-4));
  }

  @Test
  void recurringGainsChangeNoBit() {
    LqgBuilder builder = twoMotors().c(2).sensorNoise(0.3).x0Covariance(1);
    Learner used = learner(builder);
    for (double first : new double[] {1, 2, Double.NaN, 3}) {
      Learner fresh = learner(builder);
      used.set(fresh);
      for (Learner learner : List.of(used, fresh)) {
        learner.observeFirst(new double[] {first});
        learner.observe(0, new double[] {1}, new double[] {2});
        learner.observe(1, new double[] {-1}, new double[] {0.5});
      }
      assertThat(used.save()).isEqualTo(fresh.save());
    }
  }

  @Test
  void aDamagedMemoryIsRefused() {
    Learner learner = learner(twoMotors().c(1).x0Covariance(1));
    double[] saved = learner.save();
    for (int length : new int[] {0, 1, 4, saved.length - 1, saved.length + 1}) {
      assertThatThrownBy(() -> learner.restore(Arrays.copyOf(saved, length)))
          .isInstanceOf(InvalidInputException.class);
    }
  }

  private static LqgBuilder scalar() {
    return LqgProblem.builder().horizon(8).x0(1).a(0.9).q(1).r(1).noise(0.5);
  }

  private static LqgBuilder twoMotors() {
    return scalar().scenario("weak", 0.5, 1).scenario("strong", 0.5, 2);
  }
}
