package org.dualhedge.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Workers;
import org.jspecify.annotations.Nullable;

/** The lower layer of a nonlinear problem. Each scenario has its own workspace, made on demand. */
final class NonlinearSolver implements ScenarioSolver {
  private final NonlinearProblem problem;
  private final @Nullable IterativeLqg[] own;
  private @Nullable IterativeLqg joint;

  NonlinearSolver(NonlinearProblem problem) {
    this.problem = problem;
    own = new IterativeLqg[problem.scenarios().size()];
  }

  @Override
  public GainSchedule newSchedule() {
    return GainSchedule.affine(problem.horizon(), problem.controlSize(), problem.stateSize());
  }

  @Override
  public void solve(int scenario, int from, double[] state, GainSchedule gains) {
    workspace(scenario).solve(scenario, from, state, gains);
  }

  @Override
  public void solveHedged(int scenario, int from, double[] state, Hedge hedge, GainSchedule gains) {
    workspace(scenario).solveHedged(scenario, from, state, hedge, gains);
  }

  @Override
  public void solveJointly(
      int from, double[] state, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    if (joint == null) {
      joint = new IterativeLqg(problem, own.length);
    }
    joint.solveJointly(from, state, beliefs, gains);
  }

  @Override
  public double curvature(int scenario) {
    double[] diagonal = curvatureDiagonal(scenario).orElseThrow();
    return Arrays.stream(diagonal).skip(problem.stateSize() + 1L).average().orElseThrow();
  }

  @Override
  public Optional<double[]> curvatureDiagonal(int scenario) {
    IterativeLqg workspace = workspace(scenario);
    workspace.solve(scenario, 0, problem.initialState(), newSchedule());
    return Optional.of(workspace.curvatureDiagonal());
  }

  private IterativeLqg workspace(int scenario) {
    IterativeLqg workspace = own[scenario];
    if (workspace == null) {
      workspace = new IterativeLqg(problem, 1);
      own[scenario] = workspace;
    }
    return workspace;
  }
}
