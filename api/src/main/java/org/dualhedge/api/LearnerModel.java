package org.dualhedge.api;

import java.util.Objects;
import java.util.function.Function;

/** A belief model that is given by its learners. */
record LearnerModel(Function<Problem, Learner> learners) implements BeliefModel {
  @Override
  public void update(Belief belief, Evidence evidence) {
    throw new UnsupportedProblemException(
        "the belief model has memory, so the policy must plan with Setting.newLearner");
  }

  @Override
  public Learner newLearner(Problem problem) {
    return Objects.requireNonNull(learners.apply(problem), "the belief model made no learner");
  }

  @Override
  public boolean hasMemory() {
    return true;
  }
}
