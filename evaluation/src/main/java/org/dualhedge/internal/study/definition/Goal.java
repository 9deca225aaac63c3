package org.dualhedge.internal.study.definition;

import java.util.OptionalDouble;

/**
 * How many episodes to run.
 *
 * @param episodes the number; with a target error, the most
 * @param targetError stop once every policy's standard error is below this
 * @param timeLimit for each policy on each problem
 */
public record Goal(long episodes, OptionalDouble targetError, TimeLimit timeLimit) {
  /** The number of episodes when none is asked for. */
  public static final long DEFAULT_EPISODES = 10_000;

  /** The seed when none is asked for. */
  public static final long DEFAULT_SEED = 1;

  /** Fewer episodes than this could show a small error by luck. */
  private static final long FIRST_CHECK = 1000;

  /**
   * The next count at which to look at the errors. The counts are fixed, each about a quarter more
   * than the last, so a run stops at the same one however it was batched or resumed.
   */
  public long checkAfter(long done) {
    if (targetError.isEmpty()) {
      return episodes;
    }
    return Math.min(episodes, Math.max(FIRST_CHECK, (done + done / 4) / 100 * 100));
  }

  /** Whether there is a target error, and the largest standard error is below it. */
  public boolean isMet(double largestError) {
    return targetError.isPresent() && largestError < targetError.getAsDouble();
  }

  /** A guess at the final count, given the largest standard error so far. */
  public double forecast(long done, double largestError) {
    if (targetError.isEmpty()) {
      return (double) episodes;
    }
    double ratio = done < 2 ? 0 : largestError / targetError.getAsDouble();
    return Math.min((double) episodes, Math.max(FIRST_CHECK, (double) done * ratio * ratio));
  }
}
