package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.Belief;

/**
 * Steps a nominal trajectory among the members of a {@link RepresentativeScenarios}, and learns
 * along it.
 */
interface Transitions {
  /**
   * Whether a step can run midway between two members, which needs Bayes' rule and a linear plant.
   */
  boolean offersMidway();

  /** Goes back to what is known at the decision. */
  void rewind();

  /** The live state. */
  double[] state();

  /** The live belief in the members. */
  Belief belief();

  /**
   * Moves the state and the belief on. With {@code one == other} the step is that member's, and
   * otherwise it runs midway between the two.
   *
   * @return √(f₁f₂)/q, where f₁ and f₂ are the two members' densities of the step and q is the one
   *     that it was drawn from; zero if the trajectory cannot go on
   */
  double step(int t, int one, int other, double[] control, double[] noise);
}
