package org.dualhedge.twolayer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Options;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.Setting;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;

/** What the tests of the hedging policies share. */
final class Plans {
  static final String TIGHT = "tolerance=1e-10";

  private Plans() {}

  /** The paper's plant, in which everything but the gain is one. */
  static LqgBuilder scalar(int horizon, double firstPrior, double firstGain, double secondGain) {
    return LqgProblem.builder()
        .horizon(horizon)
        .x0(1)
        .a(1)
        .q(1)
        .r(1)
        .noise(1)
        .scenario("first", firstPrior, firstGain)
        .scenario("second", 1 - firstPrior, secondGain);
  }

  static Policy prepare(PolicyProvider provider, Setting setting, String options) {
    return provider.prepare(setting, Options.parse(provider, options));
  }

  static Plan tl(Setting setting, String options) {
    return prepare(new TwoLayer(), setting, options).plan().orElseThrow();
  }

  static Plan tl(Problem problem, String options) {
    return tl(Setting.of(problem), options);
  }

  static double cost(Problem problem, Plan plan) {
    return priorMean(problem, i -> problem.expectedCost(i, plan.gains()).orElseThrow());
  }

  static double priorMean(Problem problem, IntToDoubleFunction value) {
    List<Scenario> scenarios = problem.scenarios();
    return IntStream.range(0, scenarios.size())
        .mapToDouble(i -> scenarios.get(i).prior() * value.applyAsDouble(i))
        .sum();
  }

  static void assertSameGains(GainSchedule got, GainSchedule want, double tolerance) {
    assertThat(got.buffer()).containsExactly(want.buffer(), within(tolerance));
  }

  /** Both methods of tl, and pha, end in the same way and with the same feedback. */
  static void assertSamePlans(Problem got, Problem want, double tolerance) {
    for (PolicyProvider provider : List.of(new TwoLayer(), new ClassicalHedging())) {
      for (String method : List.of("method=hedging", "method=direct")) {
        Plan one = prepare(provider, Setting.of(got), method).plan().orElseThrow();
        Plan other = prepare(provider, Setting.of(want), method).plan().orElseThrow();
        assertThat(one.status()).isEqualTo(other.status());
        for (int t = 0; t < want.horizon(); t++) {
          assertThat(one.gains().gain(t).data)
              .containsExactly(other.gains().gain(t).data, within(tolerance));
          assertThat(one.gains().offset(t))
              .containsExactly(other.gains().offset(t), within(tolerance));
        }
      }
    }
  }
}
