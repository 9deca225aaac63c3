package org.dualhedge.api;

import org.dualhedge.api.internal.Ties;

/** The learner of a belief model without memory: it keeps the belief and the last state. */
final class RuleLearner implements Learner {
  private final BeliefModel rule;
  private final Plant plant;
  private final Belief belief;
  private final Evidence evidence;
  private final double[] state;

  RuleLearner(Problem problem, BeliefModel rule) {
    this.rule = rule;
    plant = problem.newPlant();
    belief = Belief.priorOf(problem);
    evidence = new Evidence(belief.size());
    state = problem.initialState();
  }

  @Override
  public void start(Belief belief, double[] state) {
    this.belief.set(belief);
    moveTo(state);
  }

  @Override
  public void observe(int t, double[] control, double[] observation) {
    if (rule.learns()) {
      plant.explain(t, state, control, observation, evidence);
      Ties.restore(belief, evidence);
      rule.update(belief, evidence);
    }
    moveTo(observation);
  }

  private void moveTo(double[] observation) {
    for (int j = 0; j < state.length; j++) {
      state[j] = observation[j];
    }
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
