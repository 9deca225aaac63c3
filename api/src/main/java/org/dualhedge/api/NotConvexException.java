package org.dualhedge.api;

/** A subproblem has no minimum. The hedging engine answers by switching to the direct method. */
public final class NotConvexException extends NumericalFailureException {
  private static final long serialVersionUID = 1;

  /** The subproblem of the given scenario, counted from zero, has no minimum at time t. */
  public NotConvexException(int scenario, int t) {
    super("the subproblem of scenario " + (scenario + 1) + " loses convexity at t = " + t);
  }
}
