package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.StateBounds;
import org.dualhedge.control.internal.LocalSolver;
import org.dualhedge.control.internal.Status;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.numerics.internal.BoxQp;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** The local solver under bounds, against the dense quadratic program in the controls. */
class BoundedSolverTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int STEPS = 7;

  private static LocalSolver solved(LqgProblem problem) {
    LocalSolver solver = new LocalSolver(problem.newStageModel(0).orElseThrow()).keep(problem);
    assertThat(solver.solve(0, problem.initialState(), LocalSolver.NO_GUESS))
        .isEqualTo(Status.CONVERGED);
    return solver;
  }

  /** The cost of some controls, and then every row that must be at most zero, the bounds first. */
  private static double[] simulate(LqgProblem problem, double[] controls) {
    StageModel model = problem.newStageModel(0).orElseThrow();
    int m = problem.controlSize();
    DoubleStream.Builder bounds = DoubleStream.builder();
    DoubleStream.Builder limits = DoubleStream.builder();
    double[] x = problem.initialState();
    double[] excess = new double[problem.stateBounds().orElseThrow().names().size()];
    double cost = 0;
    for (int t = 0; t < STEPS; t++) {
      double[] u = Arrays.copyOfRange(controls, t * m, (t + 1) * m);
      for (int i = 0; i < 2 * m; i++) {
        double sign = i < m ? 1 : -1;
        limits.add(sign * u[i % m] - 1);
        limits.add(sign * (u[i % m] - x[problem.pastControls().index(i % m, 1)]) - 0.4);
      }
      cost += Math.pow(model.discount(), t) * model.cost(t, x, u);
      model.step(t, x.clone(), u, x);
      problem.stateBounds().orElseThrow().excess(t + 1, x, excess);
      Arrays.stream(excess).forEach(bounds);
    }
    cost += Math.pow(model.discount(), STEPS) * model.cost(STEPS, x, new double[m]);
    return Stream.of(DoubleStream.of(cost), bounds.build(), limits.build())
        .flatMapToDouble(part -> part)
        .toArray();
  }

  /** Reads the program off the simulation, and solves its dual, in which a price is a ceiling. */
  private static double[] dense(LqgProblem problem) {
    int size = STEPS * problem.controlSize();
    SimpleMatrix unit = SimpleMatrix.identity(size);
    Function<SimpleMatrix, SimpleMatrix> at =
        u -> new SimpleMatrix(simulate(problem, u.getDDRM().data));
    SimpleMatrix origin = at.apply(new SimpleMatrix(size, 1));
    SimpleMatrix slopes = new SimpleMatrix(origin.getNumRows(), size);
    SimpleMatrix hessian = new SimpleMatrix(size, size);
    for (int i = 0; i < size; i++) {
      SimpleMatrix one = unit.getColumn(i);
      slopes.setColumn(i, at.apply(one).minus(at.apply(one.negative())).divide(2));
      for (int j = 0; j < size; j++) {
        SimpleMatrix other = unit.getColumn(j);
        hessian.set(
            i,
            j,
            at.apply(one.plus(other))
                .minus(at.apply(one))
                .minus(at.apply(other))
                .plus(origin)
                .get(0));
      }
    }
    SimpleMatrix rows = slopes.rows(1, SimpleMatrix.END);
    SimpleMatrix free = hessian.solve(slopes.getRow(0).transpose()).negative();
    SimpleMatrix moves = hessian.solve(rows.transpose());
    double[] room =
        origin.rows(1, SimpleMatrix.END).plus(rows.mult(free)).negative().getDDRM().data;
    StateBounds bounds = problem.stateBounds().orElseThrow();
    int count = bounds.names().size();
    double[] ceilings = new double[room.length];
    Arrays.setAll(
        ceilings, k -> k < STEPS * count ? bounds.price(k / count + 1).orElse(NONE) : NONE);
    double[] multipliers = new double[room.length];
    new BoxQp(room.length)
        .solve(rows.mult(moves).getDDRM(), room, new double[room.length], ceilings, multipliers);
    return free.minus(moves.mult(new SimpleMatrix(multipliers))).getDDRM().data;
  }

  @Property(tries = 40, seed = "1")
  void thePlanIsThatOfTheDenseProgram(@ForAll long seed, @ForAll boolean priced) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder =
        LqgProblem.builder()
            .horizon(STEPS)
            .x0(0, 0, 0)
            .a(random.orthogonal(3).toArray2())
            .scenario("only", 1, random.normal(3, 2, 1).toArray2())
            .q(random.definite(3).toArray2())
            .r(0.3)
            .noise(0)
            .target(random.normal(3, 1, 3).getDDRM().data)
            .discount(0.9)
            .delay(random.between(0, 1), 0)
            .controlMin(-1)
            .controlMax(1)
            .changeMax(0.4)
            .stateMax(0.5, NONE, 0.3)
            .constraint("mixed", random.normal(3, 1, 1).getDDRM().data, -0.4, 0.6);
    LqgProblem problem = (priced ? builder.violationCost(2) : builder).build();
    assertThat(solved(problem).controls(0, STEPS)).containsExactly(dense(problem), within(1e-4));
  }

  private static LqgBuilder integrator() {
    return LqgProblem.builder().horizon(STEPS).x0(0).a(1).q(1).r(1).noise(0).scenario("", 1, 1);
  }

  @Test
  void fromOutsideItHeadsBackAsFastAsTheLimitsLetIt() {
    LocalSolver solver =
        solved(integrator().x0(4).target(9).stateMax(1).controlMin(-1).changeMax(0.5).build());
    assertThat(solver.controls(0, 3)).containsExactly(new double[] {-0.5, -1, -1}, within(1e-6));
    assertThat(solver.state(4)[0]).isLessThan(1 + 1e-6);
    assertThat(solver.brokenBounds().cardinality()).isOne();
  }

  @Test
  void limitsThatJumpOutOfReachWinOverChangeMax() {
    Schedule<double[]> least = Schedule.from(Map.of(0, new double[] {0}, 2, new double[] {5}));
    LocalSolver solver = solved(integrator().controlMin(least).changeMax(1).u0(0).build());
    assertThat(solver.control(2)[0]).isCloseTo(5, within(1e-6));
  }

  @Test
  void boundsThatLeaveNoStateAreRefusedByName() {
    assertThatThrownBy(() -> integrator().states("level").stateMin(2).stateMax(1).build())
        .hasMessageContaining("'level min' and 'level max'");
    Schedule<Double> later = Schedule.from(Map.of(0, 0.0, 4, 2.5));
    LqgBuilder plane =
        LqgProblem.builder()
            .horizon(STEPS)
            .x0(0, 0)
            .a(1)
            .q(1)
            .r(1)
            .noise(0)
            .scenario("", 1, 1)
            .stateMin(-9)
            .stateMax(1)
            .constraint("sum", new double[] {1, 1}, later, Schedule.constant(NONE));
    assertThatThrownBy(plane::build)
        .hasMessageContaining(
            "at t = 4, no state keeps 'x1 max' and 'x2 max' and 'sum min' together");
    assertThat(integrator().stateMin(1).stateMax(1).build().stateBounds()).isPresent();
    assertThatThrownBy(() -> integrator().stateMax(1).risk(0.1).violationCost(1).build())
        .hasMessageContaining("does not go with risk");
    assertThatThrownBy(() -> integrator().risk(0.1).build())
        .hasMessageContaining("without a bound");
    assertThatThrownBy(() -> integrator().changeMax(-1).build()).hasMessageContaining("0 or more");
  }
}
