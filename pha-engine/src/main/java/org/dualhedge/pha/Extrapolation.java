package org.dualhedge.pha;

import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.internal.HedgingLimit;
import org.jspecify.annotations.Nullable;

/**
 * Skips hedging's long tail. Once the nominal beliefs have all but stopped moving, the rest of the
 * iteration is hedging with fixed weights, whose {@linkplain HedgingLimit limit} one pass finds.
 *
 * <p>That pass errs by what the beliefs would still have moved. So a second one is made with the
 * beliefs under the first one's gains, and the true limit is taken to lie between the two. If their
 * midpoint is within the tolerance of both, it ends the solve. Otherwise hedging goes on
 * undisturbed, and the passes are tried again later.
 */
final class Extrapolation {
  /** The error from which hedging is trusted not to break down any more. */
  private static final double FIRST_TRY = 0.1;

  /** The next try waits until its error is expected to be this share of the tolerance. */
  private static final double AIM = 0.5;

  /** The factor by which hedging's error must fall after a pass that found no limit. */
  private static final double BACK_OFF = 0.1;

  private final HedgingLimit solver;
  private final Subproblems subproblems;
  private final Progress progress;
  private final GainSchedule implementable;
  private final GainNorm norm;
  private final GainSchedule first;
  private final GainSchedule second;
  private double nextTry;

  Extrapolation(
      HedgingLimit solver,
      Subproblems subproblems,
      Progress progress,
      GainNorm norm,
      GainSchedule implementable) {
    this.norm = norm;
    this.solver = solver;
    this.subproblems = subproblems;
    this.progress = progress;
    this.implementable = implementable;
    first = implementable.copy();
    second = implementable.copy();
  }

  /** Starts a solve. */
  void begin() {
    nextTry = FIRST_TRY;
  }

  /** Whether to try now. An iteration that would stall or run out is left to do so. */
  boolean isDue() {
    return progress.error() < nextTry && progress.isOnCourse();
  }

  /** Moves the implementable gains to their limit, or gives null and changes nothing. */
  @Nullable Stop attempt(Start start, NominalTrajectory nominal) {
    int from = start.time();
    if (!subproblems.solveLimit(solver, start, nominal.follow(from, implementable), first)
        || !subproblems.solveLimit(solver, start, nominal.follow(from, first), second)) {
      nextTry = BACK_OFF * progress.error();
      return null;
    }
    double squaredError = norm.squaredDistance(first, second, from) / 4;
    double excess = progress.inTolerances(squaredError);
    if (!(excess <= 1)) {
      // Both the beliefs and the gains near their limits in step with hedging's error.
      nextTry = progress.error() * Math.sqrt(AIM / excess);
      return null;
    }
    double[] mean = implementable.buffer();
    for (int at = from * implementable.stageSize(); at < mean.length; at++) {
      mean[at] = (first.buffer()[at] + second.buffer()[at]) / 2;
    }
    return progress.record(squaredError, 0);
  }
}
