package org.dualhedge.control.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The lower layer of any problem, by a {@link LocalSolver} for each scenario. Its gains hold near
 * the plan, and are meant to be clipped.
 */
public final class LocalScenarioSolver implements ScenarioSolver {
  private final Problem problem;
  private final @Nullable LocalSolver[] solvers;

  /** The worst ending since the last warning; one reference makes the threads' order irrelevant. */
  private final AtomicReference<Status> worst = new AtomicReference<>(Status.CONVERGED);

  private @Nullable SharedPass joint;

  /** A solver for the problem's stage models. */
  public LocalScenarioSolver(Problem problem) {
    this.problem = problem;
    solvers = new LocalSolver[problem.scenarios().size()];
  }

  @Override
  public GainSchedule newSchedule() {
    return GainSchedule.affine(problem.horizon(), problem.controlSize(), problem.stateSize());
  }

  @Override
  public void solve(int scenario, int from, double[] state, GainSchedule gains) {
    plan(scenario, from, state).writeFeedback(gains);
  }

  /** Solves a scenario's own problem, and returns the live solver that holds the plan. */
  public LocalSolver plan(int scenario, int from, double[] state) {
    LocalSolver solver = solver(scenario);
    Status status = solver.solve(from, state, LocalSolver.NO_GUESS);
    if (status == Status.NOT_FINITE) {
      throw failure(scenario, from, status);
    } else if (status != Status.CONVERGED) {
      worst.accumulateAndGet(status, (a, b) -> a.compareTo(b) > 0 ? a : b);
    }
    return solver;
  }

  @Override
  public Optional<String> takeWarning() {
    return worst.getAndSet(Status.CONVERGED).warning();
  }

  /** A subproblem that does not converge is handed to the safeguard. */
  @Override
  public void solveHedged(int scenario, int from, double[] state, Hedge hedge, GainSchedule gains) {
    LocalSolver solver = solver(scenario);
    Status status = solver.solveHedged(scenario, from, state, hedge);
    if (status != Status.CONVERGED) {
      throw failure(scenario, from, status);
    }
    solver.writeFeedback(gains);
  }

  private NumericalFailureException failure(int scenario, int from, Status status) {
    String name = problem.scenarios().get(scenario).name();
    return new NumericalFailureException(
        "in scenario '" + name + "' from t = " + from + ", " + status.message());
  }

  /** One pass about the nominal path. The direct method repeats it, and shortens its steps. */
  @Override
  public void solveJointly(
      int from, double[] state, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    if (joint == null) {
      joint = new SharedPass(problem);
    }
    joint.traceNominal(from, state, gains, beliefs);
    joint.solveJointly(from, beliefs, workers, gains);
  }

  @Override
  public double curvature(int scenario) {
    double[] diagonal = curvatureDiagonal(scenario).orElseThrow();
    return Arrays.stream(diagonal).skip(problem.stateSize() + 1L).average().orElseThrow();
  }

  /** The constant counts for as much as the plan's own states and controls. */
  @Override
  public Optional<double[]> curvatureDiagonal(int scenario) {
    LocalSolver solver = plan(scenario, 0, problem.initialState());
    int n = problem.stateSize();
    double[] diagonal = new double[n + 1 + problem.controlSize()];
    for (int t = 0; t < problem.horizon(); t++) {
      ActionValue value = solver.actionValue(t);
      for (int j = 0; j < value.gradient.length; j++) {
        double curvature = Math.abs(value.hessian.get(j, j)) / problem.horizon();
        double entry = j < n ? solver.state(t)[j] : solver.control(t)[j - n];
        diagonal[j < n ? j : j + 1] += curvature;
        diagonal[n] += curvature * entry * entry;
      }
    }
    return Optional.of(diagonal);
  }

  private LocalSolver solver(int scenario) {
    LocalSolver solver = solvers[scenario];
    if (solver == null) {
      StageModel model = StageModels.of(problem, scenario);
      solver = new LocalSolver(model, Integer.MAX_VALUE, solvers.length);
      solvers[scenario] = solver;
    }
    return solver;
  }
}
