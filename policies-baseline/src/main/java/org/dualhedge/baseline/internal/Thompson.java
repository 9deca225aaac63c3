package org.dualhedge.baseline.internal;

import java.util.Set;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;

/** Thompson sampling, with a new draw at each step. */
public final class Thompson implements PolicyProvider {
  @Override
  public String name() {
    return "thompson";
  }

  @Override
  public String description() {
    return "The control of a scenario drawn from the posterior at each step";
  }

  @Override
  public Set<Feature> features() {
    return ScenarioController.FEATURES;
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    ScenarioControls controls = ScenarioControls.clipped(setting);
    return random ->
        (ScenarioController)
            (t, known, control) -> controls.write(known.belief().sample(random), t, known, control);
  }
}
