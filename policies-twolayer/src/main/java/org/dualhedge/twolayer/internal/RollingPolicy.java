package org.dualhedge.twolayer.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Setting;
import org.dualhedge.pha.ProgressiveHedging;
import org.dualhedge.pha.Tuning;

/**
 * Plays the first control of a new plan at each step. All episodes start alike, so the plan from
 * the initial state and the prior is made once.
 */
final class RollingPolicy implements Policy {
  private final double[] initialState;
  private final Belief prior;
  private final GainSchedule firstGains;
  private final Plan.Status firstStatus;

  // An engine is too large to build for each episode, and belongs to this policy alone.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<ProgressiveHedging> engines;

  RollingPolicy(Setting setting, Tuning tuning) {
    initialState = setting.problem().initialState();
    prior = Belief.priorOf(setting.problem());
    Plan first = ProgressiveHedging.revised(setting, tuning).plan();
    firstGains = first.gains();
    firstStatus = first.status();
    engines = ThreadLocal.withInitial(() -> ProgressiveHedging.revised(setting, tuning));
  }

  @Override
  public Controller newController(RandomGenerator random) {
    return new Controller() {
      private long safeguarded;
      private long unsettled;

      @Override
      public void decide(int t, double[] state, Belief belief, double[] control) {
        Plan.Status status = replan(t, state, belief, control);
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

  private Plan.Status replan(int t, double[] state, Belief belief, double[] control) {
    if (t == 0 && Arrays.equals(state, initialState) && isPrior(belief)) {
      firstGains.control(t, state, control);
      return firstStatus;
    }
    return engines.get().replan(t, state, belief, control);
  }

  private boolean isPrior(Belief belief) {
    for (int i = 0; i < prior.size(); i++) {
      if (belief.logWeight(i) != prior.logWeight(i)) {
        return false;
      }
    }
    return true;
  }
}
