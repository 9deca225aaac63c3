package org.dualhedge.twolayer.internal.multi;

/** Imagined steps through a {@link Window}, with learning on the way. It holds workspace. */
interface Trajectory {
  /**
   * What each of the trajectories on that noise takes to be true, for an estimate of the regret.
   */
  Sample sample(TrajectoryNoise noise);

  /** Goes back to what is known at the decision. */
  void rewind();

  /** The live cost of step k, where the trajectory now stands. */
  StepCost cost(int k);

  /** Writes what is unknown there, or returns false if it has no such description. */
  boolean describe(int k, ProbeTuning tuning, Uncertainty unknown);

  /**
   * Takes step k as the sample's trajectory n does.
   *
   * @return the factor by which that trajectory's weight changes; zero if it cannot go on
   */
  double step(int k, Sample sample, int n, double[] control);

  /** A measure of the doubt that is left, in which the regret still to come is roughly linear. */
  double doubt();

  /** About how many multiplications a step takes, with the base policy's decision. */
  double work();
}
