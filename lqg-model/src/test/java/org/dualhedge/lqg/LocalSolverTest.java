package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dualhedge.control.internal.LocalSolver.NO_GUESS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.HedgedScenario;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.Workers;
import org.dualhedge.control.internal.LocalSolver;
import org.dualhedge.control.internal.SharedPass;
import org.dualhedge.control.internal.StageModels;
import org.dualhedge.control.internal.Status;
import org.dualhedge.fixtures.RandomProblems;
import org.junit.jupiter.api.Test;

/** The general solver on LQG problems, against the Riccati recursion that is compiled for them. */
class LocalSolverTest {
  private static final int HORIZON = 6;

  @Property(seed = "1", tries = 40)
  void withoutLimitsItFindsTheKnownOptimum(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    Problem problem = random.scheduled(random.between(1, 9), 2, 1, HORIZON).build();
    LocalSolver solver = new LocalSolver(StageModels.of(problem, 0));
    assertThat(solver.solve(0, problem.initialState(), NO_GUESS)).isEqualTo(Status.CONVERGED);
    GainSchedule gains = problem.newSolver().newSchedule();
    solver.writeFeedback(gains);

    assertThat(gains.buffer())
        .containsExactly(problem.knownOptimum(0).orElseThrow().gains().buffer(), within(1e-9));
    assertThat(solver.costToGo(0).at(problem.initialState()))
        .isCloseTo(problem.knownOptimum(0).orElseThrow().cost(), withinPercentage(1e-8));
  }

  @Property(seed = "2", tries = 30)
  void withoutLimitsASharedPassIsTheRiccatiSolvers(@ForAll long seed, @ForAll boolean switching) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder = random.scheduled(3, 2, 2, HORIZON);
    Problem problem = (switching ? builder.transitions(random.transitions(2)) : builder).build();
    double[] state = problem.initialState();
    ScenarioSolver riccati = problem.newSolver();
    GainSchedule want = riccati.newSchedule();
    GainSchedule got = riccati.newSchedule();
    SharedPass pass = new SharedPass(problem);
    List<Belief> beliefs =
        IntStream.range(0, HORIZON).mapToObj(t -> Belief.of(random.priors(2))).toList();
    assertThat(pass.traceAll(1, state, got)).isFalse();
    pass.solveJointly(1, beliefs, Workers.SERIAL, got);
    riccati.solveJointly(1, state, beliefs, Workers.SERIAL, want);
    assertThat(got.buffer()).containsExactly(want.buffer(), within(1e-9));

    Hedge hedge = new Hedge(2, want.copy(), riccati.newSchedule());
    Arrays.fill(hedge.multiplier().buffer(), 0.02);
    HedgedScenario other = new HedgedScenario(1, hedge, riccati.newSchedule());
    pass.hedge(1, List.of(new HedgedScenario(0, hedge, got), other));
    riccati.solveAllHedged(
        1, state, List.of(new HedgedScenario(0, hedge, want), other), Workers.SERIAL);
    assertThat(got.buffer()).containsExactly(want.buffer(), within(1e-9));
  }

  @Test
  void aSolveSeesNewParameters() {
    LqgBuilder builder = LqgProblem.builder().horizon(HORIZON).a(1).q(1).r(1).noise(1).x0(4);
    builder.controlMin(-1).scenario("only", 1, 1);
    Problem problem =
        builder.parameter(LqgParameter.normal("gain", 0, 1).withB(new double[][] {{1}})).build();
    StageModel model = StageModels.of(problem, 0);
    LocalSolver used = new LocalSolver(model);
    used.solve(0, problem.initialState(), NO_GUESS);
    model.setParameters(new double[] {0.7});
    used.forget();
    used.solve(0, problem.initialState(), NO_GUESS);

    assertThat(used.state(1)[0]).isCloseTo(4 - 1.7, within(1e-12));
  }

  /** Past a point, a heavier final weight only lands the plan more exactly. */
  @Property(seed = "3", tries = 30)
  void aHugeFinalWeightGivesTheRightPlanOrSaysSo(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder = LqgProblem.builder().horizon(12).a(new double[][] {{1, 1}, {0, 1}});
    builder.q(1).r(0.1).noise(0).x0(random.between(5, 25), 0).controlMin(-1).controlMax(1);
    builder.scenario("only", 1, new double[][] {{0.5}, {1}});
    LocalSolver moderate = new LocalSolver(StageModels.of(builder.terminalQ(1e7).build(), 0));
    Problem problem = builder.terminalQ(Math.pow(10, random.between(8, 18))).build();
    LocalSolver huge = new LocalSolver(StageModels.of(problem, 0));

    assertThat(moderate.solve(0, problem.initialState(), NO_GUESS)).isEqualTo(Status.CONVERGED);
    Status status = huge.solve(0, problem.initialState(), NO_GUESS);
    if (status == Status.CONVERGED) {
      assertThat(huge.controls(0, 12)).containsExactly(moderate.controls(0, 12), within(1e-3));
    } else {
      assertThat(status.warning().orElseThrow()).contains("precision");
    }
  }
}
