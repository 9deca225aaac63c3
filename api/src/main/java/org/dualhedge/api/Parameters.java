package org.dualhedge.api;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A problem's continuous unknowns θ. Each episode draws them at its start, independently of the
 * scenario, and they may then drift. Immutable.
 */
public interface Parameters {
  /** A name for each. */
  List<String> names();

  /** Draws values from their laws. */
  double[] draw(RandomGenerator random);

  /** Whether any of them changes during an episode. */
  default boolean drifts() {
    return false;
  }

  /** Turns θ[t] into θ[t+1] in place, with a standard normal draw for each. */
  default void drift(double[] values, double[] normals) {}

  /**
   * Turns a point of the normal law with the given moments into its counterpart in a law of each
   * prior's own shape, in place. So a positive parameter stays positive.
   */
  default void toSupport(double[] values, double[] mean, double[] deviations) {}

  /**
   * As {@link #given(double[])}, with the values at each time. The last ones hold for ever.
   *
   * @throws UnsupportedProblemException if there are several, and the parameters cannot drift
   */
  default Problem givenPath(List<double[]> path) {
    if (path.size() != 1) {
      throw new UnsupportedProblemException("its parameters cannot change during an episode");
    }
    return given(path.get(0));
  }

  /**
   * The problem in which they are known to have the given values. It has the same scenarios, and a
   * {@linkplain Problem#knownOptimum known optimum} for each.
   *
   * @throws InvalidInputException unless there is a finite value for each
   */
  Problem given(double[] values);

  /**
   * The rest of the episode as a problem without parameters, whose scenarios are drawn from the
   * posterior. Its time zero is t, and it starts at the estimate. Its state is seen exactly.
   *
   * <p>Each of the original scenarios becomes the same number of consecutive ones. They have the
   * mean and the covariance of its posterior, and the first and likeliest is the mean itself,
   * before {@link #toSupport}.
   *
   * @throws InvalidInputException if the problem has no decision at that time
   */
  Problem asScenarios(int t, InformationState known);

  /** The posterior, for one thread. It weighs the listed scenarios by a rule without memory. */
  Learner newFilter(BeliefModel rule);
}
