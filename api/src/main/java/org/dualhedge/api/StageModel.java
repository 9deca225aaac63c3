package org.dualhedge.api;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * One scenario's step, sensor, cost and limits at each time, with their derivatives. The filter,
 * the local solver and the planner know a plant only through this.
 *
 * <pre>
 * x[t+1] = f(t, x, u; θ) + Gξ     y[t] = h(t, x) + Dη     cost = Σₜ βᵗ l(t, x, u)
 * </pre>
 *
 * <p>Here ξ and η are standard normal, and the sum runs to t = horizon, where l is the final cost.
 * A model holds workspace, so each thread uses its own. A matrix that it returns is not to be
 * changed, and is valid until the same method is called again.
 */
public interface StageModel {
  /** The number of decisions. */
  int horizon();

  /** The length of x. */
  int stateSize();

  /** The length of u. */
  int controlSize();

  /** β. */
  default double discount() {
    return 1;
  }

  /** The admissible controls. */
  ControlLimits limits(int t);

  /** Whether f and G are affine in [x; u] and l is quadratic, so that one expansion is exact. */
  default boolean isLinearQuadratic() {
    return false;
  }

  /** Whether each scenario's f, G and l at time t are known to be those at t + 1. */
  default boolean repeats(int t) {
    return false;
  }

  /** An input's value in the plan from which a search starts, where it is given no guess. */
  default double initialControl(int input) {
    return 0;
  }

  /** Chooses θ, the problem's {@link Parameters}. They start at their prior means. */
  default void setParameters(double[] values) {}

  /** Writes f. */
  void step(int t, double[] state, double[] control, double[] next);

  /** [∂f/∂x ∂f/∂u]. */
  DMatrixRMaj stepJacobian(int t, double[] state, double[] control);

  /** ∂f/∂θ. */
  default DMatrixRMaj parameterJacobian(int t, double[] state, double[] control) {
    return new DMatrixRMaj(stateSize(), 0);
  }

  /** G, with at most {@link Problem#noiseSize} columns. */
  DMatrixRMaj noiseRoot(int t, double[] state, double[] control);

  /** The derivative in [x; u] of each column of G; none where the noise is additive. */
  default List<DMatrixRMaj> noiseJacobians(int t, double[] state, double[] control) {
    return List.of();
  }

  /** Writes the observation that follows the draws ξ, as {@link Plant#step} does. */
  void sample(int t, double[] state, double[] control, double[] noise, double[] observation);

  /** Writes h. By default the state is seen exactly. */
  default void read(int t, double[] state, double[] output) {
    System.arraycopy(state, 0, output, 0, stateSize());
  }

  /** ∂h/∂x. */
  default DMatrixRMaj sensorJacobian(int t, double[] state) {
    DMatrixRMaj identity = new DMatrixRMaj(stateSize(), stateSize());
    for (int i = 0; i < stateSize(); i++) {
      identity.set(i, i, 1);
    }
    return identity;
  }

  /** D, with no more columns than rows. */
  default DMatrixRMaj sensorNoiseRoot(int t, double[] state) {
    return new DMatrixRMaj(stateSize(), 0);
  }

  /**
   * The relative error in the range of a singular G or D behind the reading at time t, where its
   * covariance was given with few digits.
   */
  default double supportError(int t) {
    return 0;
  }

  /** l, without the discount. At the horizon the control is ignored. */
  double cost(int t, double[] state, double[] control);

  /** Writes every entry of l's gradient and Hessian in [x; u]. */
  void costDerivatives(
      int t, double[] state, double[] control, double[] gradient, DMatrixRMaj hessian);
}
