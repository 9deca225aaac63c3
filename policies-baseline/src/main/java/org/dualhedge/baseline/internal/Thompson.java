package org.dualhedge.baseline.internal;

import java.util.Set;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Options;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.PlanningController;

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
    Parameters parameters = setting.problem().parameters().orElse(null);
    return parameters == null
        ? onScenarios(setting)
        : random -> onParameters(setting, parameters, random);
  }

  /** Draws a scenario, and then the parameters from their posterior in it. */
  private static Controller onParameters(
      Setting setting, Parameters parameters, RandomGenerator random) {
    return new PlanningController(setting) {
      @Override
      public void decide(int t, InformationState known, double[] control) {
        int scenario = known.belief().sample(random);
        Problem drawn = parameters.given(known.parameters(scenario).orElseThrow().sample(random));
        drawn.knownOptimum(scenario).orElseThrow().control(t, known.estimate(scenario), control);
        drawn.controlLimits(t).at(known.estimate()).clip(control);
      }
    };
  }

  private static Policy onScenarios(Setting setting) {
    return ScenarioControls.clipped(
        setting,
        "thompson",
        controls ->
            random ->
                (ScenarioController)
                    (t, known, control) ->
                        controls.write(known.belief().sample(random), t, known, control));
  }
}
