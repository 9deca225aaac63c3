package org.dualhedge.internal.simulation;

import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Learner;
import org.jspecify.annotations.Nullable;

/**
 * The two learners of an episode: the exact one over the truth's scenarios, whose posterior weighs
 * the regret, and the policy's own over its model's. With an exact and true model they are one.
 */
final class Learners {
  private final Learner held;
  private final @Nullable Learner exact;
  private final Belief heldPrior;
  private final Belief truePrior;
  private final boolean modelIsTrue;

  Learners(Environment environment, BeliefModel model) {
    modelIsTrue = environment.modelIsTrue();
    held = model.newLearner(environment.model());
    boolean needsOwn = environment.optima().isPresent() && !(modelIsTrue && model.isExact());
    exact = needsOwn ? BeliefModel.BAYES.newLearner(environment.truth()) : null;
    heldPrior = Belief.priorOf(environment.model());
    truePrior = Belief.priorOf(environment.truth());
    held.start(heldPrior, environment.truth().initialState());
  }

  void start(double[] state) {
    held.start(heldPrior, state);
    if (exact != null) {
      exact.start(truePrior, state);
    }
  }

  void observe(int t, double[] control, double[] observation) {
    if (exact != null) {
      exact.observe(t, control, observation);
    }
    held.observe(t, control, observation);
  }

  /** The policy's learner. */
  Learner held() {
    return held;
  }

  /** The exact posterior, where the truth has known optima. */
  Belief posterior() {
    return (exact == null ? held : exact).belief();
  }

  /** The policy's belief in one of the truth's scenarios; zero if its model has others. */
  double inScenario(int scenario) {
    return modelIsTrue ? held.belief().probability(scenario) : 0;
  }
}
