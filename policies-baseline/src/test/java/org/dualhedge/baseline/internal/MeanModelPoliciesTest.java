package org.dualhedge.baseline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Options;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.Equivalents;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** The policies that take the posterior-mean model as true. */
class MeanModelPoliciesTest {
  private static final int HORIZON = 6;

  private static Controller controller(PolicyProvider provider, Problem problem, String options) {
    return provider
        .prepare(Setting.of(problem), Options.parse(provider, options))
        .newController(new Random(1));
  }

  private static double[] decide(Controller controller, int t, double[] state, Belief belief) {
    double[] control = new double[2];
    controller.decide(t, state, belief, control);
    return control;
  }

  private static double[] first(PolicyProvider provider, Problem problem, String options) {
    return decide(
        controller(provider, problem, options), 0, problem.initialState(), Belief.priorOf(problem));
  }

  @Property(tries = 40, seed = "1")
  void ceClipsTheOptimumOfTheMeanPlant(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).tracker(3, 2, 2, HORIZON, 0.5);
    LqgProblem problem = builder.build();
    SimpleMatrix mean =
        SimpleMatrix.wrap(problem.b(0)).scale(0.3).plus(0.7, SimpleMatrix.wrap(problem.b(1)));
    LqgProblem known =
        Equivalents.withoutScenarios(problem).scenario("mean", 1, mean.toArray2()).build();
    LqgProblem limited = builder.controlMin(-0.5).controlMax(0.5).build();
    Controller ce = controller(new CertaintyEquivalence(), limited, "");
    decide(ce, 0, problem.initialState(), Belief.priorOf(problem));
    for (int t : new int[] {3, 4, 1}) {
      double[] want = new double[2];
      known.knownOptimum(0).orElseThrow().control(t, problem.initialState(), want);
      limited.controlLimits(t).clip(want);
      assertThat(decide(ce, t, problem.initialState(), Belief.of(0.3, 0.7)))
          .containsExactly(want, within(1e-10));
    }
  }

  @Property(tries = 40, seed = "2")
  void mpcIsCeWhereNoLimitBinds(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).scheduled(3, 2, 3, HORIZON);
    double[] ce = first(new CertaintyEquivalence(), builder.build(), "");
    assertThat(first(new Mpc(), builder.build(), "")).containsExactly(ce, within(1e-10));
    LqgProblem wide = builder.controlMin(-1e9).controlMax(1e9).build();
    assertThat(first(new Mpc(), wide, "")).containsExactly(ce, within(1e-10));
    assertThat(first(new Mpc(), wide, "horizon=2")).containsExactly(ce, within(1e-10));
  }

  @Property(tries = 40, seed = "3")
  void aRestoredMpcGoesOnExactlyAndAColdOneUpToRoundOff(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.limit(random.scheduled(3, 2, 2, HORIZON), 2, HORIZON).build();
    Controller running = controller(new Mpc(), problem, "");
    for (int t = 0; t < HORIZON; t++) {
      double[] state = random.normal(3, 1, 2).getDDRM().data;
      Belief belief = Belief.of(random.priors(2));
      Controller restored = controller(new Mpc(), problem, "");
      restored.memory().orElseThrow().restore(running.memory().orElseThrow().save());
      double[] control = decide(running, t, state, belief);
      assertThat(decide(restored, t, state, belief)).containsExactly(control);
      assertThat(decide(controller(new Mpc(), problem, ""), t, state, belief))
          .containsExactly(control, within(1e-9));
      assertThat(problem.controlLimits(t).clip(control)).isFalse();
    }
  }

  @Test
  void mpcRefusesABadHorizonAndABadMemory() {
    LqgProblem problem = new RandomProblems(1).regulator(3, 2, 2, HORIZON, 0.5).build();
    assertThatThrownBy(() -> controller(new Mpc(), problem, "horizon=0"))
        .hasMessageContaining("a whole number above 0");
    Memory memory = controller(new Mpc(), problem, "").memory().orElseThrow();
    assertThatThrownBy(() -> memory.restore(new double[3]))
        .isInstanceOf(InvalidInputException.class);
  }
}
