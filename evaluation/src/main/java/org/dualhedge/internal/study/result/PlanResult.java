package org.dualhedge.internal.study.result;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Residual;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.PolicyLabel;

/**
 * A gain schedule for one problem, with its costs.
 *
 * @param subject the problem
 * @param label the policy and the belief model
 * @param plan the gains, the nominal beliefs and how the solve ended; all finite
 * @param residuals those of each iteration
 * @param expectedCost the exact cost of following the gains, where the problem can give it
 * @param knownScenarioCost a lower bound for every policy, where it is known exactly
 */
public record PlanResult(
    Case subject,
    PolicyLabel label,
    Plan plan,
    List<Residual> residuals,
    OptionalDouble expectedCost,
    OptionalDouble knownScenarioCost) {

  /** "converged", "safeguarded" or "unsettled". */
  public String status() {
    return plan.status().name().toLowerCase(Locale.ROOT);
  }
}
