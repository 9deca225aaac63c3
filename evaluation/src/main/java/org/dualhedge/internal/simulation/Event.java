package org.dualhedge.internal.simulation;

/** What is counted during an episode. */
public enum Event {
  /** The safeguard finished a solve. */
  SAFEGUARDED_SOLVE(4),
  /** A solve ended without meeting its tolerance. */
  UNSETTLED_SOLVE(32),
  /** A step's control had an input at one of its limits, other than an input that they pin. */
  SATURATED_STEP(64),
  /** The policy asked for a control outside the limits. */
  CLIPPED_CONTROL(128);

  /** The bit that says, in a stored episode, that the count is not zero. */
  final int flag;

  Event(int flag) {
    this.flag = flag;
  }
}
