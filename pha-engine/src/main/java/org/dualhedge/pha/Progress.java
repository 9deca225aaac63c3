package org.dualhedge.pha;

import java.util.function.Consumer;
import org.dualhedge.api.Residual;
import org.jspecify.annotations.Nullable;

/** Counts iterations, reports their residuals and decides when to stop. */
final class Progress {
  /**
   * Hedging has stalled when this many iterations do not cut the error by a tenth. At that rate it
   * would need some 50,000 iterations, while runs that do converge can wander for hundreds first.
   */
  static final int HEDGING_PATIENCE = 500;

  private static final double SQUARED_IMPROVEMENT = 0.9 * 0.9;

  /** The share of its remaining iterations within which a method on course would converge. */
  private static final double SAFE_SHARE = 0.25;

  /** A relative error below this, in each stage, is round-off, whatever the tolerance. */
  private static final double ROUND_OFF = 1e-13;

  /** A relative error this large will not come back. */
  private static final double RUNAWAY = 1e12;

  private final double tolerance;
  private @Nullable Consumer<Residual> listener;
  private int iterations;
  private int remaining;
  private int patience;
  private int lastImprovement;
  private double squaredBest;
  private double squaredGoal;
  private double squaredSize;
  private double squaredError;
  private double squaredErrorBefore;

  Progress(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Starts a solve. */
  void begin(@Nullable Consumer<Residual> listener) {
    this.listener = listener;
    iterations = 0;
  }

  /**
   * Starts one method's iteration over that many stages, with errors relative to the given size.
   */
  void watch(int limit, int patience, int stages, double squaredSize) {
    this.squaredSize = squaredSize;
    this.patience = patience;
    remaining = limit;
    lastImprovement = iterations;
    squaredBest = Double.POSITIVE_INFINITY;
    squaredError = 0;
    squaredGoal = Math.max(tolerance * tolerance, ROUND_OFF * ROUND_OFF * stages);
  }

  /** Takes one iteration's residuals, and gives the reason to stop or null to go on. */
  @Nullable Stop record(double squaredChange, double squaredDisagreement) {
    iterations++;
    squaredErrorBefore = squaredError;
    squaredError = (squaredChange + squaredDisagreement) / squaredSize;
    if (!(squaredError < RUNAWAY * RUNAWAY)) {
      return Stop.DIVERGED;
    }
    if (listener != null) {
      listener.accept(
          new Residual(
              iterations,
              Math.sqrt(squaredChange / squaredSize),
              Math.sqrt(squaredDisagreement / squaredSize)));
    }
    if (squaredError <= squaredGoal) {
      return Stop.CONVERGED;
    }
    if (squaredError < SQUARED_IMPROVEMENT * squaredBest) {
      squaredBest = squaredError;
      lastImprovement = iterations;
    }
    if (--remaining == 0) {
      return Stop.OUT_OF_ITERATIONS;
    }
    return iterations - lastImprovement >= patience ? Stop.STALLED : null;
  }

  /** The last iteration's relative error. */
  double error() {
    return Math.sqrt(squaredError);
  }

  /** Whether the method would converge with iterations to spare, at the last iteration's rate. */
  boolean isOnCourse() {
    return squaredError * Math.pow(squaredError / squaredErrorBefore, SAFE_SHARE * remaining)
        < squaredGoal;
  }

  /** An error, given by its squared norm, as a multiple of the tolerance. */
  double inTolerances(double squaredNorm) {
    return Math.sqrt(squaredNorm / squaredSize / squaredGoal);
  }

  int iterations() {
    return iterations;
  }
}
