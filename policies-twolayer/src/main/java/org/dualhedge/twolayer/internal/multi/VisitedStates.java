package org.dualhedge.twolayer.internal.multi;

/**
 * The states that plain trajectories of the {@link BasePolicy} visit in a window, and their cost.
 * It holds workspace.
 */
final class VisitedStates {
  private final Ensemble ensemble;
  private final ScenarioTrajectory trajectory;
  private final BasePolicy policy;
  private final ProbeTuning tuning;
  private final Sample sample;
  private final double[] estimate;
  private final double[] best;

  /** By step: each trajectory's weight for each member, and that member's estimate. */
  private final double[][] weights;

  private final double[][] estimates;

  VisitedStates(ScenarioTrajectory trajectory, TrajectoryNoise noise, ProbeTuning tuning) {
    this.trajectory = trajectory;
    this.tuning = tuning;
    ensemble = trajectory.ensemble;
    Window window = ensemble.window();
    policy = new BasePolicy(window, trajectory);
    sample = trajectory.plainSample(noise);
    estimate = new double[window.problem().stateSize()];
    best = new double[window.problem().controlSize()];
    weights = new double[window.depth() + 1][size() * ensemble.size()];
    estimates = new double[window.depth() + 1][size() * ensemble.size() * estimate.length];
  }

  /**
   * Runs the trajectories with the ensemble's present action values.
   *
   * @param last gives the cost of the state in which the window ends
   * @return the mean cost, up to a constant
   */
  double simulate(SaturationCost last) {
    Window window = ensemble.window();
    trajectory.rewind();
    policy.act(0, tuning);
    double[] first = policy.control().clone();
    double cost = 0;
    for (int n = 0; n < size(); n++) {
      trajectory.rewind();
      double weight = sample.weight(n);
      double discount = 1;
      for (int k = 0; k <= window.depth(); k++) {
        if (k > 0) {
          policy.act(k, trajectory.doubt() > Members.RULED_OUT ? tuning : ProbeTuning.NONE);
        }
        double[] control = k > 0 ? policy.control() : first;
        cost += discount * record(k, n, weight, control);
        weight *= trajectory.step(k, sample, n, control);
        discount *= window.discount();
      }
      cost += discount * weight * last.atEnd(trajectory.estimates, trajectory.probabilities);
    }
    return cost;
  }

  /** Notes where the trajectory stands, and returns the weighted regret against no limits. */
  private double record(int k, int n, double weight, double[] control) {
    int t = ensemble.window().time() + k;
    double regret = 0;
    for (int i = 0; i < ensemble.size(); i++) {
      double[] own = trajectory.estimates[i];
      int at = n * ensemble.size() + i;
      weights[k][at] = weight * trajectory.probabilities[i];
      if (weights[k][at] > 0) {
        System.arraycopy(own, 0, estimates[k], at * own.length, own.length);
        ensemble.unlimited(i).control(t, own, best);
        regret += weights[k][at] * ensemble.unlimited(i).distance(t, control, best);
      }
    }
    return regret;
  }

  /** The number of trajectories. */
  int size() {
    return sample.size();
  }

  /** The probability of trajectory n together with that member at step k. */
  double weight(int k, int n, int member) {
    return weights[k][n * ensemble.size() + member];
  }

  /** The member's estimate there, in an array that the next call overwrites. */
  double[] estimate(int k, int n, int member) {
    System.arraycopy(
        estimates[k],
        (n * ensemble.size() + member) * estimate.length,
        estimate,
        0,
        estimate.length);
    return estimate;
  }
}
