package org.dualhedge.control.internal;

import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;

/** Finds a stage model for any problem. */
public final class StageModels {
  private StageModels() {}

  /** The problem's own model of a scenario, or else one by finite differences of its plant. */
  public static StageModel of(Problem problem, int scenario) {
    return problem.newStageModel(scenario).orElseGet(() -> new DifferencedModel(problem, scenario));
  }
}
