package org.dualhedge.control.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Differences;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One scenario of a problem's {@link Plant}, with derivatives by finite differences. A column of G
 * is half the gap between the steps at ξ = 1 and ξ = −1. A problem with a known optimum is taken as
 * linear-quadratic, and is differenced with steps as long as its initial state.
 */
public class DifferencedModel implements StageModel {
  private final Problem problem;
  private final int scenario;
  private final Plant plant;
  private final int n;
  private final boolean linear;
  private final Differences differences;
  private final Differences finalDifferences;
  private final DMatrixRMaj jacobian;
  private final DMatrixRMaj root;
  private final DMatrixRMaj finalHessian;
  private final double[] draws;
  private final double[] above;
  private final double[] below;

  /** The noise's Jacobians by time, where they are constant. */
  private final Map<Integer, List<DMatrixRMaj>> kept = new HashMap<>();

  // The point v, and the parts of the one at which a function is evaluated.
  private final double[] point;
  private final double[] x;
  private final double[] u;

  /** A model of the scenario. */
  public DifferencedModel(Problem problem, int scenario) {
    this.problem = problem;
    this.scenario = scenario;
    plant = problem.newPlant();
    n = problem.stateSize();
    linear = problem.isPossible(scenario) && problem.knownOptimum(scenario).isPresent();
    x = new double[n];
    u = new double[problem.controlSize()];
    point = new double[n + u.length];
    double size = Arrays.stream(problem.initialState()).map(Math::abs).reduce(1, Math::max);
    differences = new Differences(point.length, n, linear ? size : 0);
    finalDifferences = new Differences(n, 0, linear ? size : 0);
    jacobian = new DMatrixRMaj(n, point.length);
    draws = new double[problem.noiseSize()];
    root = new DMatrixRMaj(n, draws.length);
    finalHessian = new DMatrixRMaj(n, n);
    above = new double[n + problem.signalSize()];
    below = new double[above.length];
  }

  @Override
  public int horizon() {
    return problem.horizon();
  }

  @Override
  public int stateSize() {
    return n;
  }

  @Override
  public int controlSize() {
    return u.length;
  }

  @Override
  public ControlLimits limits(int t) {
    return problem.controlLimits(t);
  }

  @Override
  public boolean isLinearQuadratic() {
    return linear;
  }

  @Override
  public void sample(
      int t, double[] state, double[] control, double[] noise, double[] observation) {
    plant.step(t, scenario, state, control, noise, observation);
  }

  @Override
  public void step(int t, double[] state, double[] control, double[] next) {
    sample(t, state, control, draws, above);
    System.arraycopy(above, 0, next, 0, n);
  }

  @Override
  public DMatrixRMaj stepJacobian(int t, double[] state, double[] control) {
    differences.jacobian((v, next) -> step(t, split(v), u, next), join(state, control), jacobian);
    return jacobian;
  }

  @Override
  public DMatrixRMaj noiseRoot(int t, double[] state, double[] control) {
    for (int draw = 0; draw < draws.length; draw++) {
      noiseColumn(t, draw, state, control, above);
      for (int i = 0; i < n; i++) {
        root.unsafe_set(i, draw, above[i]);
      }
    }
    return root;
  }

  private void noiseColumn(int t, int draw, double[] state, double[] control, double[] column) {
    draws[draw] = 1;
    sample(t, state, control, draws, above);
    draws[draw] = -1;
    sample(t, state, control, draws, below);
    draws[draw] = 0;
    for (int i = 0; i < n; i++) {
      column[i] = (above[i] - below[i]) / 2;
    }
  }

  @Override
  public List<DMatrixRMaj> noiseJacobians(int t, double[] state, double[] control) {
    return linear
        ? kept.computeIfAbsent(t, time -> noiseJacobians(time, new double[point.length]))
        : noiseJacobians(t, join(state, control));
  }

  private List<DMatrixRMaj> noiseJacobians(int t, double[] at) {
    List<DMatrixRMaj> jacobians = new ArrayList<>();
    while (jacobians.size() < draws.length) {
      int draw = jacobians.size();
      jacobians.add(jacobian.createLike());
      differences.jacobian((v, c) -> noiseColumn(t, draw, split(v), u, c), at, jacobians.get(draw));
    }
    return jacobians;
  }

  @Override
  public double cost(int t, double[] state, double[] control) {
    return t == horizon() ? plant.terminalCost(state) : plant.stageCost(t, state, control);
  }

  @Override
  public void costDerivatives(
      int t, double[] state, double[] control, double[] gradient, DMatrixRMaj hessian) {
    if (t < horizon()) {
      differences.expand(v -> cost(t, split(v), u), join(state, control), gradient, hessian);
      return;
    }
    finalDerivatives(state, x, finalHessian);
    Arrays.setAll(gradient, j -> j < n ? x[j] : 0);
    hessian.zero();
    CommonOps_DDRM.insert(finalHessian, hessian, 0, 0);
  }

  /** Writes every entry of the final cost's gradient and Hessian in x. */
  protected void finalDerivatives(double[] state, double[] gradient, DMatrixRMaj hessian) {
    finalDifferences.expand(plant::terminalCost, state, gradient, hessian);
  }

  private double[] join(double[] state, double[] control) {
    System.arraycopy(state, 0, point, 0, n);
    System.arraycopy(control, 0, point, n, u.length);
    return point;
  }

  /** Fills x and u, and returns x. */
  private double[] split(double[] v) {
    System.arraycopy(v, 0, x, 0, n);
    System.arraycopy(v, n, u, 0, u.length);
    return x;
  }
}
