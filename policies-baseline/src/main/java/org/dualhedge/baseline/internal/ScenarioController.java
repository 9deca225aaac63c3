package org.dualhedge.baseline.internal;

import java.util.Set;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Memory;

/** A controller that may use each scenario's own estimate of the state. */
@FunctionalInterface
interface ScenarioController extends Controller {
  /** What the simple baselines take into account. */
  Set<Feature> FEATURES =
      Set.of(
          Feature.LIMITS,
          Feature.CHANGE_LIMITS,
          Feature.SCHEDULES,
          Feature.SWITCHING,
          Feature.OUTPUTS,
          Feature.PARAMETERS);

  @Override
  void decide(int t, InformationState known, double[] control);

  /** A caller that has no learner gives one state for all scenarios. */
  @Override
  default void decide(int t, double[] state, Belief belief, double[] control) {
    decide(
        t,
        new InformationState() {
          @Override
          public Belief belief() {
            return belief;
          }

          @Override
          public double[] estimate() {
            return state;
          }

          @Override
          public double[] save() {
            return belief.memory().and(Memory.of(state)).save();
          }
        },
        control);
  }
}
