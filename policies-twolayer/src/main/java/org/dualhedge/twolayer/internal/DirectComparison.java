package org.dualhedge.twolayer.internal;

import java.util.OptionalDouble;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.api.internal.PlanCosts;
import org.dualhedge.pha.ProgressiveHedging;
import org.dualhedge.pha.Tuning;

/** Hedging can converge to a poor plan, so its exact cost is set beside the direct method's. */
final class DirectComparison {
  /** A plan that costs this many times the direct method's deserves a warning. */
  private static final double MUCH_MORE = 1.2;

  /** The direct method usually settles in a few passes, and a plan that has not is still a plan. */
  private static final int PASSES = 30;

  private DirectComparison() {}

  /** The plan, with a warning if the direct method's costs much less. */
  static Plan check(Plan hedged, Setting setting, Tuning tuning) {
    OptionalDouble cost = PlanCosts.expected(setting.problem(), hedged.gains(), setting.workers());
    if (cost.isEmpty() || isNearTheLowerBound(cost.getAsDouble(), setting)) {
      return hedged;
    }
    OptionalDouble direct = directCost(setting, tuning);
    if (direct.isEmpty()
        || !Double.isFinite(direct.getAsDouble())
        || cost.getAsDouble() - direct.getAsDouble()
            <= (MUCH_MORE - 1) * Math.abs(direct.getAsDouble())) {
      return hedged;
    }
    return hedged.withWarning(
        "hedging converged, but to gains that cost %s, where those of method=direct cost %s"
            .formatted(
                Double.isFinite(cost.getAsDouble())
                    ? Numbers.show(cost.getAsDouble())
                    : "too much to compute",
                Numbers.show(direct.getAsDouble())));
  }

  /** No plan costs less than that of a controller that knows the scenario. */
  private static boolean isNearTheLowerBound(double cost, Setting setting) {
    if (!Double.isFinite(cost)) {
      return false;
    }
    Problem problem = setting.problem();
    OptionalDouble bound =
        PlanCosts.priorMean(
            problem,
            setting.workers(),
            i -> problem.knownOptimum(i).stream().mapToDouble(KnownOptimum::cost).findAny());
    return bound.isPresent() && cost <= MUCH_MORE * bound.getAsDouble();
  }

  private static OptionalDouble directCost(Setting setting, Tuning tuning) {
    try {
      Plan plan =
          ProgressiveHedging.revised(
                  setting.withListener(residual -> {}),
                  tuning.withMethod(Tuning.Method.DIRECT).withMaxIterations(PASSES))
              .plan();
      return PlanCosts.expected(setting.problem(), plan.gains(), setting.workers());
    } catch (NumericalFailureException noBetterPlan) {
      return OptionalDouble.empty();
    }
  }
}
