package org.dualhedge.api;

import java.util.function.Function;

/**
 * A way of learning, for real steps and for the nominal steps of a plan. Threads share it, so it
 * remembers nothing itself; each episode has a {@link Learner}.
 *
 * <p>The simplest kind is a rule that changes the belief by one observation's evidence, which is
 * the one method to implement. For a model that needs more, such as earlier observations, the
 * controls or the time, write a learner and use {@link #withMemory}.
 */
@FunctionalInterface
public interface BeliefModel {
  /** Exact Bayes' rule. */
  BeliefModel BAYES =
      new BeliefModel() {
        @Override
        public void update(Belief belief, Evidence evidence) {
          belief.condition(evidence);
        }

        @Override
        public boolean isExact() {
          return true;
        }
      };

  /** Learns nothing, which turns revised progressive hedging into the classical algorithm. */
  BeliefModel FROZEN =
      new BeliefModel() {
        @Override
        public void update(Belief belief, Evidence evidence) {}

        @Override
        public boolean learns() {
          return false;
        }
      };

  /**
   * Changes the belief in place. A scenario whose probability and prior are both zero must stay
   * impossible.
   *
   * @throws UnsupportedProblemException if the model {@linkplain #hasMemory has memory}
   */
  void update(Belief belief, Evidence evidence);

  /** The model whose learners the given function makes, a new one at each call. */
  static BeliefModel withMemory(Function<Problem, Learner> learners) {
    return new LearnerModel(learners);
  }

  /**
   * A learner for the problem, for use by one thread. By default it is the problem's filter, with
   * this rule in the place of Bayes': it follows the transitions, reads the sensors and learns the
   * parameters.
   */
  default Learner newLearner(Problem problem) {
    return problem.newFilter(this);
  }

  /**
   * How far the filter believes an observation, from 0 to 1, when it updates the estimate and the
   * parameters. It must not rise with the distance. The arguments are as in {@link Evidence}.
   */
  default double readingWeight(int dimension, double squaredDistance) {
    return 1;
  }

  /** The chance at each step that the filter takes the parameters to be drawn again. */
  default double redrawChance() {
    return 0;
  }

  /** Whether it needs more than {@link #update} is told, and so works only through a learner. */
  default boolean hasMemory() {
    return false;
  }

  /**
   * Whether its belief is the exact posterior. Optimal policies and some short cuts rely on that.
   */
  default boolean isExact() {
    return false;
  }

  /** Whether its belief can change at all. */
  default boolean learns() {
    return true;
  }
}
