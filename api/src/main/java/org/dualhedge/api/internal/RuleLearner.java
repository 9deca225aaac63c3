package org.dualhedge.api.internal;

import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioChain;
import org.jspecify.annotations.Nullable;

/**
 * The learner of a belief model without memory: it keeps the belief and the last state. Under
 * transitions it is the Markov filter, which conditions on the step and then predicts the next
 * scenario.
 */
public final class RuleLearner implements Learner {
  private final BeliefModel rule;
  private final Plant plant;
  private final @Nullable ScenarioChain chain;
  private final Belief belief;
  private final BeliefUpdate update;
  private final double[] state;

  /** A learner that has started from the prior and the initial state. */
  public RuleLearner(Problem problem, BeliefModel rule) {
    this.rule = rule;
    plant = problem.newPlant();
    chain = problem.transitions().orElse(null);
    belief = Belief.priorOf(problem);
    update = new BeliefUpdate(rule, belief);
    state = problem.initialState();
  }

  @Override
  public void start(Belief belief, double[] state) {
    this.belief.set(belief);
    ShortVectors.copy(state, this.state);
    update.forget();
  }

  @Override
  public void observe(int t, double[] control, double[] observation) {
    if (rule.learns()) {
      plant.explain(t, state, control, observation, update.evidence());
      update.apply(belief);
    }
    if (chain != null) {
      chain.predict(belief);
    }
    ShortVectors.copy(observation, state);
  }

  @Override
  public Belief belief() {
    return belief;
  }

  @Override
  public double[] estimate() {
    return state;
  }

  @Override
  public boolean isSurprised() {
    return update.isSurprising();
  }

  @Override
  public void set(InformationState other) {
    start(other.belief(), other.estimate());
  }

  @Override
  public double[] save() {
    return belief.memory().and(Memory.of(state)).save();
  }

  @Override
  public void restore(double[] saved) {
    belief.memory().and(Memory.of(state)).restore(saved);
  }
}
