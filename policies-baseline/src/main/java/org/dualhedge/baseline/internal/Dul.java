package org.dualhedge.baseline.internal;

import java.util.Set;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.ScenarioRedrawing;
import org.dualhedge.api.internal.ShortVectors;

/** The policy of Deshpande, Upadhyay and Lainiotis: u = Σᵢ pᵢ uᵢ*, clipped to the limits. */
public final class Dul implements PolicyProvider {
  @Override
  public String name() {
    return "dul";
  }

  @Override
  public String description() {
    return "The posterior mean of the scenarios' controls";
  }

  @Override
  public Set<Feature> features() {
    return ScenarioController.FEATURES;
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    return ScenarioRedrawing.policy(
        setting,
        listed ->
            ScenarioControls.policy(
                listed, name(), controls -> mixing(listed.problem(), controls)));
  }

  private static Policy mixing(Problem problem, ScenarioControls controls) {
    int inputs = problem.controlSize();
    boolean limited = problem.features().contains(Feature.LIMITS);
    return random -> {
      double[] own = new double[inputs];
      return (ScenarioController)
          (t, known, control) -> {
            Belief belief = known.belief();
            ShortVectors.fill(control, 0);
            for (int i = 0; i < belief.size(); i++) {
              double probability = belief.probability(i);
              if (probability > 0) {
                controls.write(i, t, known.estimate(i), own);
                ShortVectors.addScaled(probability, own, control);
              }
            }
            if (limited) {
              problem.controlLimits(t).at(known.estimate()).clip(control);
            }
          };
    };
  }
}
