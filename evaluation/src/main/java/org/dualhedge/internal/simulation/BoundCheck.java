package org.dualhedge.internal.simulation;

import java.util.Arrays;
import org.dualhedge.api.StateBounds;
import org.ejml.data.DMatrixRMaj;

/**
 * Tells which bounds the states along a path break beyond round-off, whatever their units. One
 * thread uses it.
 *
 * <p>A noiseless plan rides a bound only as closely as its solver works, so an excess must pass a
 * small share of how far the path has been from the bound. That distance counts up to the size of
 * the bounded quantity's terms, Σ |∂g/∂xⱼ · xⱼ|, since a huge limit may stand for none.
 */
public final class BoundCheck {
  private static final double OF_DISTANCE = 1e-8;

  /** This serves a path that never leaves the bound. */
  private static final double OF_TERMS = 1e-10;

  private final StateBounds bounds;
  private final double[] excess;
  private final double[] largestDistance;
  private final double[] largestTerms;
  private final DMatrixRMaj jacobian;

  /** For states of that length. */
  public BoundCheck(StateBounds bounds, int stateSize) {
    this.bounds = bounds;
    excess = new double[bounds.names().size()];
    largestDistance = new double[excess.length];
    largestTerms = new double[excess.length];
    jacobian = new DMatrixRMaj(excess.length, stateSize);
  }

  /** Begins a path at its state of t = 0. */
  public void begin(double[] state) {
    Arrays.fill(largestDistance, 0);
    Arrays.fill(largestTerms, 0);
    see(0, state);
  }

  /** Moves on to a state. */
  public void see(int t, double[] state) {
    bounds.excess(t, state, excess);
    bounds.jacobian(t, state, jacobian);
    for (int k = 0; k < excess.length; k++) {
      double terms = 0;
      for (int j = 0; j < jacobian.numCols; j++) {
        terms += Math.abs(jacobian.unsafe_get(k, j) * state[j]);
      }
      raise(largestTerms, k, terms);
      raise(largestDistance, k, Math.abs(excess[k]));
    }
  }

  private static void raise(double[] largest, int k, double size) {
    if (size > largest[k] && Double.isFinite(size)) {
      largest[k] = size;
    }
  }

  /** By how much the last state is beyond a bound; negative if it is within it. */
  public double excess(int bound) {
    return excess[bound];
  }

  /** Whether the last state breaks a bound. One that has no value there is not kept. */
  public boolean isBroken(int bound) {
    double terms = largestTerms[bound];
    return !(excess[bound]
        <= OF_DISTANCE * Math.min(largestDistance[bound], terms) + OF_TERMS * terms);
  }
}
