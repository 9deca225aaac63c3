package org.dualhedge.pha;

import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;

/**
 * Alternates a backward pass over all scenarios jointly with the nominal forward pass. There are no
 * multipliers, so no stage can lose convexity.
 */
final class DirectMethod {
  /** The most passes that the safeguard takes. */
  static final int SAFEGUARD_PASSES = 500;

  private static final int PATIENCE = 60;
  private static final int UNDAMPED_PASSES = 20;
  private static final double SHORTEST_STEP = 1.0 / 64;

  private final Problem problem;
  private final ScenarioSolver solver;
  private final GainSchedule gains;
  private final GainSchedule proposal;
  private final GainNorm norm;
  private final Progress progress;

  DirectMethod(
      Problem problem,
      ScenarioSolver solver,
      GainSchedule gains,
      GainNorm norm,
      Progress progress) {
    this.norm = norm;
    this.problem = problem;
    this.solver = solver;
    this.gains = gains;
    this.progress = progress;
    proposal = solver.newSchedule();
  }

  /**
   * Improves the gains. Gains and beliefs can chase each other, so after the first few, a pass that
   * moves no less than the one before halves the share of each move that is taken.
   *
   * @param firstBeliefs those along the nominal trajectory of the present gains
   */
  Stop solve(
      Start start,
      NominalTrajectory nominal,
      List<Belief> firstBeliefs,
      int passes,
      double squaredSize) {
    int from = start.time();
    progress.watch(passes, PATIENCE, gains.horizon() - from, squaredSize);
    double step = 1;
    double previous = Double.POSITIVE_INFINITY;
    Stop stop = null;
    for (int pass = 1; stop == null; pass++) {
      proposal.set(from, gains);
      List<Belief> beliefs = pass == 1 ? firstBeliefs : nominal.follow(from, gains);
      solver.solveJointly(from, start.state(), beliefs, start.workersFor(problem, 1), proposal);
      double squaredChange = move(from, step);
      stop = progress.record(squaredChange, 0);
      if (stop == Stop.DIVERGED) {
        throw new NumericalFailureException(
            "the direct method diverged: no one feedback steadies every scenario");
      }
      if (stop != null) {
        gains.set(from, proposal);
      } else if (pass > UNDAMPED_PASSES && squaredChange >= previous) {
        step = Math.max(SHORTEST_STEP, step / 2);
      }
      previous = squaredChange;
    }
    return stop;
  }

  /**
   * Moves the gains part of the way to the proposal, and returns the whole way's squared length.
   */
  private double move(int from, double step) {
    double[] current = gains.buffer();
    double[] proposed = proposal.buffer();
    double[] weights = norm.weights();
    double squaredChange = 0;
    for (int at = from * gains.stageSize(); at < current.length; at++) {
      double change = proposed[at] - current[at];
      current[at] += step * change;
      squaredChange += weights[at] * change * change;
    }
    return squaredChange;
  }
}
