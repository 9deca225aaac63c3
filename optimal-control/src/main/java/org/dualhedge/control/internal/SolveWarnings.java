package org.dualhedge.control.internal;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.dualhedge.api.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs why a prepared policy's solves did not settle, once for each reason. Threads share it. */
public final class SolveWarnings {
  private static final Logger LOG = LoggerFactory.getLogger(SolveWarnings.class);

  private final String title;
  private final Set<String> logged = ConcurrentHashMap.newKeySet();

  /** The warnings of the named policy on a problem. */
  public SolveWarnings(Problem problem, String policy) {
    title = problem.name() + ", " + policy;
  }

  /**
   * Reports a solve, and returns what it adds to a controller's unsettled solves.
   *
   * @throws ArithmeticException if it left no plan to go on with
   */
  public int report(Status status) {
    return report(status.warning());
  }

  /** The same for a solver's warning. */
  public int report(Optional<String> warning) {
    if (warning.isPresent() && logged.add(warning.get())) {
      LOG.warn("{}: {}", title, warning.get());
    }
    return warning.isPresent() ? 1 : 0;
  }
}
