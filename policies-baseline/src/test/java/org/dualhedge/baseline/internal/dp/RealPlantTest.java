package org.dualhedge.baseline.internal.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.Options;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems with limits, schedules, a discount and transitions. */
class RealPlantTest {
  private static LqgBuilder plant(int horizon, double... gains) {
    LqgBuilder builder = LqgProblem.builder().horizon(horizon).a(1).q(1).r(0.3).noise(0.5).x0(1);
    for (int i = 0; i < gains.length; i++) {
      builder.scenario("gain " + i, 1.0 / gains.length, gains[i]);
    }
    return builder;
  }

  private static LqgBuilder bounded(int horizon, double limit, double... gains) {
    return plant(horizon, gains).controlMin(-limit).controlMax(limit);
  }

  /** The transitions of two scenarios, from the probability with which each is left. */
  private static double[][] leaving(double first, double second) {
    return new double[][] {{1 - first, first}, {second, 1 - second}};
  }

  private static Schedule<double[]> step(double before, int at, double after) {
    return Schedule.from(Map.of(0, new double[] {before}, at, new double[] {after}));
  }

  private static Policy prepare(LqgProblem problem) {
    return new Dp().prepare(Setting.of(problem), Options.parse(new Dp(), "effort=0.1"));
  }

  private static Optimum optimum(LqgBuilder problem) {
    return prepare(problem.build()).optimum().orElseThrow();
  }

  private static double costAtDefaultEffort(LqgBuilder problem) {
    Policy policy = new Dp().prepare(Setting.of(problem.build()), Options.parse(new Dp(), ""));
    return policy.optimum().orElseThrow().cost();
  }

  static Stream<Arguments> solvedProblems() {
    return Stream.of(
        Arguments.of(
            plant(12, 0.4, 1.5)
                .a(0.9)
                .r(0.1)
                .noise(0.25)
                .x0(0)
                .target(5)
                .controlMin(0)
                .controlMax(2),
            29.557214),
        Arguments.of(bounded(10, 0.8, -1, 1).r(1).noise(1), 15.789379),
        Arguments.of(
            bounded(12, 1.5, -0.5, 1).r(0.1).noise(0.25).x0(0).target(step(0, 7, 6)), 13.405422),
        Arguments.of(plant(8, -0.5, 1).a(0.9).target(2).controlMin(0), 12.0284),
        Arguments.of(plant(8, -0.5, 1).a(0.8).offset(-0.4).controlMin(0.3).controlMax(1.5), 9.2097),
        Arguments.of(bounded(8, 1, -0.5, 1).r(0), 5.5103),
        Arguments.of(
            plant(6, 1, -0.5).controlMin(-1).controlMax(0.7).transitions(leaving(0.1, 0.2)),
            6.99794));
  }

  /**
   * The optima come from independent grid solutions in C or SciPy, which are good to about 0.005%.
   */
  @ParameterizedTest
  @MethodSource("solvedProblems")
  void findsKnownOptima(LqgBuilder problem, double cost) {
    Optimum found = optimum(problem);
    assertThat(found.cost()).isCloseTo(cost, within(found.discretisationError() + 5e-5 * cost));
    assertThat(found.cost()).isCloseTo(cost, within(5e-4 * cost));
  }

  @Property(seed = "1", tries = 6, shrinking = ShrinkingMode.OFF)
  void limitsThatNeverBindChangeNothing(@ForAll long seed) {
    RandomProblems problems = new RandomProblems(seed);
    LqgBuilder problem = problems.scheduled(1, 1, problems.between(1, 2), problems.between(1, 4));
    double free = optimum(problem).cost();
    assertThat(optimum(problem.controlMin(-1e4).controlMax(1e4)).cost())
        .isCloseTo(free, within(1e-4 * free));
  }

  @Property(seed = "1", tries = 4, shrinking = ShrinkingMode.OFF)
  void scheduleOfEqualEntriesChangesNothing(@ForAll long seed) {
    LqgBuilder problem = new RandomProblems(seed).regulator(1, 1, 2, 4, 1);
    Optimum constant = optimum(problem.target(2).controlMax(0.5));
    problem
        .target(Schedule.steps(Collections.nCopies(9, new double[] {2})))
        .controlMax(step(0.5, 2, 0.5));
    assertThat(optimum(problem)).isEqualTo(constant);
  }

  @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
  void claimsWhatItsEpisodesCost(@ForAll long seed) {
    RandomProblems problems = new RandomProblems(seed);
    int horizon = problems.between(1, 4);
    LqgBuilder problem = problems.scheduled(1, 1, problems.between(1, 3), horizon);
    assertClaimsWhatItCosts(problems.limit(problem, 1, horizon).build());
  }

