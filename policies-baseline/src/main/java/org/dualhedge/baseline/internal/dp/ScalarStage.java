package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;

/**
 * One time of a scalar problem, and the regret of a control if the scenario were revealed straight
 * after it:
 *
 * <pre>C(u) = Σᵢ pᵢ (½Hᵢ(u − uᵢ)² + Gᵢ(aᵢx + bᵢu + cᵢ)),   min ≤ u ≤ max</pre>
 *
 * <p>Here uᵢ is the Riccati control, and Gᵢ is the later regret that the limits cause a controller
 * that is always told the scenario, up to a constant. Each Gᵢ is convex, so C″ ≥ H̄ = ΣpH. No term
 * carries the discount of this time. Immutable.
 */
final class ScalarStage {
  private static final int MOST_ITERATIONS = 200;
  private static final double TOLERANCE = 1e-11;

  /** The belief that is sure of the only scenario. */
  private static final double[] SURE = {1};

  final double min;
  final double max;
  private final ScalarStep[] steps;
  private final Curve[] later;
  private final boolean quadratic;
  private final boolean limited;

  /** Takes over the arrays, which hold each scenario's step and its G. */
  ScalarStage(ScalarStep[] steps, Curve[] later, double min, double max) {
    this.steps = steps;
    this.later = later;
    this.min = min;
    this.max = max;
    boolean allZero = true;
    for (Curve curve : later) {
      allZero &= curve.isZero();
    }
    quadratic = allZero;
    limited = Double.isFinite(min) || Double.isFinite(max);
  }

  /** This stage with other curves G. */
  ScalarStage with(Curve[] curves) {
    return new ScalarStage(steps, curves, min, max);
  }

  /** This stage if scenario i is known, with the given G. */
  ScalarStage known(int i, Curve curve) {
    return new ScalarStage(new ScalarStep[] {steps[i]}, new Curve[] {curve}, min, max);
  }

  ScalarStep step(int i) {
    return steps[i];
  }

  /** The scenarios' noise standard deviations, smallest first. */
  double[] sigmas() {
    return Arrays.stream(steps).mapToDouble(ScalarStep::sigma).sorted().toArray();
  }

  boolean isLimited() {
    return limited;
  }

  boolean isBounded() {
    return Double.isFinite(min) && Double.isFinite(max);
  }

  double clip(double u) {
    return u < min ? min : u > max ? max : u;
  }

  /** H̄. */
  double curvature(double[] p) {
    double sum = 0;
    for (int i = 0; i < steps.length; i++) {
      sum += p[i] * steps[i].curvature();
    }
    return sum;
  }

  /** The best control without limits, ΣpᵢHᵢuᵢ / H̄; the mean of the uᵢ if H̄ is zero. */
  double unlimited(double x, double[] p) {
    double curvature = curvature(p);
    double sum = 0;
    for (int i = 0; i < steps.length; i++) {
      double weight = curvature > 0 ? p[i] * steps[i].curvature() / curvature : p[i];
      sum += weight * steps[i].control(x);
    }
    return sum;
  }

  /** The best control if scenario i is known to be true. */
  double own(int i, double x) {
    return known(i, later[i]).cautious(x, SURE);
  }

  /** The control that minimises C, by Newton's method within a shrinking bracket. */
  double cautious(double x, double[] p) {
    double free = unlimited(x, p);
    double u = clip(free);
    if (quadratic) {
      return u;
    }
    double curvature = curvature(p);
    Curve.Point point = new Curve.Point();
    readLater(x, p, u, point);
    double slope = curvature * (u - free) + point.slope;
    // As C″ ≥ H̄, the minimum is no farther away than slope / H̄.
    double far = slope == 0 ? u : clip(u - slope / curvature);
    double low = Math.min(u, far);
    double high = Math.max(u, far);
    double tolerance = TOLERANCE * Math.abs(u);
    for (int round = 0; round < MOST_ITERATIONS && low < high && slope != 0; round++) {
      double next = u - slope / (curvature + Math.max(point.bend, 0));
      if (!(next > low && next < high)) {
        boolean untried = far == low || far == high;
        next = untried && u != far ? far : (low + high) / 2;
        far = Double.NaN;
      }
      double move = Math.abs(next - u);
      u = next;
      tolerance = Math.max(tolerance, round == 0 ? TOLERANCE * move : 0);
      if (move <= tolerance) {
        break;
      }
      readLater(x, p, u, point);
      slope = curvature * (u - free) + point.slope;
      low = slope < 0 ? u : low;
      high = slope > 0 ? u : high;
    }
    return u;
  }

  /** Writes ΣpᵢGᵢ with its derivatives in the control. */
  void readLater(double x, double[] p, double u, Curve.Point point) {
    double value = 0;
    double slope = 0;
    double bend = 0;
    for (int i = 0; i < steps.length && !quadratic; i++) {
      double b = steps[i].b();
      later[i].read(steps[i].mean(x, u), point);
      value += p[i] * point.value;
      slope += p[i] * b * point.slope;
      bend += p[i] * b * b * point.bend;
    }
    point.value = value;
    point.slope = slope;
    point.bend = bend;
  }

  /** Writes V, the least C if scenario i is known, with its slope in the state. */
  void readKnown(int i, double x, Curve.Point point) {
    double u = own(i, x);
    ScalarStep step = steps[i];
    double miss = u - step.control(x);
    later[i].read(step.mean(x, u), point);
    point.value += 0.5 * step.curvature() * miss * miss;
    point.slope = step.a() * point.slope + step.curvature() * miss * step.gain();
  }

  /** What not knowing the scenario costs in this step: C at the cautious control, less ΣpᵢVᵢ. */
  double leastRegret(double x, double[] p) {
    if (quadratic) {
      return nearRegret(x, p);
    }
    Curve.Point point = new Curve.Point();
    double u = cautious(x, p);
    readLater(x, p, u, point);
    double sum = point.value;
    for (int i = 0; i < steps.length; i++) {
      double miss = u - steps[i].control(x);
      readKnown(i, x, point);
      sum += p[i] * (0.5 * steps[i].curvature() * miss * miss - point.value);
    }
    return Math.max(sum, 0);
  }

  /** The least regret if G were zero, in closed form; a sum over pairs, so that little cancels. */
  double nearRegret(double x, double[] p) {
    double total = 0;
    double sum = 0;
    double moment = 0;
    double unavoidable = 0;
    for (int i = 0; i < steps.length; i++) {
      double weight = p[i] * steps[i].curvature();
      double own = steps[i].control(x);
      total += weight;
      for (int j = 0; j < i; j++) {
        double gap = own - steps[j].control(x);
        sum += weight * p[j] * steps[j].curvature() * gap * gap;
      }
      if (limited) {
        moment += weight * own;
        unavoidable += weight * squaredOvershoot(own);
      }
    }
    if (!(total > 0)) {
      return 0;
    }
    double clipping = limited ? total * squaredOvershoot(moment / total) - unavoidable : 0;
    return 0.5 * (sum / total + clipping);
  }

  private double squaredOvershoot(double u) {
    double overshoot = u - clip(u);
    return overshoot * overshoot;
  }
}
