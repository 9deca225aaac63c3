package org.dualhedge.baseline.internal;

import java.util.Set;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.ScenarioRedrawing;

/** Acts as if the likeliest scenario were true. */
public final class Greedy implements PolicyProvider {
  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public String description() {
    return "The likeliest scenario's control; the first of equals";
  }

  @Override
  public Set<Feature> features() {
    return ScenarioController.FEATURES;
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    return ScenarioRedrawing.policy(setting, Greedy::onScenarios);
  }

  private static Policy onScenarios(Setting setting) {
    return ScenarioControls.clipped(
        setting,
        "greedy",
        controls ->
            random ->
                (ScenarioController)
                    (t, known, control) ->
                        controls.write(known.belief().likeliest(), t, known, control));
  }
}
