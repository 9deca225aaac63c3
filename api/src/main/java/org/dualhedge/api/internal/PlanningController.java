package org.dualhedge.api.internal;

import java.util.Optional;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Setting;
import org.jspecify.annotations.Nullable;

/**
 * A controller that decides from all that the episode's learner knows. By default it has no memory
 * of its own.
 */
public abstract class PlanningController implements Controller {
  private final Setting setting;
  private @Nullable Learner given;

  /** A controller for the setting's problem and belief model. */
  protected PlanningController(Setting setting) {
    this.setting = setting;
  }

  @Override
  public abstract void decide(int t, InformationState known, double[] control);

  /** A caller that has no learner gets a plan with no memory of earlier steps. */
  @Override
  public final void decide(int t, double[] state, Belief belief, double[] control) {
    if (given == null) {
      given = setting.newLearner();
    }
    given.start(belief, state);
    decide(t, given, control);
  }

  @Override
  public Optional<Memory> memory() {
    return Optional.of(Memory.NONE);
  }
}
