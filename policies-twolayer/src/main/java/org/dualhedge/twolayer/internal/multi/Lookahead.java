package org.dualhedge.twolayer.internal.multi;

/**
 * Estimates the regret after one decision along trajectories, on which the {@link BasePolicy} goes
 * on learning and probing. It holds workspace.
 *
 * <p>Regret arises where scenarios are confused, which plain simulation rarely visits. So where it
 * can, each trajectory runs midway between a pair of scenarios, and the chance that they are still
 * confused is carried exactly, as a weight w = Π √(fᵢfⱼ)/q. Here f is a scenario's density of a
 * step, and q the one that it was drawn from. With D = Σ √(pᵢpⱼ) over pairs,
 *
 * <pre>E regret[t] = Σ √(pᵢpⱼ) · E[ w[t] · regret[t] / D[t] | midway between i and j ]</pre>
 *
 * <p>That identity needs Bayes' rule, a linear plant and scenarios that never change.
 */
final class Lookahead {
  /** A trajectory ends when this share of its doubt is left. */
  private static final double SETTLED = 0.01;

  /** The base policy's weights are tuned to give good controls, and as a forecast they are high. */
  private static final double FORECAST = 0.7;

  private final Window window;
  private final Trajectory trajectory;
  private final BasePolicy policy;
  private final Sample sample;
  private final int depth;
  private final double startDoubt;
  private long steps;

  /**
   * Follows a sample for at most {@code depth} steps, and takes the base policy's forecast for the
   * rest.
   */
  Lookahead(Window window, Trajectory trajectory, BasePolicy policy, Sample sample, int depth) {
    this.window = window;
    this.trajectory = trajectory;
    this.policy = policy;
    this.sample = sample;
    this.depth = Math.min(depth, window.depth());
    trajectory.rewind();
    startDoubt = trajectory.doubt();
  }

  /**
   * The expected regret of all later steps, if this control is applied now. It is infinite if a
   * trajectory overflows.
   */
  double regretAfter(double[] firstControl, ProbeTuning tuning) {
    double sum = 0;
    try {
      for (int n = 0; n < sample.size(); n++) {
        sum += sample.weight(n) * follow(n, firstControl, tuning);
      }
    } catch (ArithmeticException e) {
      return Double.POSITIVE_INFINITY;
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  private double follow(int n, double[] firstControl, ProbeTuning tuning) {
    trajectory.rewind();
    double[] control = firstControl;
    double weight = 1;
    double sum = 0;
    double rest = 0;
    for (int k = 0; k < depth; k++) {
      steps++;
      weight *= window.discount() * trajectory.step(k, sample, n, control);
      double doubt = trajectory.doubt();
      if (!(weight > 0) || doubt == 0) {
        return sum;
      }
      boolean settled = weight * doubt < SETTLED * startDoubt;
      double share = sample.isMidway() ? weight / doubt : weight;
      sum += share * policy.act(k + 1, settled ? ProbeTuning.NONE : tuning);
      if (settled) {
        return sum;
      }
      control = policy.control();
      rest = share * FORECAST * policy.later();
    }
    return sum + rest;
  }

  /** The mean number of steps in a trajectory that begins with this control. */
  double meanLength(double[] firstControl, ProbeTuning tuning) {
    steps = 0;
    regretAfter(firstControl, tuning);
    return (double) steps / sample.size();
  }
}
