package org.dualhedge.baseline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Options;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.StepRegret;
import org.junit.jupiter.api.Test;

/**
 * At the last step of the paper's plant, b = 1 plays −x/2 with H = 2, and b = 2 plays −2x/5 with H
 * = 5.
 */
class BaselinesTest {
  private static final Problem PROBLEM =
      LqgProblem.builder()
          .horizon(1)
          .x0(1)
          .a(1)
          .q(1)
          .r(1)
          .noise(1)
          .scenario("weak", 0.2, 1)
          .scenario("impossible", 0, 50)
          .scenario("strong", 0.8, 2)
          .build();

  private static double[] controls(PolicyProvider provider, String options, int draws) {
    Controller controller =
        provider
            .prepare(Setting.of(PROBLEM), Options.parse(provider, options))
            .newController(new Random(1));
    double[] control = new double[1];
    return DoubleStream.generate(
            () -> {
              controller.decide(0, new double[] {10}, Belief.priorOf(PROBLEM), control);
              return control[0];
            })
        .limit(draws)
        .toArray();
  }

  @Test
  void dulAveragesTheControls() {
    assertThat(controls(new Dul(), "", 1)[0]).isCloseTo(-0.2 * 5 - 0.8 * 4, within(1e-14));
  }

  @Test
  void greedyTrustsTheLikeliest() {
    assertThat(controls(new Greedy(), "", 1)[0]).isCloseTo(-4, within(1e-14));
  }

  @Test
  void cautiousWeighsByCurvatureToo() {
    assertThat(controls(new Cautious(), "", 1)[0])
        .isCloseTo(-(0.2 * 2 * 5 + 0.8 * 5 * 4) / (0.2 * 2 + 0.8 * 5), within(1e-14));
  }

  @Test
  void thompsonDrawsFromThePosterior() {
    assertThat(shareOfWeak(new Thompson(), "")).isCloseTo(0.2, within(0.01));
  }

  @Test
  void epsilonGreedyExploresByThePosteriorOrEvenlyAmongThePossible() {
    assertThat(shareOfWeak(new EpsilonGreedy(), "epsilon=0.5")).isCloseTo(0.1, within(0.01));
    assertThat(shareOfWeak(new EpsilonGreedy(), "epsilon=0.5,explore=uniform"))
        .isCloseTo(0.25, within(0.01));
  }

  @Property(tries = 40, seed = "1")
  void simpleBaselinesClipAndCautiousMinimisesOverTheBox(@ForAll long seed) {
    RandomProblems problems = new RandomProblems(seed);
    LqgBuilder builder = problems.scheduled(3, 2, 3, 4);
    LqgProblem free = builder.build();
    LqgProblem limited =
        builder
            .controlMin(problems.schedule(4, () -> new double[] {-0.1 * problems.between(0, 5), 0}))
            .controlMax(0.5)
            .build();
    int t = problems.between(0, 3);
    ControlLimits limits = limited.controlLimits(t);
    for (PolicyProvider provider :
        List.of(new Dul(), new Greedy(), new EpsilonGreedy(), new Thompson())) {
      double[] clipped = control(provider, free, t);
      limits.clip(clipped);
      assertThat(control(provider, limited, t)).containsExactly(clipped);
      assertThat(provider.features()).containsAll(limited.features());
    }

    double[] cautious = control(new Cautious(), limited, t);
    assertThat(limits.clip(cautious)).isFalse();
    StepRegret regret = new StepRegret(3, 2);
    regret.set(t, free.initialState(), Belief.priorOf(free), i -> free.knownOptimum(i).get());
    for (int k = 0; k < 200; k++) {
      double[] other = problems.normal(2, 1, 0.4).getDDRM().data;
      limits.clip(other);
      assertThat(regret.of(cautious)).isLessThanOrEqualTo(regret.of(other) + 1e-12);
    }
  }

  private static double[] control(PolicyProvider provider, Problem problem, int t) {
    double[] control = new double[problem.controlSize()];
    provider
        .prepare(Setting.of(problem), Options.parse(provider, ""))
        .newController(new Random(1))
        .decide(t, problem.initialState(), Belief.priorOf(problem), control);
    return control;
  }

  private static double shareOfWeak(PolicyProvider provider, String options) {
    return -4 - Arrays.stream(controls(provider, options, 40_000)).average().orElseThrow();
  }
}
