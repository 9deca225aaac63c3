package org.dualhedge.pha;

import java.util.Arrays;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Setting;
import org.dualhedge.api.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The norm in which errors in the gains are measured. An error δ in the gain from state j to input
 * a costs about hₐδ²xⱼ²/2, beside a cost-to-go of cⱼxⱼ²/2, where h and c are the action value's
 * curvatures. So that entry has the weight hₐ/cⱼ, and the norm is the same in any units of states,
 * inputs and costs.
 */
final class GainNorm {
  /** Gains with a smaller squared norm change no digit of any cost, and may be all round-off. */
  private static final double IMMATERIAL = 1e-16;

  private final int stageSize;
  private final double[] weights;
  private final double[] curvatures;
  private final double leastSquaredSize;

  /** The norm for schedules of the given shape, averaged over the scenarios' {@link Occupancy}. */
  GainNorm(Setting setting, ScenarioSolver solver, GainSchedule shape, double[] shares) {
    Problem problem = setting.problem();
    stageSize = shape.stageSize();
    int inputs = problem.controlSize();
    int columns = stageSize / inputs;
    double[] stage = new double[stageSize];
    curvatures = new double[stageSize];
    boolean scaled = true;
    double[] @Nullable [] given = diagonals(setting, solver, shares);
    for (int i = 0; i < problem.scenarios().size(); i++) {
      double share = shares[i];
      if (share > 0) {
        double[] diagonal = given[i];
        if (diagonal == null) {
          scaled = false;
          diagonal = uniform(problem, solver.curvature(i));
        }
        for (int at = 0; at < stageSize; at++) {
          double h = diagonal[problem.stateSize() + 1 + at / columns];
          double c = diagonal[at % columns];
          stage[at] += h > 0 && c > 0 && Double.isFinite(h / c) ? share * h / c : 0;
          curvatures[at] += share * h;
        }
      }
    }
    weights = new double[shape.buffer().length];
    Arrays.setAll(weights, at -> stage[at % stageSize]);
    leastSquaredSize = scaled ? IMMATERIAL : Double.MIN_NORMAL;
  }

  /** Each diagonal may take a solve of its scenario, unless the scenarios are solved together. */
  private static double[] @Nullable [] diagonals(
      Setting setting, ScenarioSolver solver, double[] shares) {
    Problem problem = setting.problem();
    ScenarioSolver own = problem.newSolver();
    double[] @Nullable [] diagonals = new double[shares.length][];
    Workers workers = problem.transitions().isPresent() ? Workers.SERIAL : setting.workers();
    Start.worthSharing(workers, problem, problem.horizon())
        .forEach(
            shares.length,
            i -> {
              if (shares[i] > 0) {
                diagonals[i] =
                    solver.curvatureDiagonal(i).or(() -> own.curvatureDiagonal(i)).orElse(null);
              }
            });
    return diagonals;
  }

  private static double[] uniform(Problem problem, double curvature) {
    double[] diagonal = new double[problem.stateSize() + 1 + problem.controlSize()];
    Arrays.fill(diagonal, curvature > 0 ? curvature : 1);
    return diagonal;
  }

  /** The live weight of each entry of a schedule's buffer. */
  double[] weights() {
    return weights;
  }

  /**
   * The weights for a move of the implementable gains. A penalty r above the curvature h lets them
   * go only about h/r of the way to their limit in each iteration, so a move counts r/h times.
   */
  double[] weightsOfMoves(double penalty) {
    double[] enlarged = new double[weights.length];
    for (int at = 0; at < enlarged.length; at++) {
      double factor = Math.max(1, penalty / curvatures[at % stageSize]);
      enlarged[at] = weights[at] > 0 ? weights[at] * factor * factor : 0;
    }
    return enlarged;
  }

  /** The mean squared norm of the stages from a time onwards; never zero. */
  double squaredSize(GainSchedule gains, int from) {
    double[] entries = gains.buffer();
    double sum = 0;
    for (int at = from * stageSize; at < entries.length; at++) {
      sum += weights[at] * entries[at] * entries[at];
    }
    return sum / (gains.horizon() - from) + leastSquaredSize;
  }

  /** The squared norm of the difference between two schedules, from a time onwards. */
  double squaredDistance(GainSchedule one, GainSchedule other, int from) {
    double sum = 0;
    for (int at = from * stageSize; at < weights.length; at++) {
      double gap = one.buffer()[at] - other.buffer()[at];
      sum += weights[at] * gap * gap;
    }
    return sum;
  }
}
