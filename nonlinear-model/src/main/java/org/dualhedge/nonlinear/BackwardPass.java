package org.dualhedge.nonlinear;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * One sweep of dynamic programming about a trajectory (x̄, ū). With v = [x; u], J = ∂f/∂v, the
 * defect d = f(v̄) − x̄[t+1] and a loading c for each draw of noise, a member whose cost-to-go has
 * gradient s and Hessian S has the action value
 *
 * <pre>
 * Q_v  = l_v  + J′(s + Sd) + Σ c_v′Sc
 * Q_vv = l_vv + J′SJ       + Σ c_v′Sc_v
 * </pre>
 *
 * <p>The control u = ū − k − K(x − x̄) minimises the weighted mean of these, and each member's
 * cost-to-go follows from it. Holds workspace.
 */
final class BackwardPass {
  private final NonlinearProblem problem;
  private final Subproblem subproblem;
  private final Expansions expansions;
  private final StageFeedback[] feedback;
  private final Quadratic[][] values;
  private final Quadratic[] actionValues;
  private final Quadratic stageCost;
  private final Quadratic mean;
  private final StageFeedback.Workspace workspace;
  private final DMatrixRMaj jacobian;
  private final double[] column;
  private int time;
  private boolean finite;

  BackwardPass(NonlinearProblem problem, Subproblem subproblem, int capacity) {
    this.problem = problem;
    this.subproblem = subproblem;
    int n = problem.stateSize();
    int m = problem.controlSize();
    expansions = new Expansions(problem);
    feedback = new StageFeedback[problem.horizon()];
    Arrays.setAll(feedback, t -> new StageFeedback(n, m, problem.controlLimits(t)));
    values = new Quadratic[problem.horizon() + 1][];
    Arrays.setAll(values, t -> quadratics(capacity, n));
    actionValues = quadratics(capacity, n + m);
    stageCost = new Quadratic(n + m);
    mean = new Quadratic(n + m);
    workspace = new StageFeedback.Workspace(n, m);
    jacobian = new DMatrixRMaj(n, n + m);
    column = new double[n];
  }

  private static Quadratic[] quadratics(int count, int size) {
    return Stream.generate(() -> new Quadratic(size)).limit(count).toArray(Quadratic[]::new);
  }

  /**
   * Finds every stage's feedback.
   *
   * @param damping added to Q_uu, relative to its size
   * @param convexify whether to drop the negative curvature of the user's costs
   * @return false if the stage at {@link #time} has no minimum, or is not {@link #isFinite finite}
   */
  boolean run(Trajectory path, double damping, boolean convexify) {
    Quadratic[] last = values[problem.horizon()];
    expansions.terminalCost(path.states[problem.horizon()], last[0]);
    if (convexify && last[0].isFinite()) {
      last[0].convexify();
    }
    for (int member = 1; member < subproblem.members(); member++) {
      last[member].set(last[0]);
    }
    for (time = problem.horizon() - 1; time >= subproblem.from(); time--) {
      double[] x = path.states[time];
      double[] u = path.controls[time];
      expansions.stageCost(time, x, u, stageCost);
      if (convexify && stageCost.isFinite()) {
        stageCost.convexify();
      }
      subproblem.addHedge(time, x, u, stageCost);
      Quadratic target = meanActionValue(path);
      finite = target.isFinite();
      if (!finite || !feedback[time].minimise(target, x, u, damping, workspace)) {
        return false;
      }
      for (int member = 0; member < subproblem.members(); member++) {
        feedback[time].follow(actionValues[member], workspace, values[time][member]);
      }
    }
    return true;
  }

  private Quadratic meanActionValue(Trajectory path) {
    if (subproblem.members() == 1) {
      return actionValue(0, path);
    }
    mean.clear();
    for (int member = 0; member < subproblem.members(); member++) {
      mean.add(subproblem.weight(time, member), actionValue(member, path));
    }
    return mean;
  }

  private Quadratic actionValue(int member, Trajectory path) {
    int scenario = subproblem.scenario(member);
    double[] x = path.states[time];
    double[] u = path.controls[time];
    Quadratic next = values[time + 1][member];
    Quadratic value = actionValues[member];
    value.set(stageCost);
    problem.dynamics(scenario).step(time, x, u, column);
    for (int i = 0; i < column.length; i++) {
      column[i] -= path.states[time + 1][i];
    }
    expansions.dynamics(scenario, time, x, u, jacobian);
    addComposition(next, 1, value);
    for (int draw = 0; draw < problem.noise(scenario).varyingDraws(); draw++) {
      expansions.loading(scenario, draw, time, x, u, column);
      expansions.loadingJacobian(scenario, draw, time, x, u, jacobian);
      addComposition(next, 0, value);
    }
    return value;
  }

  /** Adds the next cost-to-go at column + jacobian·δv, with its linear part weighted. */
  private void addComposition(Quadratic next, double linearWeight, Quadratic value) {
    int n = next.size;
    int size = value.size;
    double[] j = jacobian.data;
    double[] s = next.hessian.data;
    double[] sum = value.hessian.data;
    for (int row = 0; row < n; row++) {
      double slope = linearWeight * next.gradient[row];
      for (int k = 0; k < n; k++) {
        slope += s[row * n + k] * column[k];
      }
      for (int a = 0; a < size; a++) {
        value.gradient[a] += slope * j[row * size + a];
        double sj = 0;
        for (int k = 0; k < n; k++) {
          sj += s[row * n + k] * j[k * size + a];
        }
        for (int b = 0; b < size; b++) {
          sum[a * size + b] += sj * j[row * size + b];
        }
      }
    }
  }

  /**
   * What the line search adds to a trial's noiseless cost, so that it judges the objective which
   * this pass minimised: at each stage, the members' expected cost-to-go after their own noisy
   * steps, less their cost-to-go on the trial itself. The costs-to-go are those found about the
   * origin. For one scenario with additive noise this is constant, and so left out.
   */
  double correction(Trajectory trial, Trajectory origin) {
    if (subproblem.members() == 1 && problem.noise(subproblem.scenario(0)).varyingDraws() == 0) {
      return 0;
    }
    double sum = 0;
    for (int t = subproblem.from(); t < problem.horizon(); t++) {
      for (int member = 0; member < subproblem.members(); member++) {
        int scenario = subproblem.scenario(member);
        Quadratic next = values[t + 1][member];
        double weight = subproblem.weight(t, member);
        problem.dynamics(scenario).step(t, trial.states[t], trial.controls[t], column);
        sum +=
            weight * next.at(column, origin.states[t + 1])
                - subproblem.weight(t + 1, member)
                    * next.at(trial.states[t + 1], origin.states[t + 1]);
        for (int draw = 0; draw < problem.noise(scenario).varyingDraws(); draw++) {
          expansions.loading(scenario, draw, t, trial.states[t], trial.controls[t], column);
          sum += weight * next.curvatureAlong(column);
        }
      }
    }
    return sum;
  }

  /** The feedback of the last run at time t. */
  StageFeedback feedback(int t) {
    return feedback[t];
  }

  /** The time at which the last run failed. */
  int time() {
    return time;
  }

  /** Whether the last run met finite numbers only. */
  boolean isFinite() {
    return finite;
  }
}
