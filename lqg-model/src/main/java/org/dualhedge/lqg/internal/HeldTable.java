package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The Riccati solution of a plant some of whose inputs are {@linkplain Holds held}. A stage is
 * solved again only if its plant or its holds, or those of a later stage, have changed, so what was
 * solved before affects the time taken and never the answer. Mutable workspace.
 */
final class HeldTable {
  /** A slope below this share of the terms that it sums is round-off. */
  private static final double ROUND_OFF = 1e-12;

  /** H, F, K and Γ at one time, over z = [x; 1]. */
  private record Step(DMatrixRMaj h, DMatrixRMaj f, DMatrixRMaj k, DMatrixRMaj gamma) {}

  private final int horizon;
  private final int states;
  private final Step[] steps;
  private final Dynamics[] plants;
  private final Holds solvedFor;
  private final MatrixRecursion recursion;

  /** The first of the stages that are solved. */
  private int solvedFrom;

  HeldTable(LqgModel model) {
    horizon = model.horizon();
    states = model.stateSize();
    int inputs = model.controlSize();
    Limits.requireMemory("horizon", size(model));
    steps = new Step[horizon];
    Arrays.setAll(
        steps,
        t ->
            new Step(
                new DMatrixRMaj(inputs, inputs),
                new DMatrixRMaj(inputs, states + 1),
                new DMatrixRMaj(inputs, states + 1),
                new DMatrixRMaj(states + 1, states + 1)));
    plants = new Dynamics[horizon + 1];
    Arrays.fill(plants, model.stage(horizon).dynamics().get(0));
    solvedFor = new Holds(model);
    solvedFrom = horizon;
    recursion =
        new MatrixRecursion(
            new Regulators(t -> plants[t], t -> model.stage(t).costs(), true, model.discount()),
            horizon);
  }

  /** About how many numbers a table takes, with the plans that are made from it. */
  static double size(LqgModel model) {
    return model.horizon() * Math.pow(model.stateSize() + model.controlSize() + 6.0, 2);
  }

  /** Chooses the plant for each time from the given one. */
  @SuppressWarnings("ReferenceEquality")
  void setPlants(int from, IntFunction<Dynamics> plantAt) {
    for (int t = from; t < horizon; t++) {
      Dynamics plant = plantAt.apply(t);
      if (plant != plants[t]) {
        plants[t] = plant;
        solvedFrom = Math.max(solvedFrom, t + 1);
      }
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
    for (int t = from; t < horizon; t++) {
      if (solvedFor.take(t, holds)) {
        solvedFrom = Math.max(solvedFrom, t + 1);
      }
    }
    if (solvedFrom == horizon) {
      recursion.restart();
    } else {
      recursion.costToGo().setTo(steps[solvedFrom].gamma);
    }
    for (int t = solvedFrom - 1; t >= from; t--) {
      Step step = steps[t];
      recursion.expand(t);
      step.h.setTo(recursion.curvature());
      step.f.setTo(recursion.slope());
      if (MatrixFeatures_DDRM.hasUncountable(step.h)
          || MatrixFeatures_DDRM.hasUncountable(step.f)) {
        throw new ArithmeticException("the cost-to-go has grown past the range of floating point");
      }
      Matrices.symmetrise(step.h);
      holds.solve(t, step.h, step.f, step.k);
      recursion.follow(t, step.k);
      step.gamma.setTo(recursion.costToGo());
      solvedFrom = t;
    }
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
