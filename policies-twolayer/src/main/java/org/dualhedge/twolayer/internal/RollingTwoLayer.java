package org.dualhedge.twolayer.internal;

import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.ScenarioRedrawing;

/** The paper's Algorithm 1, planned again at each step. */
public final class RollingTwoLayer extends HedgingProvider {
  @Override
  public String name() {
    return "tl-rolling";
  }

  @Override
  public String description() {
    return "The two-layer scheme, planned again at each step from the real state and belief";
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    return ScenarioRedrawing.policy(setting, listed -> new RollingPolicy(listed, tuning(options)));
  }
}
