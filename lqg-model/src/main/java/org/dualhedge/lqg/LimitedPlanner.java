package org.dualhedge.lqg;

import java.util.function.IntFunction;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.lqg.internal.ActiveSet;
import org.dualhedge.lqg.internal.LqgModel;

/**
 * The controls that minimise a problem's cost within its limits, for a model that is taken as true
 * and free of noise. This is the quadratic program of model predictive control. The answer is exact
 * up to round-off, and each iteration takes time in proportion to the stages that remain.
 *
 * <p>It holds workspace, and is not thread-safe. An answer depends on the arguments alone.
 */
public final class LimitedPlanner {
  private final LqgModel model;
  private final int steps;
  private final ActiveSet solver;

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
    solver = new ActiveSet(model);
  }

  /**
   * The best controls from a state at a time, one after another.
   *
   * @param modelAt the model at each time; work is saved wherever it returns the same object as in
   *     the last call
   * @param guess a warm start in the form of the answer, of any length; empty for none
   * @throws InvalidInputException if the problem has no decision at that time, or has other sizes
   * @throws ArithmeticException if the cost or the state overflows
   */
  public double[] plan(int from, double[] state, IntFunction<LqgDynamics> modelAt, double[] guess) {
    Riccati.requireTime(from, 0, model.horizon() - 1);
    int count = Math.min(steps, model.horizon() - from);
    solver.solve(
        from,
        from + count,
        MatrixChecks.vector("state", state, model.stateSize()),
        t -> Riccati.fitted(modelAt.apply(t), model),
        guess);
    int inputs = model.controlSize();
    double[] controls = new double[count * inputs];
    for (int step = 0; step < count; step++) {
      System.arraycopy(solver.control(from + step), 0, controls, step * inputs, inputs);
    }
    return controls;
  }
}
