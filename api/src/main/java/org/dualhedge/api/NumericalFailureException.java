package org.dualhedge.api;

/**
 * A computation broke down on sound input, as when a value overflows or an iteration fails. Where
 * hedging meets one, the direct method takes over; any other exception counts as a fault.
 */
public class NumericalFailureException extends ArithmeticException {
  private static final long serialVersionUID = 1;

  /** Gives the reason that users see. */
  public NumericalFailureException(String reason) {
    super(reason);
  }
}
