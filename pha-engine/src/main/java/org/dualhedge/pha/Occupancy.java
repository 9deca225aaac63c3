package org.dualhedge.pha;

import java.util.Arrays;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioChain;

/** How much each scenario counts in the scales that a solve is set up with. */
final class Occupancy {
  private Occupancy() {}

  /**
   * Each scenario's expected share of the steps: its prior, unless it can change. A scenario that
   * is only reached later thus counts too.
   */
  static double[] of(Problem problem) {
    Belief belief = Belief.priorOf(problem);
    ScenarioChain chain = problem.transitions().orElse(null);
    double[] shares = new double[belief.size()];
    if (chain == null) {
      Arrays.setAll(shares, belief::prior);
      return shares;
    }
    for (int t = 0; t < problem.horizon(); t++) {
      Arrays.setAll(shares, i -> shares[i] + belief.probability(i) / problem.horizon());
      chain.predict(belief);
    }
    return shares;
  }
}
