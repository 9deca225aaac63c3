package org.dualhedge.internal.simulation;

import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.internal.ShortVectors;
import org.slf4j.LoggerFactory;

/** Puts what a policy threw into words. */
public final class Failures {
  private static final double LARGEST = 1e140;

  private static final int LONGEST = 500;

  private Failures() {}

  /** A short message, with the exception's type unless the message stands alone. */
  public static String describe(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      return "out of memory with a heap of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB; make the problem smaller, use fewer --threads, or raise -Xmx in JAVA_OPTS";
    }
    String message = thrown.getMessage();
    boolean standsAlone =
        thrown instanceof ArithmeticException
            || thrown instanceof InvalidInputException
            || thrown instanceof UnsupportedProblemException;
    String text = standsAlone && message != null ? message : thrown.toString();
    if (message == null && thrown.getCause() != null) {
      text += " from " + thrown.getCause();
    }
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
  }

  /** What to add to a logged failure, unless its stack trace is about to be shown. */
  public static String advice() {
    return LoggerFactory.getLogger(Failures.class).isDebugEnabled()
        ? ""
        : " (--verbose shows where)";
  }

  /** Counts a figure as divergence once its variance would overflow. */
  static void requireBounded(String what, double value) {
    if (!(Math.abs(value) < LARGEST)) {
      throw diverged(what);
    }
  }

  static void requireBounded(String what, double[] values) {
    if (ShortVectors.firstBeyond(LARGEST, values) >= 0) {
      throw diverged(what);
    }
  }

  private static ArithmeticException diverged(String what) {
    return new ArithmeticException("diverged: the " + what + " is not finite or passes 1e140");
  }
}
