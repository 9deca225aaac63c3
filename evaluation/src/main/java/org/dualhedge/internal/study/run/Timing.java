package org.dualhedge.internal.study.run;

import org.dualhedge.internal.simulation.Batch;
import org.dualhedge.internal.simulation.BatchRunner;

/**
 * The wall time that one policy has had on one problem, and the speed of its episodes. These decide
 * when it runs and in what batches, and never a figure.
 */
final class Timing {
  /** No work is late before this time. */
  static final double PATIENCE_SECONDS = 1;

  private static final double FIRST_TURN_SECONDS = 0.25;

  /** Work is late once it has taken this many times as long as the last batch. */
  private static final double LATE = 10;

  private final BatchRunner runner;
  private boolean running;
  private long startNanos;
  private long earlierNanos;
  private long lastResultNanos;
  private long computed;
  private double secondsPerEpisode = Double.POSITIVE_INFINITY;
  private double lastBatchSeconds;

  Timing(BatchRunner runner) {
    this.runner = runner;
  }

  /** Starts or stops the clock, which runs while the policy has work under way. */
  void setRunning(boolean now) {
    if (now && !running) {
      startNanos = System.nanoTime();
      lastResultNanos = startNanos;
    } else if (running && !now) {
      earlierNanos += System.nanoTime() - startNanos;
    }
    running = now;
  }

  /** Notes a batch that has just been computed. */
  void add(Batch batch) {
    long size = batch.to() - batch.from();
    computed += size;
    secondsPerEpisode = batch.secondsPerEpisode();
    lastBatchSeconds = secondsPerEpisode * (double) size;
    lastResultNanos = System.nanoTime();
  }

  double seconds() {
    return (double) (earlierNanos + (running ? System.nanoTime() - startNanos : 0)) * 1e-9;
  }

  /** How many turns the policy has had. Each is as long as all before it. */
  int turns() {
    return Math.max(0, 1 + Math.getExponent(seconds() / FIRST_TURN_SECONDS));
  }

  /** Whether no result has come for the given time, and for far longer than is usual. */
  boolean isLate(double patienceSeconds) {
    return running && silence() > Math.max(patienceSeconds, LATE * lastBatchSeconds);
  }

  /** Whether episodes that were coming have ceased to. */
  boolean hangs() {
    return measured() && isLate(PATIENCE_SECONDS);
  }

  /** How many batches may be unfinished. Slow ones do not queue, which would prolong the turn. */
  int mostUnfinished() {
    if (!measured()) {
      return 1;
    }
    boolean slow = secondsPerEpisode > Math.max(FIRST_TURN_SECONDS, runner.batchSeconds());
    return slow ? runner.parallelism() : Integer.MAX_VALUE;
  }

  /** Long enough to be worth handing over, and short enough that no thread idles at the end. */
  long batchSize(long remaining, int largest) {
    long size = (long) (runner.batchSeconds() / secondsPerEpisode);
    size = Math.min(size, Math.min(4 * computed, largest));
    long share = remaining / (2L * runner.parallelism());
    size = Math.min(size, Math.max(share, size / 8));
    return Math.max(1, Math.min(size, remaining));
  }

  /** Whether an episode has been timed. */
  boolean measured() {
    return computed > 0;
  }

  /** The wall time for so many more episodes. Until one is {@link #measured}, a lower bound. */
  double secondsFor(double episodes) {
    double each = measured() ? secondsPerEpisode : silence();
    return Math.ceil(episodes / runner.parallelism()) * each;
  }

  private double silence() {
    return (double) (System.nanoTime() - lastResultNanos) * 1e-9;
  }
}
