package org.dualhedge.nonlinear;

/**
 * A smooth quantity that is to stay within bounds. Threads share it. It must depend on its
 * arguments alone, and leave the state unchanged.
 */
@FunctionalInterface
public interface Constraint {
  /** Its value in the state at time t. */
  double at(int t, double[] state);
}
