package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Problem;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.numerics.internal.Matrices;

/**
 * Minimises a step's action value plus the {@link RegretForecast} within the limits and the {@link
 * ChanceConstraints}, by projected gradient descent in the metric of H̄, with the step lengths of
 * Barzilai and Borwein (1988). So it probes in every direction in which that pays, all at once.
 * Mutable workspace.
 */
final class ProbeDescent {
  /** Bounds the time of a decision. */
  private static final int MOST_ITERATIONS = 30;

  /** A gain below this share of the regret to go is far below the forecast's own error. */
  private static final double TOLERANCE = 1e-3;

  /** The first probe, beside one that would cost all that is to gain, or teach half of it. */
  private static final double FIRST_PROBE = 0.3;

  /** A mirror image that starts this many times as costly is not followed. */
  private static final double HOPELESS = 1.5;

  /** The share of its predicted gain that a step must deliver (Armijo's condition). */
  private static final double SUFFICIENT = 0.1;

  /** The most by which one iteration lengthens the steps, and the least by which it cuts them. */
  private static final double RESCALING = 4;

  /** A slope or a forecast below this share of the costs around it is round-off. */
  private static final double ROUND_OFF = 1e-11;

  private final ControlQuadratic step;
  private final RegretForecast forecast;
  private final ChanceConstraints constraints;
  private final ControlQuadratic model;
  private final int m;
  private final double[] cautious;
  private final double[] mirror;
  private final double[] gradient;
  private final double[] trial;
  private final double[] trialGradient;
  private final double[] direction;
  private double least;
  private boolean forecasts;

  /** Reads the action value and the forecast live. */
  ProbeDescent(
      Problem problem,
      ControlQuadratic step,
      RegretForecast forecast,
      ChanceConstraints constraints,
      ControlQuadratic.Workspace shared) {
    this.step = step;
    this.forecast = forecast;
    this.constraints = constraints;
    model = new ControlQuadratic(shared);
    m = problem.controlSize();
    cautious = new double[m];
    mirror = new double[m];
    gradient = new double[m];
    trial = new double[m];
    trialGradient = new double[m];
    direction = new double[m];
  }

  /** Turns the best control within the limits into the best under the bounds too, in place. */
  void respectBounds(double[] control, ControlLimits limits) {
    if (constraints.isPriced()) {
      forecasts = false;
      least = step.at(control);
      descend(control, limits, Double.POSITIVE_INFINITY);
    } else if (!constraints.admits(control)) {
      constraints.minimiseNearest(step, limits, control);
    }
  }

  /** Moves a control into the limits, and then to the nearest one that is within the risk. */
  void project(double[] control, ControlLimits limits) {
    limits.clip(control);
    if (!constraints.admits(control)) {
      model.clear();
      model.add(1, step.hessian(), control);
      constraints.minimise(model, limits, control);
    }
  }

  /**
   * Improves the cautious control in place, and returns the forecast after it. Where either sign of
   * a probe teaches as much, the cautious control is a saddle. So the descent starts beside it, and
   * then again from the mirror image of where it ends.
   */
  double improve(double[] control, ControlLimits limits) {
    System.arraycopy(control, 0, cautious, 0, m);
    forecasts = true;
    least = paid(cautious);
    double unprobed = regretToGo(cautious, gradient);
    if (!(unprobed > ROUND_OFF * Math.abs(least))) {
      return 0;
    }
    for (int i = 0; i < m; i++) {
      double sharpness = Math.max(step.hessian().get(i, i) / unprobed, forecast.sensitivity(i));
      double size = sharpness > 0 ? FIRST_PROBE / Math.sqrt(m * sharpness) : 0;
      control[i] += gradient[i] * size > Math.sqrt(ROUND_OFF) * unprobed ? -size : size;
      mirror[i] = control[i];
    }
    project(control, limits);
    double best = descend(control, limits, Double.POSITIVE_INFINITY);
    for (int i = 0; i < m; i++) {
      mirror[i] = 2 * cautious[i] - (control[i] == cautious[i] ? mirror[i] : control[i]);
    }
    project(mirror, limits);
    double mirrored = descend(mirror, limits, HOPELESS * best);
    if (mirrored < best * (1 - 2 * TOLERANCE)) {
      best = mirrored;
      System.arraycopy(mirror, 0, control, 0, m);
    }
    if (!(best < unprobed)) {
      System.arraycopy(cautious, 0, control, 0, m);
      return unprobed;
    }
    return best - (paid(control) - least);
  }

  private double paid(double[] control) {
    return step.at(control) + constraints.price(control, direction, true);
  }

  /**
   * What a control costs now and later, beyond the cautious step. It writes the slope of all but
   * the action value.
   */
  private double regretToGo(double[] control, double[] slope) {
    Arrays.fill(slope, 0);
    double later = forecasts ? forecast.at(control, slope) : 0;
    return later + constraints.price(control, slope, true) + (step.at(control) - least);
  }

  /** Moves a control downhill, unless it starts above the given level, and returns its regret. */
  private double descend(double[] control, ControlLimits limits, double level) {
    double value = regretToGo(control, gradient);
    double curvature = 1;
    for (int iteration = 0; iteration < MOST_ITERATIONS && value < level; iteration++) {
      model.clear();
      model.add(curvature, step);
      for (int i = 0; i < m; i++) {
        model.addSlope(i, gradient[i] + (1 - curvature) * step.slope(i, control));
      }
      constraints.minimise(model, limits, trial);
      double predicted = model.at(control) - model.at(trial);
      if (!(predicted > TOLERANCE * TOLERANCE * value)) {
        break;
      }
      double found = regretToGo(trial, trialGradient);
      double secant = secant(control);
      if (!(found < value - SUFFICIENT * predicted)) {
        curvature = Math.max(RESCALING * curvature, secant);
        continue;
      }
      System.arraycopy(trial, 0, control, 0, m);
      System.arraycopy(trialGradient, 0, gradient, 0, m);
      value = found;
      curvature = Math.max(curvature / RESCALING, secant);
      // A small gain on the way off a saddle, where the curvature is low, is no sign of the end.
      if (predicted < TOLERANCE * value && secant > 0.5) {
        break;
      }
    }
    return value;
  }

  /** The curvature between a control and the trial, as a multiple of H̄. */
  private double secant(double[] control) {
    for (int i = 0; i < m; i++) {
      direction[i] = trial[i] - control[i];
    }
    double rise = 0;
    double square = 0;
    for (int i = 0; i < m; i++) {
      rise += (trialGradient[i] - gradient[i]) * direction[i];
      square += direction[i] * Matrices.rowTimes(step.hessian(), i, direction);
    }
    return square > 0 ? 1 + rise / square : 1;
  }
}
