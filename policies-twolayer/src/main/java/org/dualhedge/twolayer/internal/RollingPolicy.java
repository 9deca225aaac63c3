package org.dualhedge.twolayer.internal;

import java.util.random.RandomGenerator;
import org.dualhedge.api.Controller;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.ClippedFeedback;
import org.dualhedge.api.internal.PlanningController;
import org.dualhedge.pha.ProgressiveHedging;
import org.dualhedge.pha.Tuning;

/**
 * Plays the first control of a new plan at each step. Without sensors all episodes start alike, so
 * the plan from the initial state and the prior is made once.
 */
final class RollingPolicy implements Policy {
  private final Setting setting;
  private final EpisodeStart start;
  private final boolean startsAlike;
  private final ClippedFeedback feedback;
  private final GainSchedule firstGains;
  private final Plan.Status firstStatus;

  // An engine is too large to build for each episode, and belongs to this policy alone.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<ProgressiveHedging> engines;

  RollingPolicy(Setting setting, Tuning tuning) {
    this.setting = setting;
    start = new EpisodeStart(setting);
    startsAlike = setting.problem().sensors().isEmpty();
    feedback = new ClippedFeedback(setting.problem());
    Plan first = ProgressiveHedging.revised(setting, tuning).plan();
    firstGains = first.gains();
    firstStatus = first.status();
    engines = ThreadLocal.withInitial(() -> ProgressiveHedging.revised(setting, tuning));
  }

  @Override
  public Controller newController(RandomGenerator random) {
    return new PlanningController(setting) {
      private long safeguarded;
      private long unsettled;

      @Override
      public void decide(int t, InformationState known, double[] control) {
        Plan.Status status = replan(t, known, control);
        safeguarded += status == Plan.Status.SAFEGUARDED ? 1 : 0;
        unsettled += status == Plan.Status.UNSETTLED ? 1 : 0;
      }

      @Override
      public long safeguardedSolves() {
        return safeguarded;
      }

      @Override
      public long unsettledSolves() {
        return unsettled;
      }
    };
  }

  private Plan.Status replan(int t, InformationState known, double[] control) {
    if (startsAlike && start.matches(t, known)) {
      feedback.control(firstGains, t, known.estimate(), control);
      return firstStatus;
    }
    return engines.get().replan(t, known, control);
  }
}
