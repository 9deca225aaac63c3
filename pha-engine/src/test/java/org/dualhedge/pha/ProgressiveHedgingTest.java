package org.dualhedge.pha;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Residual;
import org.dualhedge.api.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The engine over a lower layer whose answers are known in closed form. */
class ProgressiveHedgingTest {
  private static final Tuning TIGHT = Tuning.DEFAULT.withTolerance(1e-10);
  private static final ToyProblem LEARNING =
      new ToyProblem(4, List.of(0.3, 0.7), List.of(1.0, 3.0), List.of(2.0, 0.5), 1);

  private static void assertIsTheCompromise(ToyProblem toy, Plan plan) {
    assertThat(plan.gains().buffer())
        .containsExactly(
            plan.nominalBeliefs().stream().mapToDouble(toy::compromise).toArray(), within(1e-8));
  }

  @Property(seed = "1", tries = 50)
  void classicalHedgingFindsThePriorsCompromiseAtAnyPenalty(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int scenarios) {
    SplittableRandom random = new SplittableRandom(seed);
    ToyProblem toy =
        new ToyProblem(
            3,
            Collections.nCopies(scenarios, 1.0 / scenarios),
            random.doubles(scenarios, -2, 2).boxed().toList(),
            random.doubles(scenarios, 0.5, 3).boxed().toList(),
            1);
    Plan plan =
        ProgressiveHedging.classical(Setting.of(toy), TIGHT.withPenalty(random.nextDouble(0.2, 5)))
            .plan();
    assertThat(plan.status()).isEqualTo(Plan.Status.CONVERGED);
    assertThat(plan.nominalBeliefs())
        .allSatisfy(
            belief -> assertThat(belief.probability(0)).isCloseTo(1.0 / scenarios, within(1e-15)));
    assertIsTheCompromise(toy, plan);
  }

  @ParameterizedTest
  @EnumSource(Tuning.Method.class)
  void revisedHedgingWeighsEachStageByItsNominalBelief(Tuning.Method method) {
    Plan plan = ProgressiveHedging.revised(Setting.of(LEARNING), TIGHT.withMethod(method)).plan();
    assertThat(plan.nominalBeliefs().get(3).probability(0))
        .isCloseTo(1 / (1 + 0.7 / 0.3 * Math.exp(-3)), within(1e-14));
    assertIsTheCompromise(LEARNING, plan);
  }

  @Test
  void aSubproblemWithoutAMinimumHandsOverToTheDirectMethod() {
    ToyProblem toy = new ToyProblem(2, List.of(0.9, 0.1), List.of(1.0, 2.0), List.of(4.0, -2.0), 0);
    Plan plan = ProgressiveHedging.revised(Setting.of(toy), TIGHT).plan();
    assertThat(plan.status()).isEqualTo(Plan.Status.SAFEGUARDED);
    assertThat(plan.safeguardReason().orElseThrow()).contains("scenario 2 loses convexity");
    assertIsTheCompromise(toy, plan);
  }

  /** This solver gives no curvature for each state and input, as released ones do not. */
  @ParameterizedTest
  @CsvSource({"1e-9, 1", "1e9, 1", "1, 1e-9"})
  void theSizeOfGainsAndCostsDoesNotEndTheIterationEarly(double gain, double cost) {
    ToyProblem toy =
        new ToyProblem(1, List.of(0.5, 0.5), List.of(gain, 3 * gain), List.of(3 * cost, cost), 0);
    assertThat(
            ProgressiveHedging.revised(Setting.of(toy), Tuning.DEFAULT).plan().gains().buffer()[0]
                / gain)
        .isCloseTo(1.5, within(1e-4));
  }

  @Test
  void theListenerHearsEachIterationDownToTheTolerance() {
    List<Residual> heard = new ArrayList<>();
    Plan plan =
        ProgressiveHedging.revised(Setting.of(LEARNING).withListener(heard::add), Tuning.DEFAULT)
            .plan();
    assertThat(heard)
        .hasSize(plan.iterations())
        .filteredOn(residual -> residual.error() <= 1e-5)
        .containsExactly(heard.get(heard.size() - 1));
  }

  @Test
  void aNewPlanStartsFromWhatIsKnownAndLeavesIt() {
    Setting setting =
        Setting.of(LEARNING).withBeliefModel(BeliefModel.withMemory(BeliefModel.BAYES::newLearner));
    Learner known = setting.newLearner();
    known.observe(0, new double[1], new double[] {1});
    double[] before = known.save();
    double[] control = new double[1];
    assertThat(ProgressiveHedging.revised(setting, TIGHT).replan(1, known, control))
        .isEqualTo(Plan.Status.CONVERGED);
    assertThat(control[0]).isCloseTo(-LEARNING.compromise(known.belief()), within(1e-8));
    assertThat(known.save()).isEqualTo(before);
  }
}
