package org.dualhedge;

import java.util.List;
import java.util.OptionalDouble;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Residual;
import org.dualhedge.internal.study.result.PlanResult;

/** A gain schedule with its exact costs. Immutable. */
public final class Solution {
  private final PlanResult result;

  Solution(PlanResult result) {
    this.result = result;
  }

  /** The gains, the nominal beliefs, and how the solve ended. */
  public Plan plan() {
    return result.plan();
  }

  /** The residuals of each iteration. */
  public List<Residual> residuals() {
    return result.residuals();
  }

  /** The exact expected cost of following the gains, where the problem can give it. */
  public OptionalDouble expectedCost() {
    return result.expectedCost();
  }

  /** The expected cost with the scenario known, where the problem can give it exactly. */
  public OptionalDouble knownScenarioCost() {
    return result.knownScenarioCost();
  }
}
