package org.dualhedge.internal.study.result;

import java.util.List;
import java.util.OptionalDouble;
import org.dualhedge.internal.statistics.Share;

/**
 * How often and how far one policy broke the bounds on the state.
 *
 * @param rate the share of steps at which any was broken
 * @param bounds each one's own figures, in the problem's order
 */
public record BoundFigures(Share rate, List<Bound> bounds) {
  /**
   * The figures of one bound. Its excess is in its own unit.
   *
   * @param rate the share of steps at which it was broken
   * @param worstStep the time at which that happened most often; zero if it never did
   * @param worstStepRate the largest chance of that at one time
   * @param worst the largest excess; zero if it was never broken
   * @param mean the mean excess when it was broken
   * @param aboveRisk whether either rate is significantly above the risk; never under a price
   */
  public record Bound(
      String name,
      Share rate,
      int worstStep,
      Share worstStepRate,
      double worst,
      OptionalDouble mean,
      boolean aboveRisk) {
    /** Whether any episode broke it. */
    public boolean wasBroken() {
      return worstStep > 0;
    }
  }

  /** The largest excess over any bound. */
  public double worst() {
    return bounds.stream().mapToDouble(Bound::worst).max().orElse(0);
  }

  /** Whether some bound was broken significantly more often than the risk allows. */
  public boolean aboveRisk() {
    return bounds.stream().anyMatch(Bound::aboveRisk);
  }
}
