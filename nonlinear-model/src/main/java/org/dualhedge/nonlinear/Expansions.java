package org.dualhedge.nonlinear;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.dualhedge.numerics.internal.Differences;
import org.ejml.data.DMatrixRMaj;

/**
 * A problem's functions expanded about one point v = [x; u], by the user's derivatives where they
 * are given and by finite differences elsewhere. Holds workspace.
 */
final class Expansions {
  private final NonlinearProblem problem;
  private final Differences overBoth;
  private final Differences overState;
  private final double[] point;
  private final double[] state;
  private final double[] control;
  private final double[] draws;
  private final double[] below;

  // The functions to differentiate read these, so that nothing is allocated for a call.
  private int time;
  private int scenario;
  private int draw;

  private final Differences.VectorFunction dynamics = this::dynamicsAt;
  private final Differences.VectorFunction loading = this::loadingAt;
  private final ToDoubleFunction<double[]> stageCost = this::stageCostAt;
  private final ToDoubleFunction<double[]> terminalCost;

  Expansions(NonlinearProblem problem) {
    this.problem = problem;
    int n = problem.stateSize();
    point = new double[n + problem.controlSize()];
    overBoth = new Differences(point.length, n);
    overState = new Differences(n, 0);
    state = new double[n];
    control = new double[problem.controlSize()];
    draws = new double[problem.noiseSize()];
    below = new double[n];
    terminalCost = problem.terminalCost()::at;
  }

  void stageCost(int t, double[] x, double[] u, Quadratic expansion) {
    expansion.clear();
    if (!problem.stageCost().derivatives(t, x, u, expansion.gradient, expansion.hessian)) {
      moveTo(t, x, u);
      overBoth.expand(stageCost, point, expansion.gradient, expansion.hessian);
    }
  }

  void terminalCost(double[] x, Quadratic expansion) {
    expansion.clear();
    if (!problem.terminalCost().derivatives(x, expansion.gradient, expansion.hessian)) {
      overState.expand(terminalCost, x, expansion.gradient, expansion.hessian);
    }
  }

  /** Writes ∂f/∂v. */
  void dynamics(int scenario, int t, double[] x, double[] u, DMatrixRMaj jacobian) {
    Arrays.fill(jacobian.data, 0);
    if (!problem.dynamics(scenario).derivatives(t, x, u, jacobian)) {
      this.scenario = scenario;
      moveTo(t, x, u);
      overBoth.jacobian(dynamics, point, jacobian);
    }
  }

  /** Writes the loading c of one draw: half the gap between the steps at ξ = 1 and ξ = −1. */
  void loading(int scenario, int draw, int t, double[] x, double[] u, double[] column) {
    Noise noise = problem.noise(scenario);
    problem.dynamics(scenario).step(t, x, u, column);
    System.arraycopy(column, 0, below, 0, below.length);
    draws[draw] = 1;
    noise.disturb(t, x, u, draws, column);
    draws[draw] = -1;
    noise.disturb(t, x, u, draws, below);
    draws[draw] = 0;
    for (int i = 0; i < column.length; i++) {
      column[i] = 0.5 * (column[i] - below[i]);
    }
  }

  /** Writes ∂c/∂v. */
  void loadingJacobian(
      int scenario, int draw, int t, double[] x, double[] u, DMatrixRMaj jacobian) {
    this.scenario = scenario;
    this.draw = draw;
    moveTo(t, x, u);
    overBoth.jacobian(loading, point, jacobian);
  }

  private void moveTo(int t, double[] x, double[] u) {
    time = t;
    System.arraycopy(x, 0, point, 0, x.length);
    System.arraycopy(u, 0, point, x.length, u.length);
  }

  private void split(double[] v) {
    System.arraycopy(v, 0, state, 0, state.length);
    System.arraycopy(v, state.length, control, 0, control.length);
  }

  private void dynamicsAt(double[] v, double[] next) {
    split(v);
    problem.dynamics(scenario).step(time, state, control, next);
  }

  private void loadingAt(double[] v, double[] column) {
    split(v);
    loading(scenario, draw, time, state, control, column);
  }

  private double stageCostAt(double[] v) {
    split(v);
    return problem.stageCost().at(time, state, control);
  }
}
