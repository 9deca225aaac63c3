package org.dualhedge.twolayer.internal.multi;

import java.util.function.ToDoubleFunction;

/** Minimises a costly function of a few variables by a parabola along each axis in turn. */
final class CoordinateSearch {
  /** A parabola is trusted for this many strides. */
  private static final double REACH = 2.5;

  /** The evaluations for each axis and stride. */
  static final int TRIALS = 3;

  private final ToDoubleFunction<double[]> function;
  private final double clearGain;
  private double[] best;
  private double least;

  private CoordinateSearch(ToDoubleFunction<double[]> function, int size, double clearGain) {
    this.function = function;
    this.clearGain = clearGain;
    best = new double[size];
    least = function.applyAsDouble(best);
  }

  /**
   * Searches from zero, with a sweep over the axes for each stride.
   *
   * @param clearGain what a move must save, so that sampling error moves nothing
   */
  static double[] minimise(
      ToDoubleFunction<double[]> function, int size, double[] strides, double clearGain) {
    CoordinateSearch search = new CoordinateSearch(function, size, clearGain);
    for (double stride : strides) {
      for (int axis = 0; axis < size; axis++) {
        search.along(axis, stride);
      }
    }
    return search.best;
  }

  private void along(int axis, double stride) {
    double[] origin = best;
    double middle = least;
    double ahead = visit(origin, axis, stride, middle);
    double behind = visit(origin, axis, -stride, middle);
    double slope = (ahead - behind) / 2;
    double move = -slope / Math.max(ahead + behind - 2 * middle, Math.abs(slope) / REACH);
    if (-slope * move / 2 > clearGain) {
      visit(origin, axis, move * stride, middle);
    }
  }

  private double visit(double[] origin, int axis, double move, double atOrigin) {
    double[] point = origin.clone();
    point[axis] += move;
    double value = function.applyAsDouble(point);
    if (value < Math.min(least - clearGain / 2, atOrigin - clearGain)) {
      best = point;
      least = value;
    }
    return value;
  }
}
