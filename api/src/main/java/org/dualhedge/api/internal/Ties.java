package org.dualhedge.api.internal;

import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;

/**
 * Keeps round-off from choosing between scenarios. A nominal observation lies exactly midway
 * between two equally likely ones, and that balance is unstable: with little noise, an error in the
 * last bit settles the belief within a few steps, on a side that depends on their order.
 */
public final class Ties {
  /** Squared distances that differ by less than this share are equal. */
  private static final double ROUND_OFF = 1e-10;

  private Ties() {}

  /** Whether two squared distances differ by round-off alone. */
  public static boolean areEqual(double one, double other) {
    return Math.abs(one - other) < ROUND_OFF * other;
  }

  /** Gives the scenario that is about to lead, and those as near up to round-off, one distance. */
  public static void restore(Belief belief, Evidence evidence) {
    if (belief.size() == 2
        && !areEqual(evidence.squaredDistance(0), evidence.squaredDistance(1))
        && !areEqual(evidence.squaredDistance(1), evidence.squaredDistance(0))) {
      return;
    }
    int leader = 0;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < belief.size(); i++) {
      double logWeight = belief.logWeight(i) + evidence.logLikelihood(i);
      if (logWeight > greatest) {
        greatest = logWeight;
        leader = i;
      }
    }
    double distance = evidence.squaredDistance(leader);
    for (int i = 0; i < belief.size(); i++) {
      if (i != leader && areEqual(evidence.squaredDistance(i), distance)) {
        evidence.set(i, evidence.dimension(i), distance, evidence.logJacobian(i));
      }
    }
  }
}
