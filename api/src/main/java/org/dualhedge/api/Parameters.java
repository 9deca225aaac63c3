package org.dualhedge.api;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A problem's continuous unknowns θ. Each episode draws them once, independently of one another and
 * of the scenario. Immutable.
 */
public interface Parameters {
  /** A name for each. */
  List<String> names();

  /** Draws values from their laws. */
  double[] draw(RandomGenerator random);

  /**
   * The problem in which they are known to have the given values. It has the same scenarios, and a
   * {@linkplain Problem#knownOptimum known optimum} for each.
   *
   * @throws InvalidInputException unless there is a finite value for each
   */
  Problem given(double[] values);

  /**
   * The rest of the episode as a problem without parameters, whose scenarios are drawn from the
   * posterior. Its time zero is t, and it starts at the estimate.
   *
   * <p>Each of the original scenarios becomes the same number of consecutive ones. They have the
   * mean and the covariance of its posterior, and the first and likeliest is the mean itself.
   *
   * @throws InvalidInputException if the problem has no decision at that time
   */
  Problem asScenarios(int t, InformationState known);

  /**
   * The exact posterior, for one thread. It weighs the listed scenarios by a rule without memory.
   */
  Learner newFilter(BeliefModel rule);
}
