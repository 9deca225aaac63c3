package org.dualhedge.twolayer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.twolayer.internal.Plans.assertSameGains;
import static org.dualhedge.twolayer.internal.Plans.cost;
import static org.dualhedge.twolayer.internal.Plans.scalar;
import static org.dualhedge.twolayer.internal.Plans.tl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dualhedge.api.Plan;
import org.dualhedge.fixtures.Equivalents;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same problem in other units, or with its scenarios in another order, has the same plan. */
class UnitsAndOrderTest {
  /** The problem with each state, input and cost multiplied by a factor. */
  private static LqgProblem rescaled(
      LqgProblem problem, double[] states, double[] inputs, double costs) {
    SimpleMatrix x = SimpleMatrix.diag(states);
    SimpleMatrix u = SimpleMatrix.diag(inputs);
    SimpleMatrix perX = SimpleMatrix.diag(Arrays.stream(states).map(s -> 1 / s).toArray());
    SimpleMatrix perU = SimpleMatrix.diag(Arrays.stream(inputs).map(s -> 1 / s).toArray());
    LqgBuilder builder =
        LqgProblem.builder()
            .horizon(problem.horizon())
            .x0(times(x, problem.initialState()))
            .offset(times(x, problem.offset(0)))
            .target(times(x, problem.target()))
            .controlTarget(times(u, problem.controlTarget()))
            .a(between(x, problem.a(0), perX))
            .noise(between(x, problem.noise(0), x))
            .q(between(perX.scale(costs), problem.q(), perX))
            .terminalQ(between(perX.scale(costs), problem.terminalQ(), perX))
            .r(between(perU.scale(costs), problem.r(), perU))
            .cross(between(perX.scale(costs), problem.cross(), perU));
    for (int i = 0; i < problem.scenarios().size(); i++) {
      builder.scenario("s", problem.scenarios().get(i).prior(), between(x, problem.b(i), perU));
    }
    return builder.build();
  }

  private static double[] times(SimpleMatrix map, double[] vector) {
    return map.mult(new SimpleMatrix(vector)).getDDRM().data;
  }

  private static double[][] between(SimpleMatrix left, DMatrixRMaj matrix, SimpleMatrix right) {
    return left.mult(SimpleMatrix.wrap(matrix)).mult(right).toArray2();
  }

  /** Powers of two from about 1e-6 to 1e6, which add no round-off of their own. */
  private static double[] factors(RandomProblems random, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.scalb(1.0, random.between(-20, 20)))
        .toArray();
  }

  private static void assertSameSolve(
      LqgProblem problem, LqgProblem twin, double costs, String options) {
    Plan plan = tl(problem, options);
    Plan other = tl(twin, options);
    assertThat(other.status()).isEqualTo(plan.status());
    assertThat(other.iterations()).isEqualTo(plan.iterations());
    assertThat(cost(twin, other) / costs / cost(problem, plan)).isCloseTo(1, within(1e-9));
  }

  @Property(seed = "41", tries = 40)
  void theDirectMethodIgnoresTheUnitOfEachStateAndInput(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.small(3).build();
    double costs = factors(random, 1)[0];
    LqgProblem twin =
        rescaled(
            problem,
            factors(random, problem.stateSize()),
            factors(random, problem.controlSize()),
            costs);
    assertSameSolve(problem, twin, costs, "method=direct");
  }

  /** The penalty r·I is one number for all inputs, so they change their unit together. */
  @Property(seed = "42", tries = 40)
  void hedgingWithTheAutomaticPenaltyIgnoresUnits(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.small(3).build();
    double costs = factors(random, 1)[0];
    double[] inputs = new double[problem.controlSize()];
    Arrays.fill(inputs, factors(random, 1)[0]);
    assertSameSolve(
        problem,
        rescaled(problem, factors(random, problem.stateSize()), inputs, costs),
        costs,
        "penalty=auto");
  }

  /** The penalty of 1 is then far too light or too heavy, and the gains hardly move. */
  @ParameterizedTest
  @CsvSource({"1e-6, 1", "1e6, 1", "1, 1e-7", "1, 1e7"})
  void anIterationThatCannotMoveHasNotConverged(double input, double costs) {
    LqgProblem problem = scalar(10, 0.6, 1, 4).a(1.1).r(0.1).build();
    LqgProblem twin = rescaled(problem, new double[] {1}, new double[] {input}, costs);
    Plan plan = tl(twin, "");
    assertThat(plan.status()).isEqualTo(Plan.Status.SAFEGUARDED);
    assertThat(cost(twin, plan) / costs)
        .isCloseTo(cost(problem, tl(problem, "method=direct")), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1e-2, hedging", "1e-4, hedging", "1e-4, direct", "1e-12, direct", "0, direct"})
  void equallyLikelyScenariosStayEquallyLikelyInEitherOrder(double noise, String method) {
    Plan one = tl(scalar(15, 0.5, 0.3, 1.1).a(1.1).x0(10).noise(noise).build(), "method=" + method);
    Plan other =
        tl(scalar(15, 0.5, 1.1, 0.3).a(1.1).x0(10).noise(noise).build(), "method=" + method);
    assertSameGains(one.gains(), other.gains(), 1e-12);
    assertThat(one.nominalBeliefs()).allMatch(belief -> belief.probability(0) == 0.5);
  }

  @Property(seed = "43", tries = 60)
  void anyOrderOfEvenlySpacedScenariosGivesOnePlan(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int count) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem centre =
        random
            .regulator(2, 1, 1, 12, 0)
            .noise(Math.pow(10, -random.between(0, 8)))
            .x0(10, -5)
            .build();
    SimpleMatrix step = random.normal(2, 1, 0.1);
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    List<Plan> plans = new ArrayList<>();
    for (int trial = 0; trial < 2; trial++) {
      LqgBuilder builder = Equivalents.withoutScenarios(centre);
      order.forEach(
          i ->
              builder.scenario(
                  "s", 1.0 / count, SimpleMatrix.wrap(centre.b(0)).plus(i, step).toArray2()));
      plans.add(tl(builder.build(), "method=direct"));
      Collections.rotate(order, 1);
    }
    assertSameGains(plans.get(0).gains(), plans.get(1).gains(), 1e-7);
  }
}
