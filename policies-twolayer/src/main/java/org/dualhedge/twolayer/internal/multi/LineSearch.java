package org.dualhedge.twolayer.internal.multi;

import static org.dualhedge.twolayer.internal.multi.Directions.along;

import java.util.function.ToDoubleFunction;
import org.dualhedge.lqg.StepRegret;

/** Improves a control by searches along lines, given its expected regret over all steps. */
final class LineSearch {
  private static final int MOST_STRIDES = 4;

  private final StepRegret step;
  private final ToDoubleFunction<double[]> later;
  private double[] best;
  private double least;

  /** Starts from a control, given this step's regret and that of the later steps. */
  LineSearch(StepRegret step, ToDoubleFunction<double[]> later, double[] start) {
    this.step = step;
    this.later = later;
    best = start.clone();
    least = regret(start);
  }

  double[] best() {
    return best;
  }

  /** The regret that a better control could save at most. */
  double room() {
    return least - step.least();
  }

  /** Moves to origin + length·direction if that is better. */
  void consider(double[] origin, double[] direction, double length) {
    double[] control = along(origin, direction, length);
    if (step.of(control) < least) {
      visit(control);
    }
  }

  /** Strides along a direction while the regret falls, then tries the vertex of a parabola. */
  void search(double[] direction, double stride) {
    double[] origin = best;
    double atMiddle = least;
    double atAhead = visit(along(origin, direction, stride));
    double atBehind = atAhead < atMiddle ? atMiddle : visit(along(origin, direction, -stride));
    double middle = 0;
    if (!(atAhead < atMiddle) && atBehind < atMiddle) {
      stride = -stride;
      atAhead = atBehind;
    }
    for (int k = 0; k < MOST_STRIDES && atAhead < atMiddle; k++) {
      middle += stride;
      atBehind = atMiddle;
      atMiddle = atAhead;
      atAhead = visit(along(origin, direction, middle + stride));
    }
    double bend = atAhead + atBehind - 2 * atMiddle;
    if (atAhead >= atMiddle && bend > 0 && bend < Double.POSITIVE_INFINITY) {
      visit(along(origin, direction, middle + stride * (atBehind - atAhead) / (2 * bend)));
    }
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
    double regret = step.of(control) + later.applyAsDouble(control);
    return Double.isNaN(regret) ? Double.POSITIVE_INFINITY : regret;
  }
}
