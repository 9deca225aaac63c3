package org.dualhedge.api;

/**
 * A way in which a problem departs from the paper's. A {@link Problem} lists those that it uses,
 * and a {@link Provider} those that it handles. Later releases may add more.
 */
public enum Feature {
  /** The controls have bounds. */
  LIMITS,
  /** The plant or the costs change with time. */
  SCHEDULES,
  /** The true scenario can change during an episode. */
  SWITCHING,
  /** The state is seen only through sensors. */
  OUTPUTS,
  /** Some unknowns are continuous. */
  PARAMETERS,
  /** The change of a control from one step to the next has a bound, which counts as a limit too. */
  CHANGE_LIMITS,
  /** The state has bounds. */
  STATE_BOUNDS
}