  @Property(seed = "1", tries = 4, shrinking = ShrinkingMode.OFF)
  void identityTransitionsChangeNothing(@ForAll long seed) {
    RandomProblems problems = new RandomProblems(seed);
    LqgBuilder problem = problems.limit(problems.scheduled(1, 1, 2, 4), 1, 4);
    Optimum plain = optimum(problem);
    assertThat(optimum(problem.transitions(leaving(0, 0))).cost())
        .isCloseTo(plain.cost(), within(1e-9 * plain.cost()));
    assertThat(optimum(problem.transitions(leaving(1e-12, 1e-12))).cost())
        .isCloseTo(plain.cost(), within(2e-4 * plain.cost()));
  }

  @Property(seed = "1", tries = 3, shrinking = ShrinkingMode.OFF)
  void orderOfSwitchingScenariosChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    double one = random.nextDouble(-1, 1);
    double other = random.nextDouble(0.5, 2);
    double fails = random.nextDouble();
    double recovers = random.nextDouble();
    double cost = optimum(bounded(4, 1, one, other).transitions(leaving(fails, recovers))).cost();
    assertThat(optimum(bounded(4, 1, other, one).transitions(leaving(recovers, fails))).cost())
        .isCloseTo(cost, within(1e-6 * cost));
  }

  /** The optimum comes from an independent grid solution. */
  @Test
  void findsTheOptimumOfAGainThatKeepsFlipping() {
    assertThat(costAtDefaultEffort(plant(12, -1, 1).noise(1).transitions(leaving(0.1, 0.1))))
        .isCloseTo(17.844495, within(2e-4 * 17.844495));
  }

  @Test
  void twinOfASwitchingScenarioChangesNothing() {
    LqgBuilder two = plant(4).scenario("new", 1, 1).scenario("worn", 0, -0.5);
    double cost = optimum(two.transitions(leaving(0.2, 0))).cost();
    double[][] split = {{0.8, 0.15, 0.05}, {0, 0.5, 0.5}, {0, 0, 1}};
    assertThat(costAtDefaultEffort(two.scenario("twin", 0, -0.5).transitions(split)))
        .isCloseTo(cost, within(1e-3 * cost));
  }

  @Test
  void knownCycleOfScenariosIsASchedule() {
    LqgBuilder cycle = bounded(4, 0.4).scenario("odd", 1, 1).scenario("even", 0, -0.5);
    // Under symmetric limits only the size of the gain matters, and it can be moved into R and
    // them.
    LqgBuilder schedule =
        plant(4, 1)
            .r(
                Schedule.steps(
                    Stream.of(0.3, 1.2, 0.3, 1.2).map(r -> new double[][] {{r}}).toList()))
            .controlMin(
                Schedule.steps(
                    Stream.of(-0.4, -0.2, -0.4, -0.2).map(u -> new double[] {u}).toList()))
            .controlMax(
                Schedule.steps(Stream.of(0.4, 0.2, 0.4, 0.2).map(u -> new double[] {u}).toList()));
    double cost = optimum(schedule).cost();
    assertThat(optimum(cycle.transitions(leaving(1, 1))).cost())
        .isCloseTo(cost, within(1e-5 * cost));
  }

  @Property(seed = "1", tries = 6, shrinking = ShrinkingMode.OFF)
  void claimsWhatItsSwitchingEpisodesCost(@ForAll long seed) {
    RandomProblems problems = new RandomProblems(seed);
    Random random = new Random(seed);
    int horizon = problems.between(1, 4);
    LqgBuilder problem = problems.limit(problems.scheduled(1, 1, 2, horizon), 1, horizon);
    assertClaimsWhatItCosts(
        problem.transitions(leaving(random.nextDouble(), random.nextDouble())).build());
  }

  @Test
  void twoStepSearchFollowsTheTransitions() {
    // A second state that costs nothing and is left alone takes the problem out of the tables.
    double[][] first = {{1, 0}, {0, 0}};
    LqgBuilder padded =
        plant(2)
            .x0(1, 0)
            .q(first)
            .scenario("gain 0", 0.5, new double[][] {{1}, {0}})
            .scenario("gain 1", 0.5, new double[][] {{-0.5}, {0}});
    double cost = optimum(plant(2, 1, -0.5).transitions(leaving(0.3, 0.2))).cost();
    Optimum found = optimum(padded.transitions(leaving(0.3, 0.2)));
    assertThat(found.cost()).isCloseTo(cost, within(found.discretisationError()));
  }

  @Test
  void longSwitchingHorizonCostsTheSameAtEachStep() {
    double[] costs =
        IntStream.of(30, 40, 1040)
            .mapToDouble(
                steps -> optimum(plant(steps, 1, 0.4).a(0.8).transitions(leaving(0.2, 0.3))).cost())
            .toArray();
    assertThat(costs[2]).isCloseTo(costs[1] + 100 * (costs[1] - costs[0]), within(1e-3 * costs[2]));
  }

  @Test
  void oneLimitedStepIsExactAtAnySize() {
    // Each input would be −1/1.3. At −0.5 it costs (1 + 0.3 × 0.25 + 0.25 + 0.5) / 2.
    assertThat(optimum(bounded(1, 0.5, 1).x0(1, 1, 1)).cost()).isCloseTo(3 * 0.9125, within(1e-12));
  }

  @Test
  void pinnedInputCostsWhatTheOpenLoopDoes() {
    double cost = 0;
    for (int t = 0; t <= 5; t++) {
      double squares = (Math.pow(1 - 0.2 * t, 2) + Math.pow(1 + 0.4 * t, 2)) / 2 + 0.5 * t;
      cost += Math.pow(0.9, t) * (squares + (t < 5 ? 0.3 * 0.16 : 0)) / 2;
    }
    LqgBuilder pinned = plant(5, -0.5, 1).controlMin(0.4).controlMax(0.4).discount(0.9);
    assertThat(optimum(pinned).cost()).isCloseTo(cost, within(1e-8));
  }

  @Test
  void discountIsAScheduleOfCosts() {
    Schedule<double[][]> shrinking =
        Schedule.steps(
            Stream.iterate(1.0, w -> 0.8 * w).limit(6).map(w -> new double[][] {{w}}).toList());
    double cost = optimum(bounded(5, 1, -0.5, 1).r(1).discount(0.8)).cost();
    assertThat(optimum(bounded(5, 1, -0.5, 1).q(shrinking).r(shrinking)).cost())
        .isCloseTo(cost, within(2e-4 * cost));
  }

  @Test
  void longDiscountedHorizonCostsWhatItsStartDoes() {
    double cost = optimum(bounded(25, 1, 0.5, 1).a(0.8).discount(0.6)).cost();
    assertThat(optimum(bounded(5000, 1, 0.5, 1).a(0.8).discount(0.6)).cost())
        .isCloseTo(cost, within(1e-4 * cost));
  }

  @Test
  void saysWhyItSkipsAProblem() {
    Map.of(
            "under limits",
            bounded(2, 1, -1, 1).x0(1, 1),
            "outputs",
            plant(3, -1, 1).c(1).sensorNoise(1))
        .forEach(
            (reason, problem) ->
                assertThatThrownBy(() -> optimum(problem))
                    .isInstanceOf(UnsupportedProblemException.class)
                    .hasMessageContaining(reason));
  }

  /** Simulates the policy, and adds up each step's expected regret. */
  private static void assertClaimsWhatItCosts(LqgProblem problem) {
    Policy policy = prepare(problem);
    Random random = new Random(1);
    int episodes = 5000;
    double sum = 0;
    double squares = 0;
    for (int episode = 0; episode < episodes; episode++) {
      double regret = regretOfEpisode(problem, policy.newController(random), random);
      sum += regret;
      squares += regret * regret;
    }
    double mean = sum / episodes;
    double standardError = Math.sqrt(Math.max(0, squares / episodes - mean * mean) / episodes);
    double known =
        Solution.knownCost(problem, IntStream.range(0, problem.scenarios().size()).toArray());
    Optimum claim = policy.optimum().orElseThrow();
    assertThat(known + mean)
        .isCloseTo(
            claim.cost(), within(4 * standardError + claim.discretisationError() + 1e-6 * known));
  }

  private static double regretOfEpisode(LqgProblem problem, Controller controller, Random random) {
    Learner learner = Setting.of(problem).newLearner();
    Plant plant = problem.newPlant();
    LastStep step = new LastStep(problem);
    int scenario = learner.belief().sample(random);
    double[] control = new double[1];
    double[] next = new double[1];
    double regret = 0;
    for (int t = 0; t < problem.horizon(); t++) {
      controller.decide(t, learner.estimate(), learner.belief(), control);
      assertThat(problem.controlLimits(t).clip(control)).isFalse();
      regret += step.regret(t, learner.estimate(), learner.belief()).of(control);
      plant.step(
          t, scenario, learner.estimate(), control, new double[] {random.nextGaussian()}, next);
      learner.observe(t, control, next);
      scenario =
          problem.transitions().isPresent()
              ? problem.transitions().get().next(scenario, random)
              : scenario;
    }
    return regret;
  }
}
