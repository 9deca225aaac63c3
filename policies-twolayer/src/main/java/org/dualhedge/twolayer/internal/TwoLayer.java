package org.dualhedge.twolayer.internal;

import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Setting;
import org.dualhedge.pha.ProgressiveHedging;

/** The paper's Algorithm 1, planned once. */
public final class TwoLayer extends HedgingProvider {
  @Override
  public String name() {
    return "tl";
  }

  @Override
  public String description() {
    return "The two-layer scheme, planned once along a nominal trajectory";
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    return planOnce(ProgressiveHedging::revised, setting, options);
  }
}
