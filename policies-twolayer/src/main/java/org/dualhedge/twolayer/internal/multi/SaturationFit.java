package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Makes an {@link Ensemble}'s action values account for the limits. It fits a {@link
 * SaturationCost} by turns: trajectories show where the control saturates, and the {@link
 * SaturationRecursion} changes the action values that they follow. A turn that raises the cost
 * makes the next ones shorter, and the best fit is kept. Immutable.
 */
final class SaturationFit {
  /** The most turns and the trajectories for a whole episode, which is fitted only once. */
  private static final int EPISODE_TURNS = 60;

  private static final int EPISODE_TRAJECTORIES = 256;

  /** An episode's trajectories are cut back so that they hold no more numbers than this. */
  private static final double MOST_ENTRIES = 2e6;

  private static final int TURNS = 4;
  private static final int TRAJECTORIES = 16;

  /** The turns stop once one changes the cost by less than this share of a step's. */
  private static final double TOLERANCE = 0.02;

  private final TrajectoryNoise noise;
  private final double tolerance;

  SaturationFit(Problem problem, double costPerStep) {
    noise = new TrajectoryNoise(problem, TRAJECTORIES);
    tolerance = TOLERANCE * costPerStep;
  }

  /** Fits the cost over a long window, with no first guess. */
  SaturationCost overEpisode(ScenarioTrajectory trajectory, ProbeTuning tuning) {
    Ensemble ensemble = trajectory.ensemble;
    Problem problem = ensemble.window().problem();
    double entries =
        (ensemble.window().depth() + 1.0) * ensemble.size() * (problem.stateSize() + 1);
    TrajectoryNoise many =
        new TrajectoryNoise(problem, Math.min(EPISODE_TRAJECTORIES, MOST_ENTRIES / entries));
    return fit(
        trajectory,
        new VisitedStates(trajectory, many, tuning),
        SaturationCost.none(ensemble),
        EPISODE_TURNS);
  }

  /** Improves a guess for one decision, and leaves the ensemble with the result's action values. */
  SaturationCost improve(ScenarioTrajectory trajectory, SaturationCost guess, ProbeTuning tuning) {
    return fit(trajectory, new VisitedStates(trajectory, noise, tuning), guess, TURNS);
  }

  private SaturationCost fit(
      ScenarioTrajectory trajectory, VisitedStates visits, SaturationCost guess, int turns) {
    SaturationRecursion recursion = new SaturationRecursion(trajectory.ensemble);
    SaturationCost best = guess;
    @Nullable SaturationCost current = guess;
    recursion.adopt(guess);
    try {
      double least = visits.simulate(guess);
      double before = least;
      double share = 1;
      for (int turn = 0; turn < turns; turn++) {
        SaturationCost fitted = recursion.fit(visits, guess);
        current = share < 1 ? current.towards(fitted, share) : fitted;
        if (share < 1) {
          recursion.adopt(current);
        }
        double cost = visits.simulate(guess);
        if (cost <= least) {
          best = current;
          least = cost;
        }
        if (!(Math.abs(cost - before) > share * tolerance)) {
          break;
        }
        share = cost < before ? Math.min(1, 1.5 * share) : share / 2;
        before = cost;
      }
    } catch (ArithmeticException e) {
      // The limits cannot hold an unstable plant on this turn's trajectories, so it is no better.
      current = null;
    }
    if (!best.equals(current)) {
      recursion.adopt(best);
    }
    trajectory.reviewValues();
    return best;
  }
}
