package org.dualhedge.lqg;

import java.util.function.IntFunction;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.control.internal.LocalSolver;
import org.dualhedge.control.internal.SolveWarnings;
import org.dualhedge.lqg.internal.AffineStep;
import org.dualhedge.lqg.internal.LqgModel;
import org.dualhedge.lqg.internal.LqgStageModel;

/**
 * The controls that minimise a problem's cost within its limits, for a model that is taken as true
 * and free of noise. This is the quadratic program of model predictive control. The answer is exact
 * up to round-off, with a warning in the log where that is large, and each iteration takes time in
 * proportion to the stages that remain.
 *
 * <p>It holds workspace, and is not thread-safe. An answer depends on the arguments alone.
 */
public final class LimitedPlanner {
  private final LqgModel model;
  private final int steps;
  private final AffineStep[] plants;
  private final LocalSolver solver;
  private final SolveWarnings warnings;

  /**
   * A planner that looks that many steps ahead, or to the horizon if that is nearer. The steps
   * after them count with their Riccati cost-to-go, which ignores the limits.
   *
   * @throws InvalidInputException if steps is below one
   */
  public LimitedPlanner(LqgProblem problem, int steps) {
    if (steps < 1) {
      throw new InvalidInputException("steps", "expected 1 or more, found " + steps);
    }
    this.steps = steps;
    model = problem.model();
    plants = new AffineStep[model.horizon()];
    solver = new LocalSolver(new LqgStageModel(model, plants), steps, 1);
    warnings = new SolveWarnings(problem, "LimitedPlanner");
  }

  /**
   * The best controls from a state at a time, one after another.
   *
   * @param modelAt the model at each time; work is saved if it returns the same objects as in the
   *     last call
   * @param guess a warm start in the form of the answer, of any length; empty for none
   * @throws InvalidInputException if the problem has no decision at that time, or has other sizes
   * @throws ArithmeticException if the cost or the state overflows
   */
  @SuppressWarnings("ReferenceEquality")
  public double[] plan(int from, double[] state, IntFunction<LqgDynamics> modelAt, double[] guess) {
    Riccati.requireTime(from, 0, model.horizon() - 1);
    double[] start = MatrixChecks.vector("state", state, model.stateSize());
    for (int t = from; t < plants.length; t++) {
      AffineStep plant = Riccati.fitted(modelAt.apply(t), model);
      if (plant != plants[t]) {
        solver.forget();
      }
      plants[t] = plant;
    }
    warnings.report(solver.solve(from, start, guess));
    return solver.controls(from, from + Math.min(steps, plants.length - from));
  }
}
