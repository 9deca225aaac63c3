package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Problem;
import org.dualhedge.fixtures.MixedProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgParameter;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.nonlinear.Noise;
import org.dualhedge.nonlinear.NonlinearProblem;
import org.dualhedge.numerics.internal.StandardNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the policies do under bounds. */
class SafeControlTest {
  private static final String PLANNER = "tl-multi:effort=0.1";
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static Comparison compare(Problem problem, int episodes, String... policies) {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      Comparison comparison = dualhedge.experiment(problem).episodes(episodes).compare(policies);
      assertThat(comparison.failures()).isEmpty();
      return comparison;
    }
  }

  private static void assertSameCosts(Problem one, Problem other, double percentage) {
    Comparison first = compare(one, 3, PLANNER, "mpc");
    Comparison second = compare(other, 3, PLANNER, "mpc");
    for (String policy : List.of(PLANNER, "mpc")) {
      assertThat(first.score(policy).sampleMean().mean())
          .as(policy)
          .isCloseTo(second.score(policy).sampleMean().mean(), withinPercentage(percentage));
    }
  }

  private static LqgBuilder generated(long seed) {
    return new MixedProblems(seed)
        .with(Set.of(Feature.LIMITS, Feature.SCHEDULES), 2, 2, 2)
        .horizon(6);
  }

  @Property(tries = 4, seed = "1")
  void aBoundThatIsNeverNearChangesNothing(@ForAll long seed, @ForAll boolean priced) {
    LqgBuilder bounded = generated(seed).stateMin(-1e4).stateMax(1e4);
    assertSameCosts(
        generated(seed).build(), (priced ? bounded.violationCost(3) : bounded).build(), 1e-7);
  }

  @Property(tries = 4, seed = "2")
  void theUnitsOfABoundChangeNothing(@ForAll long seed, @ForAll boolean priced) {
    DoubleFunction<Problem> inUnits =
        unit -> {
          LqgBuilder builder =
              generated(seed)
                  .x0(0, 0)
                  .target(2, 2)
                  .constraint("sum", new double[] {unit, unit}, -NONE, 2 * unit);
          return (priced ? builder.violationCost(30 / unit) : builder.risk(0.05)).build();
        };
    assertSameCosts(inUnits.apply(1), inUnits.apply(1e-6), 1e-3);
  }

  private static LqgBuilder ceiling() {
    return LqgProblem.builder()
        .horizon(8)
        .x0(0.5)
        .a(0.95)
        .q(1)
        .r(0.2)
        .noise(0.03)
        .target(4)
        .controlMin(-1.5)
        .controlMax(2)
        .stateMax(3)
        .scenario("weak", 0.5, 0.6)
        .scenario("strong", 0.5, 1.8);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePlannerIsNearDynamicProgramming(boolean priced) {
    Problem problem = (priced ? ceiling().violationCost(15) : ceiling().risk(0.03)).build();
    Comparison comparison = compare(problem, 1000, "dp:effort=0.1", PLANNER);
    Estimate gap = comparison.difference(PLANNER, "dp:effort=0.1");
    assertThat(Math.abs(gap.mean()) + gap.halfWidth())
        .isLessThan(0.02 * comparison.optimum().orElseThrow().cost());
    assertThat(comparison.score(PLANNER).aboveRisk()).isFalse();
  }

  @Test
  void thePlannerBrakesInTimeForMomentumAndDelay() {
    Problem cart =
        LqgProblem.builder()
            .horizon(24)
            .x0(0, 0)
            .a(new double[][] {{1, 1}, {0, 1}})
            .scenario("only", 1, new double[][] {{0}, {0}})
            .parameter(LqgParameter.lognormal("thrust", 1, 0.3).withB(new double[][] {{0}, {1}}))
            .q(new double[][] {{1, 0}, {0, 0}})
            .r(0.01)
            .noise(new double[][] {{0, 0}, {0, 4e-4}})
            .target(12, 0)
            .delay(1)
            .controlMin(-0.2)
            .controlMax(0.4)
            .stateMax(10, NONE)
            .risk(0.05)
            .build();
    Comparison comparison = compare(cart, 100, PLANNER, "mpc");
    assertThat(comparison.score(PLANNER).aboveRisk()).isFalse();
    assertThat(comparison.score("mpc").aboveRisk()).isTrue();
    assertThat(comparison.score(PLANNER).expectedCost().mean())
        .isLessThan(1.15 * comparison.score("mpc").expectedCost().mean());
  }

  @ParameterizedTest
  @ValueSource(strings = {PLANNER, "mpc"})
  void aLiveControllerHeadsBackFromOutsideAndSaysSo(String policy) {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      LiveController live = dualhedge.experiment(ceiling().build()).controller(policy);
      assertThat(live.step(new double[] {9})[0]).isCloseTo(-1.5, within(1e-6));
      assertThat(live.warning().orElseThrow()).contains("'x1 max', so the control comes as near");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLANNER,
        "mpc",
        "ce",
        "cautious",
        "dul",
        "greedy",
        "epsilon-greedy",
        "thompson",
        "tl",
        "tl-rolling",
        "pha"
      })
  void noPolicyBreaksChangeMaxOrTheLimits(String policy) {
    Problem problem = ceiling().changeMax(0.3).u0(2.2).build();
    assertThat(compare(problem, 3, policy).score(policy).clippedControls()).isZero();
    try (Dualhedge dualhedge = Dualhedge.load()) {
      LiveController live = dualhedge.experiment(problem).controller(policy);
      assertThat(live.step(new double[] {9})[0]).isCloseTo(1.9, within(1e-6));
      assertThat(live.step(new double[] {12}, new double[] {5}, null)[0]).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNonlinearPlantInOtherCoordinatesCostsTheSame(boolean priced) {
    // With x = sinh s and u = v + v³ this is the integrator below.
    NonlinearProblem.Builder bent =
        NonlinearProblem.builder()
            .horizon(8)
            .initialState(0)
            .noise(Noise.additive(new double[][] {{0}}))
            .stageCost((t, s, v) -> (Math.pow(Math.sinh(s[0]) - 4, 2) + Math.pow(input(v), 2)) / 2)
            .terminalCost(s -> Math.pow(Math.sinh(s[0]) - 4, 2) / 2)
            .controlMax(0.5)
            .constraint("level", (t, s) -> Math.sinh(s[0]), -NONE, 3)
            .scenario("only", 1, (t, s, v, next) -> next[0] = asinh(Math.sinh(s[0]) + input(v)));
    LqgBuilder straight =
        LqgProblem.builder()
            .horizon(8)
            .x0(0)
            .a(1)
            .q(1)
            .r(1)
            .noise(0)
            .target(4)
            .controlMax(0.625)
            .stateMax(3)
            .scenario("only", 1, 1);
    assertSameCosts(
        (priced ? bent.violationCost(0.5) : bent).build(),
        (priced ? straight.violationCost(0.5) : straight).build(),
        1e-4);
  }

  private static double input(double[] v) {
    return v[0] + Math.pow(v[0], 3);
  }

  private static double asinh(double x) {
    return Math.log(x + Math.hypot(x, 1));
  }

  /** Between the two signs no control is safe, and one that serves the likelier is nearest. */
  @Test
  void whereTheRiskIsOutOfReachThePlannerGivesUpTheUnlikelyScenario() {
    LqgBuilder plant = LqgProblem.builder().horizon(1).x0(5).a(1).q(0).r(1).noise(0.01).stateMax(3);
    Problem problem = plant.scenario("right", 0.95, 1).scenario("reversed", 0.05, -1).build();
    try (Dualhedge dualhedge = Dualhedge.load()) {
      LiveController live = dualhedge.experiment(problem).controller(PLANNER);
      assertThat(live.step(new double[] {5})[0]).isBetween(-2.5, -2.15);
      assertThat(live.warning().orElseThrow()).contains("no control holds the risk");
    }
  }

  private static LqgBuilder late(int delay) {
    return LqgProblem.builder()
        .horizon(6)
        .x0(4)
        .a(0.9)
        .q(1)
        .r(0.01)
        .noise(0.01)
        .target(5)
        .stateMax(4)
        .delay(delay);
  }

  private static double firstControl(LqgBuilder plant) {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      return dualhedge.experiment(plant.build()).controller(PLANNER).step(new double[] {4})[0];
    }
  }

  @Test
  void aFaultThatComesWhileTheControlIsOnItsWayCounts() {
    double[][] chain = {{0.9, 0.1}, {0, 1}};
    double u =
        firstControl(late(1).scenario("sound", 1, 1).scenario("wild", 0, 2).transitions(chain));
    double sd = Math.sqrt(0.01 * 1.81);
    double risk =
        0.9 * StandardNormal.above((0.76 - u) / sd)
            + 0.1 * StandardNormal.above((0.76 - 2 * u) / sd);
    assertThat(risk).isCloseTo(0.01, within(5e-4));
  }

  @Test
  void aDriftBetweenOppositeControlsCounts() {
    LqgParameter gain =
        LqgParameter.normal("gain", 1, 0.2).withDrift(0.1).withB(new double[][] {{1}});
    double u = firstControl(late(1).u0(-2).scenario("only", 1, 0).parameter(gain));
    double sd = Math.sqrt(0.0181 + Math.pow(0.2 * (u - 1.8), 2) + Math.pow(0.1 * u, 2));
    assertThat(StandardNormal.above((0.76 + 1.8 - u) / sd)).isCloseTo(0.01, within(1e-3));
  }

  static Stream<Problem> plantsThatOneStepDoesNotKeepSafe() {
    return Stream.of(
        late(0)
            .name("a weak fast input")
            .horizon(12)
            .x0(0)
            .scenario("only", 1, new double[][] {{0.05, 1}})
            .delay(0, 4)
            .controlMin(-0.1, 0)
            .controlMax(0.1, 2)
            .build(),
        late(0)
            .name("unstable")
            .horizon(60)
            .x0(0)
            .a(1.2)
            .noise(1e-4)
            .scenario("only", 1, 1)
            .controlMin(-0.5)
            .controlMax(0.5)
            .build(),
        late(0)
            .name("an inverse response")
            .horizon(20)
            .x0(0, 0)
            .a(new double[][] {{0.5, 0}, {0, 0.9}})
            .scenario("only", 1, new double[][] {{1}, {1}})
            .noise(0.001)
            .target(10, 10)
            .stateMax(NONE)
            .constraint("level", new double[] {-1.2, 1}, -NONE, 2)
            .controlMin(0)
            .controlMax(3)
            .build(),
        new MixedProblems(2027).bounded().name("a bound that is very costly to keep").build());
  }

  @ParameterizedTest
  @MethodSource
  void plantsThatOneStepDoesNotKeepSafe(Problem problem) {
    assertThat(compare(problem, 60, PLANNER).score(PLANNER).aboveRisk())
        .as(problem.name())
        .isFalse();
  }

  @Test
  void aShortMpcHorizonReachesPastTheDelay() {
    Problem problem = late(5).horizon(20).x0(0).noise(0).scenario("only", 1, 1).build();
    assertThat(
            compare(problem, 2, "mpc:horizon=1")
                .score("mpc:horizon=1")
                .bounds()
                .get(0)
                .worstViolation())
        .isZero();
  }

  @Test
  void thePlannerWarnsOfWhatEarlierControlsHaveDecided() {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      LiveController live =
          dualhedge.experiment(late(2).u0(3).scenario("only", 1, 1).build()).controller(PLANNER);
      live.step(new double[] {0});
      assertThat(live.warning().orElseThrow()).contains("'x1 max'");
    }
  }
}
