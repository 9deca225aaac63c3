package org.dualhedge.twolayer.internal;

import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Setting;
import org.dualhedge.pha.ProgressiveHedging;

/** Progressive hedging without learning. */
public final class ClassicalHedging extends HedgingProvider {
  @Override
  public String name() {
    return "pha";
  }

  @Override
  public String description() {
    return "Classical progressive hedging, which weighs by the prior";
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    return planOnce(ProgressiveHedging::classical, setting, options);
  }
}
