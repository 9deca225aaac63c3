package org.dualhedge.baseline.internal;

import java.util.Set;
import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Feature;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.internal.ScenarioRedrawing;
import org.dualhedge.lqg.StepRegret;

/**
 * Minimises this step's expected regret, and ignores what it teaches: u = (ΣpH)⁻¹ ΣpHu*, or the
 * minimum over the box of limits if that is outside it.
 */
public final class Cautious implements PolicyProvider {
  @Override
  public String name() {
    return "cautious";
  }

  @Override
  public String description() {
    return "Minimises the posterior mean of the scenarios' action values";
  }

  @Override
  public Set<Feature> features() {
    return ScenarioController.FEATURES;
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    return ScenarioRedrawing.policy(setting, Cautious::onScenarios);
  }

  private static Policy onScenarios(Setting setting) {
    Problem problem = setting.problem();
    KnownOptimum[] optima = ScenarioControls.knownOptima(setting).orElse(null);
    if (optima == null && problem.newStageModel(Belief.priorOf(problem).likeliest()).isEmpty()) {
      throw new UnsupportedProblemException(
          "it needs each scenario's exact action value or its stage model, which this problem"
              + " lacks");
    } else if (optima == null) {
      return LocalCautiousController.policy(problem);
    }
    int inputs = problem.controlSize();
    boolean limited = problem.features().contains(Feature.LIMITS);
    IntFunction<KnownOptimum> byScenario = i -> optima[i];
    ThreadLocal<StepRegret> perThread =
        ThreadLocal.withInitial(() -> new StepRegret(optima.length, inputs));
    return random ->
        (ScenarioController)
            (t, known, control) -> {
              StepRegret regret = perThread.get();
              regret.set(t, known, byScenario);
              if (limited) {
                regret.cautiousWithin(problem.controlLimits(t).at(known.estimate()), control);
              } else {
                System.arraycopy(regret.cautious(), 0, control, 0, inputs);
              }
            };
  }
}
