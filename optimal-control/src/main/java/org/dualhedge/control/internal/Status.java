package org.dualhedge.control.internal;

import java.util.Optional;
import org.dualhedge.api.NumericalFailureException;

/** How a solve ended. */
public enum Status {
  /** The plan is a minimum. */
  CONVERGED("converged"),
  /** The plan was still improving. */
  ITERATION_LIMIT("ran out of iterations; check that the cost has a minimum"),
  /** The plan is not a minimum of its expansion, and no step improves it. */
  STALLED(
      "found no step that lowers the cost; check that the model is smooth and its derivatives"
          + " right"),
  /** Round-off may have spoilt the plan. */
  LOST_PRECISION(
      "lost precision, so the controls may not be the best; bring the cost's weights closer"
          + " together"),
  /** A hedge leaves a stage without a minimum. */
  NOT_CONVEX("met a stage without a minimum"),
  /** The controls are admissible, and nothing else is defined. */
  NOT_FINITE(
      "left the range of floating point or the model's domain; a nonlinear plant may need another"
          + " initial control");

  private final String words;

  Status(String words) {
    this.words = words;
  }

  /**
   * What to tell a user of a plan that is not known to be a minimum.
   *
   * @throws NumericalFailureException if there is no plan to go on with
   */
  public Optional<String> warning() {
    if (this == NOT_FINITE) {
      throw new NumericalFailureException(message());
    }
    return this == CONVERGED ? Optional.empty() : Optional.of(message());
  }

  /** What went wrong, in words. */
  public String message() {
    return "the local solver " + words;
  }
}
