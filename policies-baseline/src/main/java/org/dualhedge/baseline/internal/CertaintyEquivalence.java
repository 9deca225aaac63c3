package org.dualhedge.baseline.internal;

import java.util.Set;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.PlanningController;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.Riccati;
import org.jspecify.annotations.Nullable;

/** Takes the posterior-mean model as true, and clips its Riccati control to the limits. */
public final class CertaintyEquivalence implements PolicyProvider {
  @Override
  public String name() {
    return "ce";
  }

  @Override
  public String description() {
    return "Certainty equivalence: the Riccati control of the posterior-mean model";
  }

  @Override
  public Set<Feature> features() {
    return ScenarioController.FEATURES;
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    LqgProblem problem = MeanModel.linearProblem(setting);
    ThreadLocal<MeanFeedback> perThread = ThreadLocal.withInitial(() -> new MeanFeedback(problem));
    return random ->
        new PlanningController(setting) {
          @Override
          public void decide(int t, InformationState known, double[] control) {
            perThread.get().at(t, known).control(t, known.estimate(), control);
            problem.controlLimits(t).clip(control);
          }
        };
  }

  /** The mean model's solution, which is kept for as long as the belief stays the same. */
  private static final class MeanFeedback {
    private final LqgProblem problem;
    private final MeanModel model;
    private @Nullable Riccati solution;
    private int solvedFrom;

    MeanFeedback(LqgProblem problem) {
      this.problem = problem;
      model = new MeanModel(problem);
    }

    Riccati at(int t, InformationState known) {
      if (model.weigh(known) || t < solvedFrom) {
        solution = null;
      }
      if (solution == null) {
        solution = Riccati.finite(problem, t, model);
        solvedFrom = t;
      }
      return solution;
    }
  }
}
