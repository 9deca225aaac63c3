package org.dualhedge.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.NotConvexException;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Setting;
import org.dualhedge.api.StageModel;
import org.dualhedge.control.internal.LocalSolver;
import org.dualhedge.control.internal.StageModels;
import org.dualhedge.control.internal.Status;
import org.dualhedge.pha.ProgressiveHedging;
import org.dualhedge.pha.Tuning;
import org.dualhedge.portfolio.PortfolioProblem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class NonlinearSolveTest {
  private static final Dynamics SWING =
      (t, x, u, next) -> {
        next[1] = x[1] + 0.1 * (9.81 * Math.sin(x[0]) + u[0]);
        next[0] = x[0] + 0.1 * next[1];
      };

  private static NonlinearProblem.Builder swing(double angle) {
    return NonlinearProblem.builder()
        .horizon(30)
        .initialState(angle, 0)
        .noise(Noise.additive(new double[][] {{0, 0}, {0, 0.01}}))
        .stageCost((t, x, u) -> 1 - Math.cos(x[0]) + 0.01 * x[1] * x[1] + 0.01 * u[0] * u[0])
        .terminalCost(x -> 20 * (1 - Math.cos(x[0])) + x[1] * x[1])
        .scenario("only", 1, SWING);
  }

  private static NonlinearProblem.Builder integrator() {
    return NonlinearProblem.builder()
        .horizon(2)
        .initialState(1)
        .noise(Noise.additive(new double[][] {{1}}))
        .scenario("only", 1, (t, x, u, next) -> next[0] = x[0] + u[0]);
  }

  private static GainSchedule solve(Problem problem) {
    ScenarioSolver solver = problem.newSolver();
    GainSchedule gains = solver.newSchedule();
    solver.solve(0, 0, problem.initialState(), gains);
    return gains;
  }

  private static double noiselessCost(Problem problem, GainSchedule gains, Hedge hedge) {
    Plant plant = problem.newPlant();
    double[] x = problem.initialState();
    double[] u = new double[1];
    double[] agreed = new double[1];
    double[] price = new double[1];
    double cost = 0;
    for (int t = 0; t < problem.horizon(); t++) {
      gains.control(t, x, u);
      hedge.implementable().control(t, x, agreed);
      hedge.multiplier().control(t, x, price);
      cost += plant.stageCost(t, x, u) - price[0] * u[0];
      cost += hedge.penalty() * Math.pow(u[0] - agreed[0], 2) / 2;
      plant.step(t, 0, x.clone(), u, new double[2], x);
    }
    return cost + plant.terminalCost(x);
  }

  private static void assertLocalMinimum(Problem problem, GainSchedule gains, Hedge hedge) {
    double least = noiselessCost(problem, gains, hedge);
    for (int t = 0; t < problem.horizon(); t++) {
      for (double change : new double[] {-1e-3, 1e-3}) {
        GainSchedule other = gains.copy();
        other.buffer()[3 * t + 2] += change;
        assertThat(noiselessCost(problem, other, hedge)).isGreaterThan(least);
      }
    }
  }

  @Property(seed = "1", tries = 40)
  void findsAMinimumOfACostThatIsNotConvex(
      @ForAll @DoubleRange(min = 0.1, max = 3.1) double angle) {
    Problem problem = swing(angle).build();
    GainSchedule zero = problem.newSolver().newSchedule();

    assertLocalMinimum(problem, solve(problem), new Hedge(0, zero, zero));
  }

  @Property(seed = "2", tries = 20)
  void findsAMinimumOfAHedgedCost(@ForAll @DoubleRange(min = 0.1, max = 2.5) double angle) {
    Problem problem = swing(angle).build();
    ScenarioSolver solver = problem.newSolver();
    Hedge hedge = new Hedge(0.1, solve(swing(angle + 0.3).build()), solver.newSchedule());
    Arrays.fill(hedge.multiplier().buffer(), 0.005);
    GainSchedule gains = solver.newSchedule();
    solver.solveHedged(0, 0, problem.initialState(), hedge, gains);

    assertLocalMinimum(problem, gains, hedge);
  }

  /** A heavy pole and a weak motor leave large costs, on which Gauss–Newton alone crawls. */
  @Property(seed = "3", tries = 8)
  void catchesAPoleOnACart(@ForAll @DoubleRange(min = 0.2, max = 0.5) double lean) {
    Dynamics cartPole =
        (t, x, u, next) -> {
          double cos = Math.cos(x[2]);
          double push = (u[0] + 0.4 * x[3] * x[3] * Math.sin(x[2])) / 1.8;
          double turn = (9.8 * Math.sin(x[2]) - push * cos) / (2.0 / 3 - cos * cos / 4.5);
          next[1] = x[1] + 0.04 * (push - turn * cos / 4.5);
          next[3] = x[3] + 0.04 * turn;
          next[0] = x[0] + 0.04 * next[1];
          next[2] = x[2] + 0.04 * next[3];
        };
    TerminalCost miss = x -> 2 * x[0] * x[0] + 30 * (1 - Math.cos(x[2])) + 0.2 * x[3] * x[3];
    Problem problem =
        NonlinearProblem.builder()
            .horizon(35)
            .initialState(0, 0, lean, 0)
            .controlMin(-12)
            .controlMax(12)
            .noise(Noise.additive(new double[4][4]))
            .stageCost((t, x, u) -> miss.at(x) + 0.02 * u[0] * u[0])
            .terminalCost(miss)
            .scenario("only", 1, cartPole)
            .build();
    StageModel model = StageModels.of(problem, 0);
    LocalSolver solver = new LocalSolver(model);
    assertThat(solver.solve(0, problem.initialState(), new double[0])).isEqualTo(Status.CONVERGED);

    // Pontryagin's conditions: the cost's slope in each control is zero or points outwards.
    double[] costate = new double[5];
    model.costDerivatives(35, solver.state(35), new double[1], costate, new DMatrixRMaj(5, 5));
    for (int t = 34; t >= 0; t--) {
      double[] u = solver.control(t);
      DMatrixRMaj slope = new DMatrixRMaj(5, 1);
      model.costDerivatives(t, solver.state(t), u, slope.data, new DMatrixRMaj(5, 5));
      CommonOps_DDRM.multAddTransA(
          model.stepJacobian(t, solver.state(t), u), DMatrixRMaj.wrap(4, 1, costate), slope);
      costate = slope.data;
      assertThat(Math.max(-12, Math.min(12, u[0] - costate[4]))).isCloseTo(u[0], within(1e-5));
    }
  }

  @Test
  void aPortfolioIsSolvedExactlyFromItsPlant() {
    Problem problem =
        PortfolioProblem.builder()
            .horizon(5)
            .riskFree(1.02)
            .wealth(1e6)
            .target(2e6)
            .regime(
                "only", 1, new double[] {0.1, 0.05}, new double[][] {{0.04, 0.01}, {0.01, 0.02}})
            .build();
    LocalSolver solver = new LocalSolver(StageModels.of(problem, 0));
    solver.solve(0, problem.initialState(), new double[0]);
    assertThat(solver.costToGo(0).at(problem.initialState()))
        .isCloseTo(problem.knownOptimum(0).orElseThrow().cost(), withinPercentage(1e-10));
  }

  @Test
  void anInitialControlLeavesAPointOfBalance() {
    Problem hanging = swing(Math.PI).initialControl(1).build();
    GainSchedule zero = hanging.newSolver().newSchedule();
    Hedge none = new Hedge(0, zero, zero);

    assertThat(noiselessCost(hanging, solve(hanging), none))
        .isLessThan(noiselessCost(hanging, zero, none) / 2);
  }

  @Test
  void noiseThatGrowsWithTheControlMakesItCautious() {
    // With x′ = x + (1 + ξ)u and only x² at the end, every stage has the gain 1 / (1 + 1).
    Problem problem =
        integrator()
            .noise(Noise.varying(1, (t, x, u, draws, next) -> next[0] += u[0] * draws[0]))
            .terminalCost(x -> x[0] * x[0])
            .build();

    assertThat(solve(problem).buffer())
        .containsExactly(new double[] {0.5, 0, 0.5, 0}, within(1e-8));
  }

  @Test
  void dampingGetsPastAStartWithoutCurvature() {
    Problem problem = integrator().stageCost((t, x, u) -> Math.pow(u[0], 4) / 4 - 8 * u[0]).build();

    assertThat(solve(problem).offset(0)[0]).isCloseTo(2, within(1e-6));
  }

  @Test
  void theAnswerDoesNotDependOnEarlierSolves() {
    Problem problem = swing(2).build();
    ScenarioSolver solver = problem.newSolver();
    GainSchedule gains = solver.newSchedule();
    solver.solve(0, 0, new double[] {-1, 3}, gains);
    solver.solveHedged(
        0, 4, new double[] {1, 1}, new Hedge(1, gains.copy(), solver.newSchedule()), gains);
    solver.solve(0, 0, problem.initialState(), gains);

    assertThat(gains.buffer()).containsExactly(solve(problem).buffer());
  }

  @Test
  void aCostWithoutAMinimumIsReported() {
    Problem problem = integrator().stageCost((t, x, u) -> u[0]).build();
    Plan plan = ProgressiveHedging.revised(Setting.of(problem), Tuning.DEFAULT).plan();
    assertThat(plan.status()).isEqualTo(Plan.Status.UNSETTLED);
    assertThat(plan.warnings()).anyMatch(warning -> warning.contains("has a minimum"));
  }

  @Test
  void aCostThatIsNotANumberIsReported() {
    assertThatThrownBy(() -> solve(integrator().stageCost((t, x, u) -> Math.log(u[0] - 1)).build()))
        .hasMessageContaining("scenario 'only'")
        .hasMessageContaining("initial control");
  }

  @Test
  void aMinimumWithoutDerivativesIsApproachedWithAWarning() {
    Problem problem =
        integrator()
            .controlMin(0)
            .initialControl(1)
            .stageCost((t, x, u) -> Math.sqrt(u[0]))
            .build();
    ScenarioSolver solver = problem.newSolver();
    GainSchedule gains = solver.newSchedule();
    solver.solve(0, 0, problem.initialState(), gains);
    assertThat(gains.offset(0)[0]).isBetween(0.0, 0.02);
    assertThat(solver.takeWarning()).isPresent();
  }

  @Test
  void wrongDerivativesAreReported() {
    TerminalCost wrong =
        new TerminalCost() {
          @Override
          public double at(double[] x) {
            return x[0] * x[0];
          }

          @Override
          public boolean derivatives(double[] x, double[] gradient, DMatrixRMaj hessian) {
            gradient[0] = -2 * x[0];
            hessian.set(0, 2);
            return true;
          }
        };

    ScenarioSolver solver = integrator().terminalCost(wrong).build().newSolver();
    solver.solve(0, 0, new double[] {1}, solver.newSchedule());
    assertThat(solver.takeWarning().orElseThrow()).contains("derivatives");
    assertThat(solver.takeWarning()).isEmpty();
  }

  @Test
  void aMultiplierThatBreaksConvexityIsReported() {
    Problem problem = integrator().terminalCost(x -> x[0] * x[0]).build();
    ScenarioSolver solver = problem.newSolver();
    Hedge hedge = new Hedge(1, solver.newSchedule(), solver.newSchedule());
    Arrays.fill(hedge.multiplier().buffer(), 10);

    assertThatThrownBy(
            () -> solver.solveHedged(0, 0, new double[] {1}, hedge, solver.newSchedule()))
        .isInstanceOf(NotConvexException.class);
  }

  @Test
  void theBuilderNamesWhatIsWrong() {
    assertThatThrownBy(() -> integrator().initialState(1, 2).build())
        .hasMessageStartingWith("noise:");
    assertThatThrownBy(() -> integrator().initialControl(1, 2).build())
        .hasMessageStartingWith("initialControl:");
    assertThatThrownBy(() -> integrator().scenario("extra", 0.5, SWING).build())
        .hasMessageStartingWith("scenarios:");
    assertThatThrownBy(() -> NonlinearProblem.builder().horizon(1).build())
        .hasMessageStartingWith("initialState:");
  }
}
