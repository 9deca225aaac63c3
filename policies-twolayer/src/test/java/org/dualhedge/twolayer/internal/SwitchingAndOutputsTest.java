package org.dualhedge.twolayer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.twolayer.internal.Plans.TIGHT;
import static org.dualhedge.twolayer.internal.Plans.assertSameGains;
import static org.dualhedge.twolayer.internal.Plans.assertSamePlans;
import static org.dualhedge.twolayer.internal.Plans.prepare;
import static org.dualhedge.twolayer.internal.Plans.scalar;
import static org.dualhedge.twolayer.internal.Plans.tl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Plan;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.Equivalents;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.Schedule;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** The hedging policies where the scenario changes, or the state is seen through sensors. */
class SwitchingAndOutputsTest {
  private static final List<String> METHODS = List.of("method=hedging", "method=direct");

  private static double[][] chain(RandomProblems random, int scenarios) {
    return Stream.generate(() -> random.priors(scenarios))
        .limit(scenarios)
        .toArray(double[][]::new);
  }

  @Property(seed = "51", tries = 30)
  void identityTransitionsAndAnExactSensorGiveThePlainPlan(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).small(3);
    LqgProblem plain = builder.build();
    double[][] identity = SimpleMatrix.identity(3).toArray2();
    assertSamePlans(builder.transitions(identity).build(), plain, 0);
    assertSamePlans(builder.c(1).sensorNoise(0).build(), plain, 1e-9);
  }

  /** The coupled equations, and not the plain ones that identity transitions lead to. */
  @Property(seed = "52", tries = 30)
  void veryRareChangesGiveThePlainPlan(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).small(2);
    LqgProblem plain = builder.build();
    assertSamePlans(
        builder.transitions(new double[][] {{1, 1e-200}, {1e-200, 1}}).build(), plain, 1e-9);
  }

  @Property(seed = "53", tries = 30)
  void anExactSensorChangesNoPlanUnderTransitionsLimitsAndSchedules(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder =
        random.limit(random.scheduled(3, 2, 3, 5), 2, 5).transitions(chain(random, 3));
    LqgProblem measured = builder.build();
    assertSamePlans(builder.c(1).sensorNoise(0).build(), measured, 1e-8);
  }

  @Property(seed = "54", tries = 30)
  void limitsThatNeverBindChangeNoPlanUnderTransitions(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder = random.small(3).transitions(chain(random, 3));
    LqgProblem free = builder.build();
    assertSamePlans(builder.controlMin(-1e12).controlMax(1e12).build(), free, 1e-9);
  }

  @Property(seed = "55", tries = 30)
  void oneScenarioWithOutputsHasTheTextbookGainsAndCost(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder = random.tracker(3, 2, 1, 6, 0);
    GainSchedule regulator = builder.build().knownOptimum(0).orElseThrow().gains();
    LqgProblem problem =
        builder.c(random.normal(2, 3, 1).toArray2()).sensorNoise(0.5).x0Covariance(2).build();
    for (String method : METHODS) {
      Plan plan = tl(problem, method);
      assertSameGains(plan.gains(), regulator, 1e-10);
      assertThat(Plans.cost(problem, plan))
          .isCloseTo(problem.knownOptimum(0).orElseThrow().cost(), within(1e-8));
    }
  }

  /** Two plants that take turns are a schedule, although the second has no prior. */
  @Property(seed = "56", tries = 30)
  void certainTransitionsAreASchedule(@ForAll long seed, @ForAll boolean large) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem both = random.tracker(large ? 15 : 3, 2, 2, 5, 0.3).build();
    LqgProblem alternating =
        Equivalents.withoutScenarios(both)
            .scenario("even", 1, both.b(0).get2DData())
            .scenario("odd", 0, both.b(1).get2DData())
            .transitions(new double[][] {{0, 1}, {1, 0}})
            .build();
    Map<Integer, double[][]> turns = new HashMap<>();
    IntStream.range(0, 5).forEach(t -> turns.put(t, both.b(t % 2).get2DData()));
    KnownOptimum best =
        Equivalents.withoutScenarios(both)
            .scenario("only", 1, Schedule.from(turns))
            .build()
            .knownOptimum(0)
            .orElseThrow();
    for (PolicyProvider provider : List.of(new TwoLayer(), new ClassicalHedging())) {
      for (String method : METHODS) {
        Plan plan = prepare(provider, Setting.of(alternating), method).plan().orElseThrow();
        assertSameGains(plan.gains(), best.gains(), 1e-9);
        assertThat(Plans.cost(alternating, plan)).isCloseTo(best.cost(), within(1e-7));
      }
    }
  }

  /**
   * A gain that is drawn afresh at each step cannot be learnt, and the optimum is known: K = E[b]Γ
   * / (1 + E[b²]Γ) and Γ ← 1 + Γ − E[b]ΓK.
   */
  @Test
  void independentDrawsGiveTheRiccatiSolutionForMultiplicativeNoise() {
    LqgProblem problem =
        scalar(6, 0.25, 0, 2).transitions(new double[][] {{0.25, 0.75}, {0.25, 0.75}}).build();
    GainSchedule best = GainSchedule.linear(6, 1, 1);
    double gamma = 1;
    for (int t = 5; t >= 0; t--) {
      best.buffer()[t] = 1.5 * gamma / (1 + 3 * gamma);
      gamma += 1 - 1.5 * gamma * best.buffer()[t];
    }
    for (String method : METHODS) {
      Plan plan = tl(problem, method + "," + TIGHT);
      assertThat(plan.status()).isEqualTo(Plan.Status.CONVERGED);
      assertSameGains(plan.gains(), best, 1e-8);
    }
  }

  @Test
  void rollingKeepsAScenarioThatIsRuledOutNowButMayFollow() {
    double[][] chain = {{0.7, 0.3}, {0, 1}};
    LqgProblem problem = scalar(6, 0.5, 1, 0.2).transitions(chain).build();
    for (String method : METHODS) {
      double[] got = new double[1];
      prepare(new RollingTwoLayer(), Setting.of(problem), method + "," + TIGHT)
          .newController(new Random(1))
          .decide(2, new double[] {1}, Belief.of(1, 0), got);
      Plan rest = tl(scalar(4, 1, 1, 0.2).transitions(chain).build(), method + "," + TIGHT);
      assertThat(got[0]).isCloseTo(-rest.gains().gain(0).get(0), within(1e-8));
    }
  }

  @Test
  void theNominalTrajectoryLearnsMoreSlowlyThroughANoisySensor() {
    LqgBuilder builder = scalar(4, 0.7, 1, 3).x0(5);
    double sharp =
        tl(builder.c(1).sensorNoise(0.01).build(), "").nominalBeliefs().get(1).probability(0);
    double noisy = tl(builder.sensorNoise(100).build(), "").nominalBeliefs().get(1).probability(0);
    assertThat(noisy).isBetween(0.7, 0.72);
    assertThat(sharp).isGreaterThan(0.8);
  }
}
