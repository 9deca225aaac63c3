package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.nonlinear.Noise;
import org.dualhedge.nonlinear.NonlinearProblem;
import org.junit.jupiter.api.Test;

/** {@code tl-multi} on plants that are written in Java. */
class NonlinearPlannerTest {
  private static NonlinearProblem.Builder scalar(int horizon, double variance) {
    return NonlinearProblem.builder()
        .horizon(horizon)
        .initialState(1)
        .noise(Noise.additive(new double[][] {{variance}}))
        .stageCost((t, x, u) -> (x[0] * x[0] + 0.2 * u[0] * u[0]) / 2)
        .terminalCost(x -> x[0] * x[0] / 2)
        .controlMin(-1.5)
        .controlMax(1.5);
  }

  private static NonlinearProblem.Builder add(NonlinearProblem.Builder to, double p, double gain) {
    return to.scenario(
        "gain " + gain,
        p,
        (t, x, u, next) -> next[0] = x[0] + 0.2 * Math.sin(x[0]) + gain * Math.tanh(u[0]));
  }

  private static Comparison compare(Problem problem, int episodes, String... policies) {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      Comparison comparison = dualhedge.experiment(problem).episodes(episodes).compare(policies);
      assertThat(comparison.failures()).isEmpty();
      assertThat(comparison.skipped()).isEmpty();
      return comparison;
    }
  }

  @Test
  void aLinearPlantGetsTheSameControlInEitherForm() {
    NonlinearProblem.Builder functions = scalar(6, 0.5);
    var matrices = LqgProblem.builder().horizon(6).x0(1).a(1).q(1).r(0.2).noise(0.5);
    for (double gain : new double[] {1, -0.6}) {
      functions.scenario("gain " + gain, 0.5, (t, x, u, next) -> next[0] = x[0] + gain * u[0]);
      matrices.scenario("gain " + gain, 0.5, gain);
    }
    assertThat(control(functions.build()))
        .isCloseTo(control(matrices.controlMin(-1.5).controlMax(1.5).build()), within(1e-4));
  }

  private static double control(Problem problem) {
    double[] control = new double[1];
    Setting.of(problem)
        .prepare("tl-multi:effort=0.1")
        .newController(new Random(1))
        .decide(1, new double[] {0.4}, Belief.of(0.55, 0.45), control);
    return control[0];
  }

  @Test
  void probingBeatsThePoliciesThatDoNot() {
    Problem problem = add(add(scalar(8, 0.2), 0.5, 1), 0.5, -1).build();
    Comparison comparison = compare(problem, 300, "tl-multi", "mpc", "cautious", "greedy");
    for (String other : new String[] {"mpc", "cautious", "greedy"}) {
      Estimate gap = comparison.difference("tl-multi", other);
      assertThat(gap.mean()).as(other).isLessThan(other.equals("greedy") ? gap.halfWidth() : -1);
    }
  }

  @Test
  void withNothingUnknownAndNoNoiseItIsTheOptimalPlan() {
    Comparison comparison = compare(add(scalar(8, 0), 1, 0.4).build(), 2, "tl-multi", "mpc");
    assertThat(comparison.difference("tl-multi", "mpc").mean()).isCloseTo(0, within(1e-9));
  }
}
