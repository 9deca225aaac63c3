package org.dualhedge.baseline.internal;

import java.util.Set;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;

/** Takes the posterior-mean model as true, and clips the control that is best without limits. */
public final class CertaintyEquivalence implements PolicyProvider {
  @Override
  public String name() {
    return "ce";
  }

  @Override
  public String description() {
    return "Certainty equivalence: the posterior-mean model's best control, clipped";
  }

  @Override
  public Set<Feature> features() {
    return ScenarioController.FEATURES;
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    return MeanModelController.policy(setting, name(), 0);
  }
}
