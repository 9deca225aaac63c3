package org.dualhedge.twolayer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.twolayer.internal.Plans.prepare;
import static org.dualhedge.twolayer.internal.Plans.scalar;
import static org.dualhedge.twolayer.internal.Plans.tl;

import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.Equivalents;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Rolling's short cuts against a cold start on the problem that remains. */
class RollingTest {
  private static void assertMatchesAColdStart(
      LqgProblem problem, int t, double[] state, double[] logWeights) {
    Belief belief = Belief.priorOf(problem);
    belief.setLogWeights(i -> logWeights[i]);
    LqgBuilder rest =
        Equivalents.withoutScenarios(problem).horizon(problem.horizon() - t).x0(state);
    for (int i = 0; i < belief.size(); i++) {
      rest.scenario("s", belief.probability(i), problem.b(i).get2DData());
    }
    Plan cold = tl(rest.build(), "");
    Assume.that(cold.status() == Plan.Status.CONVERGED);
    double[] want = new double[problem.controlSize()];
    cold.gains().control(0, state, want);

    Controller rolling =
        prepare(new RollingTwoLayer(), Setting.of(problem), "").newController(new Random(1));
    double[] got = new double[want.length];
    rolling.decide(0, new double[state.length], Belief.priorOf(problem), got);
    rolling.decide(t, state, belief, got);
    double size = Math.hypot(1, new SimpleMatrix(state).normF());
    assertThat(got).containsExactly(want, within(1e-5 * size));
  }

  @Property(seed = "31", tries = 150)
  void staysWithinItsToleranceOfAColdStart(
      @ForAll long seed, @ForAll @IntRange(max = 30) int certainty) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.small(4).build();
    double[] state = random.normal(problem.stateSize(), 1, 1).getDDRM().data;
    double[] logWeights = random.normal(4, 1, certainty).getDDRM().data;
    assertMatchesAColdStart(problem, random.between(0, problem.horizon() - 1), state, logWeights);
  }

  /**
   * The nominal observation falls between the outer scenarios, where the middle one predicts it.
   */
  @Test
  void aNegligibleScenarioThatTheNominalTrajectoryRevivesIsKept() {
    LqgProblem problem = scalar(5, 0.5, 1, 3).build();
    LqgBuilder three = Equivalents.withoutScenarios(problem).noise(1e-3);
    Stream.of(1, 2, 3).forEach(gain -> three.scenario("s", 1.0 / 3, gain));
    assertMatchesAColdStart(three.build(), 1, new double[] {3}, new double[] {0, -40, 0});
  }
}
