package org.dualhedge.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Setting;
import org.dualhedge.api.Workers;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.pha.ProgressiveHedging;
import org.dualhedge.pha.Tuning;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** An LQG problem posed through the nonlinear interface, without derivatives, gives LQG's gains. */
class LinearCaseTest {
  private static final double TOLERANCE = 1e-6;
  private static final int HORIZON = 6;

  /** The same problem, posed both ways. */
  record Pair(Problem linear, Problem nonlinear) {}

  @Provide
  Arbitrary<Pair> pairs() {
    return Combinators.combine(
            Arbitraries.longs(),
            Arbitraries.integers().between(1, 4),
            Arbitraries.integers().between(1, 3))
        .as((seed, n, m) -> pose(linear(new Random(seed), n, m).build()));
  }

  private static LqgBuilder linear(Random random, int n, int m) {
    SimpleMatrix root = uniform(random, n + m, n + m);
    SimpleMatrix weights =
        root.mult(root.transpose()).plus(SimpleMatrix.identity(n + m).scale(0.1));
    return LqgProblem.builder()
        .horizon(HORIZON)
        .x0(random.doubles(n, -3, 3).toArray())
        .a(uniform(random, n, n).toArray2())
        .offset(random.doubles(n, -1, 1).toArray())
        .noise(0.5)
        .q(weights.extractMatrix(0, n, 0, n).toArray2())
        .cross(weights.extractMatrix(0, n, n, n + m).toArray2())
        .r(weights.extractMatrix(n, n + m, n, n + m).toArray2())
        .terminalQ(2)
        .target(random.doubles(n, -1, 1).toArray())
        .scenario("first", 0.3, uniform(random, n, m).toArray2())
        .scenario("second", 0.7, uniform(random, n, m).toArray2());
  }

  private static IntStream inputs(Problem problem) {
    return IntStream.range(0, problem.controlSize());
  }

  private static SimpleMatrix uniform(Random random, int rows, int columns) {
    return SimpleMatrix.random_DDRM(rows, columns, -1, 1, random);
  }

  private static Pair pose(LqgProblem linear) {
    Plant plant = linear.newPlant();
    double[] calm = new double[linear.noiseSize()];
    NonlinearProblem.Builder builder =
        NonlinearProblem.builder()
            .horizon(linear.horizon())
            .initialState(linear.initialState())
            .controlSize(linear.controlSize())
            .controlMin(inputs(linear).mapToDouble(linear.controlLimits(0)::min).toArray())
            .controlMax(inputs(linear).mapToDouble(linear.controlLimits(0)::max).toArray())
            .noise(Noise.additive(SimpleMatrix.wrap(linear.noise(0)).toArray2()))
            .stageCost(plant::stageCost)
            .terminalCost(plant::terminalCost);
    for (int i = 0; i < linear.scenarios().size(); i++) {
      int index = i;
      Scenario scenario = linear.scenarios().get(i);
      builder.scenario(
          scenario.name(),
          scenario.prior(),
          (t, x, u, next) -> plant.step(t, index, x, u, calm, next));
    }
    return new Pair(linear, builder.build());
  }

  @Property(seed = "1", tries = 100)
  void plain(@ForAll("pairs") Pair pair, @ForAll @IntRange(max = HORIZON - 1) int from) {
    assertSame(
        pair,
        problem -> gains -> problem.newSolver().solve(1, from, problem.initialState(), gains));
  }

  @Property(seed = "5", tries = 300)
  void withinLimits(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int n,
      @ForAll @IntRange(min = 1, max = 3) int m) {
    Random random = new Random(seed);
    Pair pair =
        pose(
            linear(random, n, m)
                .controlMin(random.doubles(m, -1, 0.1).toArray())
                .controlMax(random.doubles(m, 0.1, 1).toArray())
                .build());
    assertSame(
        pair, problem -> gains -> problem.newSolver().solve(1, 0, problem.initialState(), gains));
  }

  @Property(seed = "2", tries = 100)
  void hedged(@ForAll("pairs") Pair pair, @ForAll long seed) {
    Random random = new Random(seed);
    ScenarioSolver solver = pair.linear.newSolver();
    Hedge hedge = new Hedge(2, solver.newSchedule(), solver.newSchedule());
    Arrays.setAll(hedge.implementable().buffer(), i -> random.nextDouble(-0.5, 0.5));
    Arrays.setAll(hedge.multiplier().buffer(), i -> random.nextDouble(-0.1, 0.1));

    assertSame(
        pair,
        problem ->
            gains -> problem.newSolver().solveHedged(0, 0, problem.initialState(), hedge, gains));
  }

  @Property(seed = "3", tries = 100)
  void joint(@ForAll("pairs") Pair pair) {
    List<Belief> beliefs =
        IntStream.range(0, HORIZON)
            .mapToObj(t -> Belief.of(0.1 + 0.15 * t, 0.9 - 0.15 * t))
            .toList();

    assertSame(
        pair,
        problem ->
            gains ->
                problem
                    .newSolver()
                    .solveJointly(0, problem.initialState(), beliefs, Workers.SERIAL, gains));
  }

  @Property(seed = "4", tries = 20)
  void throughTheEngine(@ForAll @DoubleRange(min = 1.1, max = 3) double b) {
    Pair pair =
        pose(
            LqgProblem.builder()
                .horizon(4)
                .x0(1)
                .a(1)
                .q(1)
                .r(1)
                .noise(1)
                .target(0.2)
                .scenario("weak", 0.4, 1)
                .scenario("strong", 0.6, b)
                .build());
    Tuning tuning = Tuning.DEFAULT.withTolerance(1e-8);

    assertSame(
        pair,
        problem ->
            gains -> {
              Plan plan = ProgressiveHedging.revised(Setting.of(problem), tuning).plan();
              assertThat(plan.status()).isEqualTo(Plan.Status.CONVERGED);
              gains.set(0, plan.gains());
            });
  }

  @Test
  void singularCostsAndAnUnstablePlantOverALongHorizon() {
    Pair pair =
        pose(
            LqgProblem.builder()
                .horizon(1500)
                .x0(1)
                .a(2)
                .q(1)
                .r(0)
                .noise(1)
                .target(1)
                .scenario("only", 1, 0.5)
                .build());

    assertSame(
        pair, problem -> gains -> problem.newSolver().solve(0, 0, problem.initialState(), gains));
  }

  private static void assertSame(Pair pair, Function<Problem, Consumer<GainSchedule>> solve) {
    GainSchedule expected = pair.linear.newSolver().newSchedule();
    GainSchedule found = pair.nonlinear.newSolver().newSchedule();
    solve.apply(pair.linear).accept(expected);
    solve.apply(pair.nonlinear).accept(found);

    assertThat(found.buffer()).containsExactly(expected.buffer(), within(TOLERANCE));
  }
}
