package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;

/**
 * One time of a scalar problem, and the regret of a control if the scenario were revealed straight
 * after it:
 *
 * <pre>C(u) = Σᵢ pᵢ (½Hᵢ(u − uᵢ)² + Gᵢ(aᵢx + bᵢu + cᵢ)),   min ≤ u ≤ max</pre>
 *
 * <p>Here uᵢ is the Riccati control, and Gᵢ is the later regret that the limits cause a controller
 * that is always told the scenario, up to a constant. Bounds on the state count among the limits,
 * and Gᵢ includes the next state's expected price. Each Gᵢ is convex, so C″ ≥ H̄ = ΣpH, unless the
 * bounds have a risk. No term carries the discount of this time. Immutable.
 */
final class ScalarStage {
  private static final int MOST_ITERATIONS = 200;
  private static final double TOLERANCE = 1e-11;

  /** The most cells into which the controls are cut where C need not be convex. */
  private static final int MOST_CELLS = 32;

  /** The belief that is sure of the only scenario. */
  private static final double[] SURE = {1};

  final Interval limits;
  private final ScalarBounds bounds;
  private final boolean convex;
  private final ScalarStep[] steps;
  private final Curve[] later;
  private final boolean quadratic;
  private final boolean limited;

  /** Takes over the arrays, which hold each scenario's step and its G. */
  ScalarStage(
      ScalarStep[] steps, Curve[] later, Interval limits, ScalarBounds bounds, boolean convex) {
    this.steps = steps;
    this.later = later;
    this.limits = limits;
    this.bounds = bounds;
    this.convex = convex;
    boolean allZero = true;
    for (Curve curve : later) {
      allZero &= curve.isZero();
    }
    quadratic = allZero && bounds.isEmpty();
    limited = Double.isFinite(limits.min()) || Double.isFinite(limits.max());
  }

  /** This stage with other curves G. */
  ScalarStage with(Curve[] curves) {
    return new ScalarStage(steps, curves, limits, bounds, convex);
  }

  /** This stage if scenario i is known, with the given G. */
  ScalarStage known(int i, Curve curve) {
    return new ScalarStage(
        new ScalarStep[] {steps[i]}, new Curve[] {curve}, limits, bounds, convex);
  }

  ScalarStep step(int i) {
    return steps[i];
  }

  /** The scenarios' noise standard deviations, smallest first. */
  double[] sigmas() {
    return Arrays.stream(steps).mapToDouble(ScalarStep::sigma).sorted().toArray();
  }

  /** Whether the control or the next state has a bound. */
  boolean isLimited() {
    return limited || !bounds.isEmpty();
  }

  boolean isBounded() {
    return Double.isFinite(limits.min()) && Double.isFinite(limits.max());
  }

  Admissible admissible(double x, double[] p) {
    return new Admissible(steps, bounds, limits, x, p);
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
    ScalarStage known = known(i, later[i]);
    return known.cautious(x, SURE, known.admissible(x, SURE).intervals().get(0));
  }

  /** The control in an interval that minimises C. */
  double cautious(double x, double[] p, Interval allowed) {
    if (convex || quadratic) {
      return descend(x, p, allowed);
    }
    double free = unlimited(x, p);
    double best = allowed.clip(free);
    double least = regret(x, p, best);
    double reach = reach(x, p, best, 0);
    Interval near = allowed.and(new Interval(free - reach, free + reach));
    double width = near.max() - near.min();
    // Each G is smooth over a deviation of its noise, so a cell of that width has one minimum.
    double cells = 0;
    for (int i = 0; i < steps.length && width > 0 && Double.isFinite(width); i++) {
      double deviations = steps[i].b() == 0 ? 0 : width * Math.abs(steps[i].b()) / steps[i].sigma();
      cells = Math.max(cells, Math.min(Math.floor(deviations) + 1, MOST_CELLS));
    }
    for (int k = 0; k < cells; k++) {
      double to = k + 1 == cells ? near.max() : near.min() + (k + 1) * width / cells;
      double u = descend(x, p, new Interval(near.min() + k * width / cells, to));
      double value = regret(x, p, u);
      best = value < least ? u : best;
      least = Math.min(least, value);
    }
    return best;
  }

  /** How far from the unlimited control C can be below C(u) + price, even if it is not convex. */
  double reach(double x, double[] p, double u, double price) {
    Curve.Point point = new Curve.Point();
    readLater(x, p, u, point);
    double gain = price + point.value;
    for (int i = 0; i < steps.length; i++) {
      gain -= p[i] * later[i].least();
    }
    double miss = u - unlimited(x, p);
    return Math.sqrt(miss * miss + (gain > 0 ? 2 * gain / curvature(p) : 0));
  }

  /** A local minimum of C, by Newton's method within a shrinking bracket. */
  private double descend(double x, double[] p, Interval allowed) {
    double free = unlimited(x, p);
    double u = allowed.clip(free);
    if (quadratic) {
      return u;
    }
    double curvature = curvature(p);
    Curve.Point point = new Curve.Point();
    readLater(x, p, u, point);
    double slope = curvature * (u - free) + point.slope;
    // Where C″ ≥ H̄, the minimum is no farther away than slope / H̄.
    double far = slope == 0 ? u : allowed.clip(u - slope / (convex ? curvature : 0));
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
      readLater(i, steps[i].mean(x, u), point);
      value += p[i] * point.value;
      slope += p[i] * b * point.slope;
      bend += p[i] * b * b * point.bend;
    }
    point.value = value;
    point.slope = slope;
    point.bend = bend;
  }

  private void readLater(int i, double mean, Curve.Point point) {
    later[i].read(mean, point);
    bounds.addPrice(mean, steps[i].sigma(), point);
  }

  /** C. */
  private double regret(double x, double[] p, double u) {
    Curve.Point point = new Curve.Point();
    readLater(x, p, u, point);
    double sum = point.value;
    for (int i = 0; i < steps.length; i++) {
      double miss = u - steps[i].control(x);
      sum += p[i] * 0.5 * steps[i].curvature() * miss * miss;
    }
    return sum;
  }

  /** Writes V, the least C if scenario i is known, with its slope in the state. */
  void readKnown(int i, double x, Curve.Point point) {
    double u = own(i, x);
    ScalarStep step = steps[i];
    double miss = u - step.control(x);
    readLater(i, step.mean(x, u), point);
    point.value += 0.5 * step.curvature() * miss * miss;
    // A bound that holds the next mean in place leaves the control to take up a change of state.
    boolean held = !bounds.isEmpty() && step.b() != 0 && u > limits.min() && u < limits.max();
    double slope = held ? -step.curvature() * miss / step.b() : point.slope;
    point.slope = step.a() * slope + step.curvature() * miss * step.gain();
  }

  /**
   * What not knowing the scenario costs in this step: C at the cautious control, less ΣpᵢVᵢ. Under
   * a risk it can be negative, since an unlikely scenario may then break a bound more often.
   */
  double leastRegret(double x, double[] p, double cautious) {
    if (quadratic) {
      return nearRegret(x, p);
    }
    Curve.Point point = new Curve.Point();
    double sum = regret(x, p, cautious);
    for (int i = 0; i < steps.length; i++) {
      readKnown(i, x, point);
      sum -= p[i] * point.value;
    }
    return convex ? Math.max(sum, 0) : sum;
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
    double overshoot = u - limits.clip(u);
    return overshoot * overshoot;
  }
}
