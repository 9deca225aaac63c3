package org.dualhedge.api;

import java.util.List;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;

/**
 * Bounds gₖ(t, x) ≤ 0 on the states from t = 1 to the horizon. A lower and an upper bound on one
 * quantity count as two. Noise can break them, so they come with a risk or a price, and are never
 * enforced by clipping. Immutable.
 */
public interface StateBounds {
  /** The risk of a problem that states neither that nor a price. */
  double USUAL_RISK = 0.01;

  /** A name for each, such as "level max". */
  List<String> names();

  /** Writes by how much each is broken, in its own unit; −∞ for one that is absent at that time. */
  void excess(int t, double[] state, double[] excess);

  /** Writes every entry of ∂g/∂x, with a row for each bound. */
  void jacobian(int t, double[] state, DMatrixRMaj jacobian);

  /**
   * The probability with which each may be broken at each step, given all that is known when the
   * control that decides it is chosen. It plays no part where there is a {@link #price}.
   */
  double risk();

  /**
   * What each unit of excess adds to the cost at time t, with that time's discount. No {@link
   * Plant} or {@link StageModel} includes this in its own costs.
   */
  OptionalDouble price(int t);
}
