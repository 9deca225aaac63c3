package org.dualhedge.lqg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The Riccati solution of a plant some of whose inputs are {@linkplain Holds held}. A stage depends
 * only on its plant, its holds and the stage after it, so the solved stages form a tree that grows
 * backward from the horizon. Holds that recur, as they do from one plan to the next, are looked up
 * there, which affects the time taken and never the answer. Mutable workspace.
 */
final class HeldTable {
  /** A slope below this share of the terms that it sums is round-off. */
  private static final double ROUND_OFF = 1e-12;

  /** About how many numbers the trees of all scenarios may hold, beyond the stages in use. */
  private static final double MOST_REMEMBERED = 1e6;

  /** H, F, K and Γ at one time, over z = [x; 1]. */
  private static final class Step {
    final double[] holds;
    final DMatrixRMaj h;
    final DMatrixRMaj f;
    final DMatrixRMaj k;
    final DMatrixRMaj gamma;

    /** The stages that were solved from this one, all for {@link #earlierPlant}. */
    final List<Step> earlier = new ArrayList<>(2);

    @Nullable Dynamics earlierPlant;

    /** Copies the recursion's matrices. */
    Step(double[] holds, MatrixRecursion recursion, DMatrixRMaj gain) {
      this.holds = holds;
      h = recursion.curvature().copy();
      f = recursion.slope().copy();
      k = gain.copy();
      gamma = recursion.costToGo().copy();
    }
  }

  private final int horizon;
  private final int states;
  private final Dynamics[] plants;
  private final MatrixRecursion recursion;
  private final DMatrixRMaj gain;

  /** The stages in use, with the root of the tree at the horizon. */
  private final Step[] steps;

  /** How many stages may be solved between two prunings of the tree. */
  private final long room;

  private long solved;

  HeldTable(LqgModel model) {
    horizon = model.horizon();
    states = model.stateSize();
    Limits.requireMemory("horizon", size(model));
    room = (long) (MOST_REMEMBERED / model.scenarios() / (size(model) / horizon));
    plants = new Dynamics[horizon + 1];
    Arrays.fill(plants, model.stage(horizon).dynamics().get(0));
    recursion =
        new MatrixRecursion(
            new Regulators(t -> plants[t], t -> model.stage(t).costs(), true, model.discount()),
            horizon);
    gain = recursion.slope().createLike();
    steps = new Step[horizon + 1];
    Arrays.fill(steps, new Step(new double[0], recursion, gain));
  }

  /** About how many numbers a table takes, with the plans that are made from it. */
  static double size(LqgModel model) {
    return model.horizon() * Math.pow(model.stateSize() + model.controlSize() + 6.0, 2);
  }

  /** Chooses the plant for each time from the given one. */
  void setPlants(int from, IntFunction<Dynamics> plantAt) {
    for (int t = from; t < horizon; t++) {
      plants[t] = plantAt.apply(t);
    }
  }

  Dynamics plant(int t) {
    return plants[t];
  }

  /**
   * Solves back to a time.
   *
   * @throws ArithmeticException if the cost-to-go overflows
   */
  void solve(int from, Holds holds) {
    for (int t = horizon - 1; t >= from; t--) {
      steps[t] = findOrSolve(t, holds);
    }
    if (solved > room) {
      prune(from);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private Step findOrSolve(int t, Holds holds) {
    Step later = steps[t + 1];
    if (later.earlierPlant != plants[t]) {
      later.earlier.clear();
      later.earlierPlant = plants[t];
    }
    for (int i = later.earlier.size() - 1; i >= 0; i--) {
      if (holds.are(t, later.earlier.get(i).holds)) {
        return later.earlier.get(i);
      }
    }
    if (solved > room) {
      later.earlier.clear();
    }
    recursion.costToGo().setTo(later.gamma);
    recursion.expandFinite(t);
    holds.solve(t, recursion.curvature(), recursion.slope(), gain);
    recursion.follow(t, gain);
    Step step = new Step(holds.at(t), recursion, gain);
    later.earlier.add(step);
    solved++;
    return step;
  }

  /** Forgets all stages but those in use. */
  private void prune(int from) {
    for (int t = horizon; t > from; t--) {
      steps[t].earlier.clear();
      steps[t].earlier.add(steps[t - 1]);
    }
    steps[from].earlier.clear();
    Arrays.fill(steps, 0, from, steps[horizon]);
    solved = 0;
  }

  /** Writes u = −Kz. */
  void control(int t, double[] state, double[] control) {
    DMatrixRMaj k = steps[t].k;
    for (int i = 0, at = 0; i < k.numRows; i++, at++) {
      double sum = 0;
      for (int j = 0; j < states; j++) {
        sum -= k.data[at++] * state[j];
      }
      control[i] = sum - k.data[at];
    }
  }

  /** δ′Hδ, twice what it costs to depart by δ from the best control. */
  double excess(int t, double[] departure) {
    double sum = 0;
    for (int i = 0; i < departure.length; i++) {
      sum += departure[i] * Matrices.rowTimes(steps[t].h, i, departure);
    }
    return sum;
  }

  /** One entry of Hu + Fz, the cost's derivative in an input; zero if it is round-off. */
  double slope(int t, int input, double[] state, double[] control) {
    Step step = steps[t];
    double sum = step.f.get(input, states);
    double size = Math.abs(sum);
    for (int j = 0; j < states + control.length; j++) {
      double term =
          j < states
              ? step.f.unsafe_get(input, j) * state[j]
              : step.h.unsafe_get(input, j - states) * control[j - states];
      sum += term;
      size += Math.abs(term);
    }
    return Math.abs(sum) > ROUND_OFF * size ? sum : 0;
  }
}
