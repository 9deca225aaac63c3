package org.dualhedge.twolayer.internal;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Controller;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.internal.ClippedFeedback;

/** Follows one plan to the end, whatever it observes, and clips its controls to the limits. */
final class PlannedPolicy implements Policy {
  private final Plan plan;
  private final Controller controller;

  PlannedPolicy(Plan plan, Problem problem) {
    this.plan = plan;
    GainSchedule gains = plan.gains();
    ClippedFeedback feedback = new ClippedFeedback(problem);
    controller = (t, state, belief, control) -> feedback.control(gains, t, state, control);
  }

  @Override
  public Controller newController(RandomGenerator random) {
    return controller;
  }

  @Override
  public Optional<Plan> plan() {
    return Optional.of(plan);
  }
}
