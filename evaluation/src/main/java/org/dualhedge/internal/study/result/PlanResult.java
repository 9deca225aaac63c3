package org.dualhedge.internal.study.result;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Residual;
import org.dualhedge.internal.statistics.SampleMean;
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
 * @param simulatedCost an estimate in its place, where limits rule that out
 * @param knownScenarioCost a lower bound for every policy, where it is known exactly
 */
public record PlanResult(
    Case subject,
    PolicyLabel label,
    Plan plan,
    List<Residual> residuals,
    OptionalDouble expectedCost,
    Optional<SampleMean> simulatedCost,
    OptionalDouble knownScenarioCost) {

  /** "converged", "safeguarded" or "unsettled". */
  public String status() {
    return plan.status().name().toLowerCase(Locale.ROOT);
  }

  /** What is given in place of an exact cost, where the problem has limits. */
  public Optional<String> limitsNote() {
    if (!subject.problem().features().contains(Feature.LIMITS)) {
      return Optional.empty();
    }
    return Optional.of(
        "The control is clipped to the limits, so the plan has no exact cost. "
            + simulatedCost
                .map(cost -> "The simulated cost is a mean over " + cost.count() + " episodes.")
                .orElse("Simulating it failed; evaluate shows why."));
  }
}
