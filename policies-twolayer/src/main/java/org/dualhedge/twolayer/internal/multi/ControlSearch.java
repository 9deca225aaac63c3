package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Searches around a control for the one with the least regret over this step and the later ones.
 */
final class ControlSearch {
  /** About how many controls are tried in each direction. */
  private static final int TRIALS = 5;

  /** A stride, as a share of the longest probe that could pay. */
  private static final double STRIDE = 0.2;

  /** A thorough search tries about this many probes before it refines one. */
  private static final int SCANNED = 8;

  private final StepCost step;
  private final double[] guess;
  private final double stake;

  /** As {@link Uncertainty#information}, if the base policy probes. */
  private final @Nullable DMatrixRMaj information;

  /** Starts from the base policy's control. */
  ControlSearch(Planning planning, ProbeTuning tuning) {
    step = planning.now();
    guess = planning.firstGuess(tuning);
    stake = planning.policy().stake();
    information = stake > 0 ? planning.policy().uncertainty().information() : null;
  }

  /** The base policy's control. */
  double[] guess() {
    return guess;
  }

  /** What the base policy expects doubt to cost; zero if it cannot tell. */
  double stake() {
    return stake;
  }

  /** The ratio of signal to noise in the step that the guess leads to; zero if it cannot tell. */
  double signalToNoise() {
    if (information == null) {
      return 0;
    }
    double[] whole = Arrays.copyOf(guess, guess.length + 1);
    whole[guess.length] = 1;
    return product(information, whole, guess, 1);
  }

  /** About how many controls a search tries. */
  int trials() {
    return TRIALS * lines();
  }

  private int lines() {
    return Math.min(Directions.MOST, guess.length);
  }

  /** Tries each direction's mirror image, and then searches along it. */
  double[] refine(ToDoubleFunction<double[]> later) {
    return search(guess, later, 0);
  }

  /** As {@link #refine} twice, after a scan for other valleys, since the regret is not convex. */
  double[] explore(ToDoubleFunction<double[]> later) {
    return search(search(guess, later, SCANNED / lines() / 2), later, 0);
  }

  private double[] search(double[] start, ToDoubleFunction<double[]> later, int scanned) {
    LineSearch search = new LineSearch(step, later, start);
    double reach = Math.sqrt(2 * (information == null ? search.room() : stake));
    if (!(reach > 0 && reach < Double.POSITIVE_INFINITY)) {
      return start;
    }
    for (double[] direction :
        Directions.principal(information == null ? step.curvature() : information, step)) {
      double[] origin = search.best();
      double sharpness = information == null ? 0 : product(information, direction, direction, 0);
      if (information != null && sharpness > 0) {
        // The same information from the other side, unless that is out of reach.
        double[] mirror =
            Vectors.along(
                origin, direction, -2 * product(information, direction, origin, 1) / sharpness);
        if (step.of(mirror) < step.of(origin) + stake / 2) {
          search.consider(mirror);
        }
      }
      for (int k = 1; k <= scanned; k++) {
        search.consider(Vectors.along(origin, direction, reach * k / scanned));
        search.consider(Vectors.along(origin, direction, -reach * k / scanned));
      }
      search.search(
          direction,
          Math.min(STRIDE * reach / Math.sqrt(lines()), 1 / Math.sqrt(Math.max(0, 4 * sharpness))));
    }
    return search.best();
  }

  /** direction′Λ[point; last], where a short direction is filled with a zero. */
  private static double product(DMatrixRMaj form, double[] direction, double[] point, double last) {
    double[] whole = Arrays.copyOf(point, point.length + 1);
    whole[point.length] = last;
    double sum = 0;
    for (int row = 0; row < direction.length; row++) {
      sum += direction[row] * Matrices.rowTimes(form, row, whole);
    }
    return sum;
  }
}
