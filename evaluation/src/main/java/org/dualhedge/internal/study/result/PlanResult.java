package org.dualhedge.internal.study.result;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Residual;
import org.dualhedge.internal.simulation.KnownOptima;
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
 * @param simulatedCost an estimate in its place, where limits, sensors or parameters rule that out
 * @param knownCost a lower bound for every policy
 */
public record PlanResult(
    Case subject,
    PolicyLabel label,
    Plan plan,
    List<Residual> residuals,
    OptionalDouble expectedCost,
    Optional<SampleMean> simulatedCost,
    KnownCost knownCost) {

  /** This result with a further warning in its plan. */
  public PlanResult withWarning(String warning) {
    return new PlanResult(
        subject,
        label,
        plan.withWarning(warning),
        residuals,
        expectedCost,
        simulatedCost,
        knownCost);
  }

  /** "converged", "safeguarded" or "unsettled". */
  public String status() {
    return plan.status().name().toLowerCase(Locale.ROOT);
  }

  /** Why a plan for the problem may have no exact cost, and is simulated instead. */
  public static Optional<String> whySimulated(Problem problem) {
    if (problem.features().contains(Feature.LIMITS)) {
      return Optional.of("The control is clipped to the limits");
    }
    if (problem.stateBounds().filter(bounds -> bounds.price(0).isPresent()).isPresent()) {
      return Optional.of("Broken bounds have a price");
    }
    if (problem.parameters().isPresent()) {
      return Optional.of("The plant is drawn from a continuous law");
    }
    return problem.sensors().map(present -> "The gains act on the filters' mean estimate");
  }

  /** Which costs are left out and why, and what is given in their place. */
  public Optional<String> costNote() {
    String instead =
        simulatedCost
            .map(cost -> "The simulated cost is a mean over " + cost.count() + " episodes.")
            .orElse("Simulating it failed; evaluate shows why.");
    return whySimulated(subject.problem())
        .filter(why -> expectedCost.isEmpty())
        .map(
            why ->
                why
                    + ", so the plan has no exact cost. "
                    + instead
                    + KnownOptima.whyInexact(subject.problem())
                        .map(note -> " Here " + note + ".")
                        .orElse(""));
  }

  /** The value of the lower bound, where there is one. */
  public OptionalDouble knownScenarioCost() {
    return knownCost.value();
  }
}
