package org.dualhedge.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.dualhedge.api.internal.Odds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeliefTest {
  private static Evidence distances(double... squared) {
    Evidence evidence = new Evidence(squared.length);
    for (int i = 0; i < squared.length; i++) {
      evidence.set(i, 1, squared[i], 0);
    }
    return evidence;
  }

  @Test
  void followsBayesRule() {
    Belief belief = Belief.of(0.25, 0.75);
    belief.condition(distances(0, 2 * Math.log(3)));
    assertThat(belief.probabilities()).containsExactly(new double[] {0.5, 0.5}, within(1e-15));
    assertThat(belief.prior(0)).isEqualTo(0.25);
  }

  @Test
  void aScenarioWhoseProbabilityUnderflowedCanReturn() {
    Belief belief = Belief.of(0.5, 0.5);
    belief.condition(distances(1e4, 1e5));
    assertThat(belief.probabilities()).containsExactly(1, 0);
    belief.condition(distances(1e5, 1e4));
    assertThat(belief.probabilities()).containsExactly(new double[] {0.5, 0.5}, within(1e-9));
  }

  @Test
  void aZeroPriorStaysImpossibleWhateverItsEvidence() {
    Belief belief = Belief.of(0, 1);
    belief.condition(distances(Double.NaN, 1e9));
    assertThat(belief.probabilities()).containsExactly(0, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void evidenceThatNothingExplainsIsRefusedAndChangesNothing(double distance) {
    Belief belief = Belief.of(0.5, 0.5);
    assertThatThrownBy(() -> belief.condition(distances(distance, Double.POSITIVE_INFINITY)))
        .isInstanceOf(ArithmeticException.class);
    assertThat(belief.probabilities()).containsExactly(0.5, 0.5);
  }

  @Test
  void oddsAgreeWithTheExponentialToTwoUnitsInTheLastPlace() {
    Random random = new Random(1);
    assertThat(Odds.of(0)).isEqualTo(1);
    assertThat(Odds.of(Double.NEGATIVE_INFINITY)).isZero();
    double worst =
        random
            .doubles(200_000, -20, Math.log(700))
            .map(log -> -Math.exp(log))
            .map(x -> Math.abs(Odds.of(x) - StrictMath.exp(x)) / Math.ulp(StrictMath.exp(x)))
            .max()
            .orElseThrow();
    assertThat(worst).isLessThanOrEqualTo(2);
  }

  @Test
  void theLikeliestIsTheFirstOfEquals() {
    assertThat(Belief.of(0.2, 0.4, 0.4).likeliest()).isEqualTo(1);
  }

  @Test
  void samplesFollowTheProbabilities() {
    Belief belief = Belief.of(0.2, 0, 0.8);
    Random random = new Random(1);
    int[] counts = new int[3];
    for (int draw = 0; draw < 10_000; draw++) {
      counts[belief.sample(random)]++;
    }
    assertThat(counts[0]).isCloseTo(2000, within(200));
    assertThat(counts[1]).isZero();
  }

  @Test
  void priorsMustSumToOne() {
    assertThatThrownBy(() -> Belief.of(0.5, 0.4)).hasMessageContaining("sum of 0.9");
  }

  @Test
  void refusesBeliefsAndEvidenceOverOtherScenarios() {
    Belief two = Belief.of(0.5, 0.5);
    assertThatThrownBy(() -> two.set(Belief.of(0.2, 0.3, 0.5)))
        .hasMessage("belief: expected 2 scenarios, found 3");
    assertThatThrownBy(() -> two.condition(new Evidence(3)))
        .hasMessage("evidence: expected 2 scenarios, found 3");
    assertThat(two.probabilities()).containsExactly(0.5, 0.5);
  }
}
