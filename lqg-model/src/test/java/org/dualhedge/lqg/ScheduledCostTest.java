package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Plant;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Workers;
import org.dualhedge.fixtures.RandomProblems;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Plants, optima, solvers and exact costs under schedules and a discount. */
class ScheduledCostTest {
  private record Episode(double cost, double regret) {}

  private static LqgProblem scheduled(RandomProblems random, int scenarios) {
    return random
        .scheduled(random.between(1, 4), random.between(1, 3), scenarios, random.between(1, 6))
        .build();
  }

  private static KnownOptimum optimum(LqgProblem problem) {
    return problem.knownOptimum(0).orElseThrow();
  }

  /** An episode of the first scenario, with the given draws for all of its steps in turn. */
  private static Episode play(LqgProblem problem, GainSchedule gains, double[] draws) {
    Plant plant = problem.newPlant();
    double[] x = problem.initialState();
    double[] u = new double[problem.controlSize()];
    double cost = 0;
    double regret = 0;
    for (int t = 0; t < problem.horizon(); t++) {
      gains.control(t, x, u);
      cost += plant.stageCost(t, x, u);
      regret += optimum(problem).regret(t, x, u);
      plant.step(
          t, 0, x.clone(), u, Arrays.copyOfRange(draws, t * x.length, (t + 1) * x.length), x);
    }
    return new Episode(cost + plant.terminalCost(x), regret);
  }

