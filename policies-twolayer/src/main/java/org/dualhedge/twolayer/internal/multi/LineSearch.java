package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * Improves a control by searches along lines within the limits, given its regret over all steps.
 */
final class LineSearch {
  private static final int MOST_STRIDES = 4;

  /** Controls that differ by less than this share of a stride are the same. */
  private static final double SAME = 0.05;

  /** How far along a line a control lies, and its regret. */
  private record Point(double at, double regret) {}

  private final StepCost step;
  private final ToDoubleFunction<double[]> later;
  private double[] best;
  private double least;

  /** Starts from a control, given this step's regret and that of the later steps. */
  LineSearch(StepCost step, ToDoubleFunction<double[]> later, double[] start) {
    this.step = step;
    this.later = later;
    best = start.clone();
    least = regret(start);
  }

  double[] best() {
    return best;
  }

  /** The regret of the best control, beyond this step's least. */
  double room() {
    return least - step.least();
  }

  /** Moves to a control, or as near as the limits allow, if that is better. It keeps the array. */
  void consider(double[] control) {
    step.limits().clip(control);
    if (!Arrays.equals(control, best)) {
      visit(control);
    }
  }

  /**
   * Strides along a direction of unit length under H̄ while the regret falls, then moves to the
   * vertex of a parabola through three points, and takes the parabola's word for its regret.
   */
  void search(double[] direction, double stride) {
    double[] origin = best;
    Point middle = new Point(0, least);
    Point ahead = stride(origin, direction, middle, stride);
    Point behind = middle;
    if (!(ahead.regret < middle.regret)) {
      stride = -stride;
      behind = ahead;
      ahead = stride(origin, direction, middle, stride);
    }
    for (int k = 0; k < MOST_STRIDES && ahead.regret < middle.regret; k++) {
      behind = middle;
      middle = ahead;
      ahead = stride(origin, direction, middle, stride);
    }
    if (ahead.regret < middle.regret) {
      return;
    }
    if (ahead.at == middle.at || behind.at == middle.at) {
      // The best point so far is at a limit, so the third one is taken inside.
      Point inside = ahead.at == middle.at ? behind : ahead;
      behind = middle;
      ahead = inside;
      middle = stride(origin, direction, behind, (ahead.at - behind.at) / 3);
    }
    double slope = (middle.regret - behind.regret) / (middle.at - behind.at);
    double bend =
        ((ahead.regret - middle.regret) / (ahead.at - middle.at) - slope) / (ahead.at - behind.at);
    double vertex = (behind.at + middle.at - slope / bend) / 2;
    if (bend > 0 && (vertex - behind.at) * (vertex - ahead.at) < 0) {
      double foreseen =
          behind.regret + (vertex - behind.at) * (slope + bend * (vertex - middle.at));
      if (foreseen < least) {
        least = foreseen;
        best = Vectors.along(origin, direction, vertex);
        step.limits().clip(best);
      }
    }
  }

  /** The point one stride on, or the same point if the limits leave no room. */
  private Point stride(double[] origin, double[] direction, Point from, double stride) {
    double at = from.at + stride;
    double[] control = Vectors.along(origin, direction, at);
    if (step.limits().clip(control)) {
      double[] previous = Vectors.along(origin, direction, from.at);
      step.limits().clip(previous);
      at = from.at + Math.copySign(Math.sqrt(2 * step.distance(control, previous)), stride);
    }
    return Math.abs(at - from.at) > SAME * Math.abs(stride) ? new Point(at, visit(control)) : from;
  }

  private double visit(double[] control) {
    double regret = regret(control);
    if (regret < least) {
      least = regret;
      best = control;
    }
    return regret;
  }

  private double regret(double[] control) {
    return step.of(control) + later.applyAsDouble(control);
  }
}
