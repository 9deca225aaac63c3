package org.dualhedge.api;

import org.ejml.data.DMatrixRMaj;

/**
 * The exact solution of a problem when one scenario is known to be true. Immutable.
 *
 * <p>Its action value is quadratic in the control, so playing u in place of the best control u*
 * costs exactly ½ (u − u*)′H(u − u*) more. Summing that regret over an episode gives the evaluation
 * its low-variance estimator.
 */
public interface KnownOptimum {
  /**
   * The expected cost from the initial state. With sensors it is that of a controller that sees
   * only their outputs, unless the problem has transitions too: no finite filter is exact then, and
   * it is the cost with the state seen.
   */
  double cost();

  /** A copy of the optimal feedback. */
  GainSchedule gains();

  /** Writes the best control u*. */
  void control(int t, double[] state, double[] control);

  /** Writes H, the action value's second derivative in the control, into a square matrix. */
  void curvature(int t, DMatrixRMaj curvature);

  /** The expected extra cost of a control: ½ (u − u*)′H(u − u*). */
  double regret(int t, double[] state, double[] control);
}