  /** Costs are quadratic in the d draws, so their mean over the 2d points ±√d·eᵢ is exact. */
  @Property(seed = "31", tries = 200)
  void anyFeedbackCostsItsExactCostWhichIsTheOptimumPlusItsRegret(
      @ForAll long seed, @ForAll boolean constant) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = constant ? random.small(1).build() : scheduled(random, 2);
    GainSchedule gains =
        GainSchedule.affine(problem.horizon(), problem.controlSize(), problem.stateSize());
    Arrays.setAll(gains.buffer(), at -> random.normal(1, 1, 0.3).get(0));
    int d = problem.horizon() * problem.stateSize();
    double cost = 0;
    double regret = 0;
    for (int point = 0; point < 2 * d; point++) {
      double[] draws = new double[d];
      draws[point / 2] = point % 2 == 0 ? Math.sqrt(d) : -Math.sqrt(d);
      Episode episode = play(problem, gains, draws);
      cost += episode.cost() / (2 * d);
      regret += episode.regret() / (2 * d);
    }
    assertThat(problem.expectedCost(0, gains).orElseThrow())
        .isCloseTo(cost, withinPercentage(1e-8));
    assertThat(optimum(problem).cost() + regret).isCloseTo(cost, withinPercentage(1e-8));
  }

  /** The cost of all the controls, as one quadratic form in [u₀; u₁; …; 1]. */
  private static SimpleMatrix condensed(LqgProblem problem) {
    int m = problem.controlSize();
    int last = problem.horizon() * m;
    SimpleMatrix unit = SimpleMatrix.identity(last + 1);
    SimpleMatrix one = unit.rows(last, last + 1);
    SimpleMatrix x = new SimpleMatrix(problem.initialState()).mult(one);
    SimpleMatrix form = new SimpleMatrix(last + 1, last + 1);
    for (int t = 0; t <= problem.horizon(); t++) {
      LqgStage stage = problem.stage(t);
      SimpleMatrix e = x.minus(new SimpleMatrix(stage.target()).mult(one));
      SimpleMatrix cost = e.transpose().mult(SimpleMatrix.wrap(stage.q())).mult(e);
      if (t < problem.horizon()) {
        SimpleMatrix u = unit.rows(t * m, (t + 1) * m);
        SimpleMatrix v = u.minus(new SimpleMatrix(stage.controlTarget()).mult(one));
        SimpleMatrix cross = e.transpose().mult(SimpleMatrix.wrap(stage.cross())).mult(v);
        cost = cost.plus(v.transpose().mult(SimpleMatrix.wrap(stage.r())).mult(v));
        cost = cost.plus(cross).plus(cross.transpose());
        x = SimpleMatrix.wrap(stage.a(0)).mult(x).plus(SimpleMatrix.wrap(stage.b(0)).mult(u));
        x = x.plus(new SimpleMatrix(stage.offset(0)).mult(one));
      }
      form = form.plus(Math.pow(problem.discount(), t), cost);
    }
    return form;
  }

  @Property(seed = "32", tries = 60)
  void withoutNoiseTheOptimumIsThatOfOneLargeQuadraticProgram(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.scheduled(random.between(1, 4), 2, 1, 5).noise(0).build();
    SimpleMatrix form = condensed(problem);
    SimpleMatrix slope = form.extractMatrix(0, 10, 10, 11);
    SimpleMatrix best = form.extractMatrix(0, 10, 0, 10).solve(slope).negative();
    assertThat(optimum(problem).cost())
        .isCloseTo((form.get(10, 10) + slope.dot(best)) / 2, withinPercentage(1e-8));
    double[] u = new double[2];
    optimum(problem).control(0, problem.initialState(), u);
    assertThat(u).containsExactly(best.rows(0, 2).getDDRM().data, within(1e-9));
  }

  /** Sizes run past those that are compiled, and the problem starts part of the way through. */
  @Property(seed = "33", tries = 25)
  void everySolverFindsTheOptimumOfAKnownScenario(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem =
        random.scheduled(random.between(1, 14), 2, 1, 5).build().startingAt(random.between(0, 3));
    GainSchedule best = optimum(problem).gains();
    ScenarioSolver solver = problem.newSolver();
    GainSchedule hedged = solver.newSchedule();
    solver.solveHedged(
        0, 0, problem.initialState(), new Hedge(2, best, solver.newSchedule()), hedged);
    assertThat(hedged.buffer()).containsExactly(best.buffer(), within(1e-9));
    GainSchedule joint = solver.newSchedule();
    List<Belief> beliefs = Collections.nCopies(6, Belief.of(1));
    solver.solveJointly(0, problem.initialState(), beliefs, Workers.SERIAL, joint);
    assertThat(joint.buffer()).containsExactly(best.buffer(), within(1e-9));
    Riccati own =
        Riccati.finite(
            problem,
            0,
            t ->
                LqgDynamics.of(
                    problem.stage(t).a(0), problem.stage(t).b(0), problem.stage(t).offset(0)));
    assertThat(own.offset(0)).containsExactly(best.offset(0), within(1e-9));
  }

  @Property(seed = "34", tries = 30)
  void aStepIsExplainedByTheDynamicsAndNoiseOfItsOwnTime(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.scheduled(2, 1, 2, 4).build();
    Plant plant = problem.newPlant();
    double[] x = {1, -2};
    double[] u = {0.5};
    double[] next = new double[2];
    Evidence evidence = new Evidence(2);
    for (int t = 0; t < 4; t++) {
      plant.step(t, 1, x, u, new double[] {0.6, 0.8}, next);
      plant.explain(t, x, u, next, evidence);
      Evidence expected = new Evidence(1);
      double determinant = SimpleMatrix.wrap(problem.stage(t).noise(1)).determinant();
      expected.set(0, 2, 1, -Math.log(determinant) / 2);
      assertThat(evidence.logLikelihood(1)).isCloseTo(expected.logLikelihood(0), within(1e-10));
    }
  }

  private static Schedule<double[][]> decaying(DMatrixRMaj weight, double beta, int horizon) {
    return Schedule.steps(
        IntStream.rangeClosed(0, horizon)
            .mapToObj(t -> SimpleMatrix.wrap(weight).scale(Math.pow(beta, t)).toArray2())
            .toList());
  }

  @Property(seed = "35", tries = 40)
  void aDiscountIsTheScheduleOfCostsThatDecay(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder = random.small(1);
    LqgProblem discounted = builder.discount(0.7).build();
    int horizon = discounted.horizon();
    LqgProblem scheduled =
        builder
            .discount(1)
            .q(decaying(discounted.q(), 0.7, horizon))
            .r(decaying(discounted.r(), 0.7, horizon))
            .cross(decaying(discounted.cross(), 0.7, horizon))
            .terminalQ(
                SimpleMatrix.wrap(discounted.terminalQ()).scale(Math.pow(0.7, horizon)).toArray2())
            .build();
    assertThat(optimum(discounted).cost())
        .isCloseTo(optimum(scheduled).cost(), withinPercentage(1e-9));
    assertThat(optimum(discounted).gains().buffer())
        .containsExactly(optimum(scheduled).gains().buffer(), within(1e-10));
    assertThat(figures(discounted, horizon - 1))
        .containsExactly(figures(scheduled, horizon - 1), within(1e-9));
  }

  /** What a known optimum and a step's regret say of one state and control. */
  private static double[] figures(LqgProblem problem, int t) {
    StepRegret step = new StepRegret(1, problem.controlSize());
    step.set(t, problem.initialState(), Belief.of(1), i -> optimum(problem));
    double[] u = new double[problem.controlSize()];
    Arrays.fill(u, 1);
    double[] solved = u.clone();
    step.solve(u, solved);
    DMatrixRMaj curvature = new DMatrixRMaj(1, 1);
    optimum(problem).curvature(t, curvature);
    return new double[] {step.of(u), step.curvature().get(0), solved[0], curvature.get(0)};
  }

  @Test
  void aStepRegretSolvesWithTheCurvatureOfItsLatestStep() {
    LqgProblem problem = new RandomProblems(5).tracker(2, 2, 2, 3, 0.5).discount(0.5).build();
    StepRegret step = new StepRegret(2, 2);
    DMatrixRMaj solved = new DMatrixRMaj(2, 1);
    for (int t = 0; t < 3; t++) {
      step.set(t, new double[2], Belief.of(0.4, 0.6), i -> problem.knownOptimum(i).orElseThrow());
      for (double[] vector : new double[][] {{1, 2}, {-3, 1}}) {
        step.solve(vector, solved.data);
        assertThat(CommonOps_DDRM.mult(step.curvature(), solved, null).data)
            .containsExactly(vector, within(1e-12));
      }
    }
  }

  @Test
  void gainsAndTheCautiousControlStayRightWhereTheDiscountUnderflows() {
    LqgProblem problem = new RandomProblems(5).tracker(2, 2, 2, 3000, 0.5).discount(0.5).build();
    IntFunction<KnownOptimum> optima = i -> problem.knownOptimum(i).orElseThrow();
    double[] x = {1, 2};
    StepRegret step = new StepRegret(2, 2);
    step.set(0, x, Belief.of(0.4, 0.6), optima);
    double[] early = step.cautious().clone();
    double[] earlyCurvature = step.curvature().data.clone();
    step.set(2000, x, Belief.of(0.4, 0.6), optima);
    assertThat(step.least()).isZero();
    assertThat(step.cautious()).doesNotContain(0).containsExactly(early, within(1e-12));
    assertThat(step.currentCurvature().data).containsExactly(earlyCurvature, within(1e-12));
  }
}
