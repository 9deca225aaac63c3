package org.dualhedge.api;

/**
 * How far one iteration is from convergence. The norms run over all stages, weigh each entry by
 * what an error in it costs, and are relative to one stage of the scenarios' own gains, so they
 * have no unit.
 *
 * @param iteration counted from one, and on through the safeguard's passes
 * @param change how far the implementable gains moved: |ΔK̂|, enlarged where a heavy penalty holds
 *     them back
 * @param disagreement how far the scenarios' gains are from them: the root mean square of |K̂ −
 *     Kᵢ|; zero in a pass of the direct method, which has one gain for all
 */
public record Residual(int iteration, double change, double disagreement) {
  /** The figure that is compared with the tolerance. */
  public double error() {
    return Math.hypot(change, disagreement);
  }
}
