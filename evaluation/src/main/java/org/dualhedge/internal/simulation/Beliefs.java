package org.dualhedge.internal.simulation;

import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;

/**
 * The two beliefs of an episode: the exact posterior over the truth's scenarios, which weighs the
 * regret, and the belief that the policy holds over its model's. With Bayes' rule and a true model
 * they are one, and are computed once.
 */
final class Beliefs {
  private final BeliefModel rule;
  private final boolean modelIsTrue;
  private final boolean same;
  private final boolean needsPosterior;
  private final Learner exact;
  private final Learner held;
  private final Belief shown;

  @SuppressWarnings("ReferenceEquality")
  Beliefs(Environment environment, Plant truePlant, BeliefModel rule) {
    this.rule = rule;
    modelIsTrue = environment.modelIsTrue();
    same = modelIsTrue && rule == BeliefModel.BAYES;
    needsPosterior = same || environment.optima().isPresent();
    exact = new Learner(environment.truth(), truePlant);
    held = same ? exact : new Learner(environment.model(), environment.model().newPlant());
    shown = held.prior.copy();
  }

  void reset() {
    exact.belief.set(exact.prior);
    if (!same) {
      held.belief.set(held.prior);
    }
  }

  Belief posterior() {
    return exact.belief;
  }

  /** A copy of the policy's belief, valid until the next call. */
  Belief shown() {
    shown.set(held.belief);
    return shown;
  }

  /** The policy's belief in one of the truth's scenarios; zero if its model has others. */
  double inScenario(int scenario) {
    return modelIsTrue ? held.belief.probability(scenario) : 0;
  }

  void update(int t, double[] state, double[] control, double[] observation) {
    if (needsPosterior) {
      exact.plant.explain(t, state, control, observation, exact.evidence);
      exact.belief.condition(exact.evidence);
    }
    if (!same) {
      held.plant.explain(t, state, control, observation, held.evidence);
      rule.update(held.belief, held.evidence);
    }
  }

  private static final class Learner {
    final Plant plant;
    final Belief prior;
    final Belief belief;
    final Evidence evidence;

    Learner(Problem problem, Plant plant) {
      this.plant = plant;
      prior = Belief.priorOf(problem);
      belief = prior.copy();
      evidence = new Evidence(prior.size());
    }
  }
}
