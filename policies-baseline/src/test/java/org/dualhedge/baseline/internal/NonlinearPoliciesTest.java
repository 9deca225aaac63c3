package org.dualhedge.baseline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Options;
import org.dualhedge.api.Plant;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.nonlinear.Noise;
import org.dualhedge.nonlinear.NonlinearProblem;
import org.junit.jupiter.api.Test;

/** The baselines on problems that have only a stage model. */
class NonlinearPoliciesTest {
  private static Controller controller(PolicyProvider provider, Problem problem, String options) {
    return provider
        .prepare(Setting.of(problem), Options.parse(provider, options))
        .newController(new Random(1));
  }

  private static void assertAlike(PolicyProvider provider, String options, Problem linear) {
    Plant plant = linear.newPlant();
    NonlinearProblem.Builder builder =
        NonlinearProblem.builder()
            .horizon(linear.horizon())
            .initialState(linear.initialState())
            .controlSize(2)
            .controlMin(linear.controlLimits(0).min(0))
            .controlMax(linear.controlLimits(0).max(0))
            .noise(Noise.additive(new double[3][3]))
            .stageCost(plant::stageCost)
            .terminalCost(plant::terminalCost);
    builder.scenario("a", 0.5, (t, x, u, next) -> plant.step(t, 0, x, u, new double[3], next));
    builder.scenario("b", 0.5, (t, x, u, next) -> plant.step(t, 1, x, u, new double[3], next));
    Controller exact = controller(provider, linear, options);
    Controller local = controller(provider, builder.build(), options);
    double[] want = new double[2];
    double[] got = new double[2];
    for (int t = 0; t < linear.horizon(); t++) {
      exact.decide(t, linear.initialState(), Belief.of(0.3, 0.7), want);
      local.decide(t, linear.initialState(), Belief.of(0.3, 0.7), got);
      assertThat(got).containsExactly(want, within(1e-6));
    }
    assertThat(local.unsettledSolves()).isZero();
  }

  @Property(seed = "1", tries = 15)
  void aLinearPlantGetsTheSameControlsInEitherForm(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder = random.tracker(3, 2, 2, 5, 0.5);
    assertAlike(new Cautious(), "", builder.build());
    builder.controlMin(-0.3).controlMax(0.3);
    assertAlike(new CertaintyEquivalence(), "", builder.build());
    assertAlike(new Mpc(), "", builder.build());
    assertAlike(new Mpc(), "horizon=2", builder.build());
    // With a later step, cautious would see its limits in one form only.
    assertAlike(new Cautious(), "", builder.horizon(1).build());
  }

  @Test
  void aSolveThatDoesNotSettleIsCounted() {
    Problem problem =
        NonlinearProblem.builder()
            .horizon(1)
            .initialState(0)
            .noise(Noise.additive(new double[][] {{1}}))
            .stageCost((t, x, u) -> u[0])
            .scenario("only", 1, (t, x, u, next) -> next[0] = x[0])
            .build();
    for (PolicyProvider provider : List.of(new Mpc(), new Cautious(), new Dul(), new Greedy())) {
      Controller controller = controller(provider, problem, "");
      double[] control = new double[1];
      controller.decide(0, problem.initialState(), Belief.priorOf(problem), control);
      assertThat(control[0]).isFinite();
      assertThat(controller.unsettledSolves()).isOne();
    }
  }
}
