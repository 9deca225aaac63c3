package org.dualhedge.api;

/**
 * All that is known at one moment of an episode. What the getters give is valid until the next
 * step, and is not to be changed.
 */
public interface InformationState {
  /** The probability of each scenario. */
  Belief belief();

  /** The best estimate of the state; the state itself, where that is measured exactly. */
  double[] estimate();

  /** A copy of everything, from which a {@link Learner} of the same belief model can go on. */
  double[] save();
}
