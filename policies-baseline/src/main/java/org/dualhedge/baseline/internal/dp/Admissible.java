package org.dualhedge.baseline.internal.dp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.dualhedge.numerics.internal.StandardNormal;

/**
 * The controls within the limits under which the belief's mixture breaks each bound with at most
 * the risk, in one state. They form several intervals only if the scenarios' gains differ in sign.
 * Where there are none, the bounds are widened until there are some. Unlike the least probability,
 * that still leads back from far outside, and never asks for an infinite control.
 */
final class Admissible {
  /** Beyond this many deviations a scenario's probability is far below the least risk. */
  private static final double TAIL = 7.5;

  /** The spacing at which a probability that may turn is scanned, in deviations. */
  private static final double SCAN = 1.5;

  // How closely the ends of an interval, and the least widening, are found; in deviations.
  private static final double END_TOLERANCE = 1e-8;
  private static final double WIDENING_TOLERANCE = 1e-4;

  private final ScalarStep[] steps;
  private final ScalarBounds bounds;
  private final Interval limits;
  private final double state;
  private final double[] belief;
  private List<Interval> intervals;
  private boolean keepsRisk = true;
  private long work;

  // Whether some possible scenario has a gain of that sign.
  private boolean raises;
  private boolean lowers;

  /** The least deviation of a scenario's noise, and the least control that moves a mean by one. */
  private double sigma = Double.POSITIVE_INFINITY;

  private double unit = Double.POSITIVE_INFINITY;

  Admissible(ScalarStep[] steps, ScalarBounds bounds, Interval limits, double x, double[] p) {
    this.steps = steps;
    this.bounds = bounds;
    this.limits = limits;
    state = x;
    belief = p;
    intervals = List.of(limits);
    if (bounds.hasRisk() && steps.length == 1) {
      findForKnown(steps[0]);
    } else if (bounds.hasRisk()) {
      findForMixture();
    }
  }

  /** In ascending order; at least one. */
  List<Interval> intervals() {
    return intervals;
  }

  /** Of the tightest bound on each side, those for which one of these controls exceeds the risk. */
  BitSet broken(double u) {
    BitSet broken = new BitSet();
    for (int sign = -1; sign <= 1 && !keepsRisk; sign += 2) {
      Side side = new Side(sign, 0);
      if (Double.isFinite(side.level) && !side.isKept(u)) {
        broken.set(bounds.tightest(sign));
      }
    }
    return broken;
  }

  /** The number of times that the mixture was read. */
  long work() {
    return work;
  }

  private void findForKnown(ScalarStep step) {
    double margin = bounds.deviations * step.sigma();
    double low = bounds.lower + margin - step.mean(state, 0);
    double high = bounds.upper - margin - step.mean(state, 0);
    if (step.b() == 0) {
      keepsRisk = low <= 0 && high >= 0;
      return;
    }
    double one = (low <= high ? low : (low + high) / 2) / step.b();
    double other = low <= high ? high / step.b() : one;
    Interval safe = new Interval(Math.min(one, other), Math.max(one, other));
    keepsRisk = low <= high && !safe.and(limits).isEmpty();
    intervals = List.of(new Interval(limits.clip(safe.min()), limits.clip(safe.max())));
  }

  private void findForMixture() {
    for (int i = 0; i < steps.length; i++) {
      raises |= belief[i] > 0 && steps[i].b() > 0;
      lowers |= belief[i] > 0 && steps[i].b() < 0;
      sigma = Math.min(sigma, steps[i].sigma());
      unit = Math.min(unit, steps[i].sigma() / Math.abs(steps[i].b()));
    }
    intervals = within(0);
    keepsRisk = !intervals.isEmpty();
    if (keepsRisk || isNearestAtLimit(1) || isNearestAtLimit(-1)) {
      return;
    }
    DoublePredicate suffices = widening -> !within(widening).isEmpty();
    double enough = sigma;
    while (Double.isFinite(enough) && !suffices.test(enough)) {
      enough *= 2;
    }
    intervals = within(boundary(suffices, enough, 0, WIDENING_TOLERANCE * sigma));
  }

  /** Takes the limit that leads every scenario away from one bound, if only that one is broken. */
  private boolean isNearestAtLimit(int sign) {
    double u = raises == (sign > 0) ? limits.min() : limits.max();
    boolean nearest =
        raises != lowers
            && Double.isFinite(u)
            && !new Side(sign, 0).isKept(u)
            && new Side(-sign, 0).isKept(u);
    intervals = nearest ? List.of(new Interval(u, u)) : intervals;
    return nearest;
  }

  private List<Interval> within(double widening) {
    List<Interval> above = new Side(-1, widening).controls();
    List<Interval> both = new ArrayList<>();
    for (Interval below : above.isEmpty() ? above : new Side(1, widening).controls()) {
      above.stream().map(below::and).filter(part -> !part.isEmpty()).forEach(both::add);
    }
    return both;
  }

  /** Bisects between a point where a condition holds and one where it fails, and keeps to it. */
  private static double boundary(
      DoublePredicate condition, double holds, double fails, double tolerance) {
    double middle = (holds + fails) / 2;
    while (Math.abs(holds - fails) > tolerance && middle != holds && middle != fails) {
      if (condition.test(middle)) {
        holds = middle;
      } else {
        fails = middle;
      }
      middle = (holds + fails) / 2;
    }
    return holds;
  }

  /** The upper bound (1) or the lower one (−1), widened. */
  private final class Side {
    private final int sign;
    private final double level;

    Side(int sign, double widening) {
      this.sign = sign;
      level = (sign > 0 ? bounds.upper : bounds.lower) + sign * widening;
    }

    /** How many deviations a scenario's mean lies within the bound. */
    private double room(int i, double u) {
      return sign * (level - steps[i].mean(state, u)) / steps[i].sigma();
    }

    boolean isKept(double u) {
      double probability = 0;
      for (int i = 0; i < steps.length; i++) {
        probability += belief[i] * StandardNormal.above(room(i, u));
      }
      work++;
      return probability <= bounds.risk;
    }

    /** Whether the probability of breaking it rises with the control. */
    private boolean rises(double u) {
      double slope = 0;
      for (int i = 0; i < steps.length; i++) {
        slope += belief[i] * StandardNormal.density(room(i, u)) * steps[i].b() / steps[i].sigma();
      }
      work++;
      return sign * slope > 0;
    }

    /** The controls that keep it. */
    List<Interval> controls() {
      if (Double.isInfinite(level)) {
        return List.of(limits);
      }
      double[] knots = knots();
      List<Interval> found = new ArrayList<>();
      double from = limits.min();
      boolean kept = isKept(knots[0]);
      for (int k = 1; k < knots.length; k++) {
        if (kept && !isKept(knots[k])) {
          found.add(new Interval(from, end(knots[k - 1], knots[k])));
          kept = false;
        } else if (!kept && isKept(knots[k])) {
          from = end(knots[k], knots[k - 1]);
          kept = true;
        }
      }
      if (kept) {
        found.add(new Interval(from, limits.max()));
      }
      return found;
    }

    private double end(double kept, double broken) {
      return boundary(this::isKept, kept, broken, END_TOLERANCE * unit);
    }

    /** Controls between which the probability is monotone, and beyond which it is constant. */
    private double[] knots() {
      boolean turns = raises && lowers;
      DoubleStream.Builder points = DoubleStream.builder().add(limits.clip(0));
      for (ScalarStep step : steps) {
        for (double z = -TAIL; z <= TAIL && step.b() != 0; z += turns ? SCAN : 2 * TAIL) {
          points.add(limits.clip((level + z * step.sigma() - step.mean(state, 0)) / step.b()));
        }
      }
      double[] scan = points.build().toArray();
      Arrays.sort(scan);
      return turns ? withTurns(scan) : scan;
    }

    private double[] withTurns(double[] scan) {
      DoubleStream.Builder points = DoubleStream.builder().add(scan[0]);
      boolean rising = rises(scan[0]);
      for (int k = 1; k < scan.length; k++) {
        if (scan[k] > scan[k - 1]) {
          boolean before = rising;
          rising = rises(scan[k]);
          if (rising != before) {
            double tolerance = WIDENING_TOLERANCE * unit;
            points.add(boundary(u -> rises(u) == before, scan[k - 1], scan[k], tolerance));
          }
          points.add(scan[k]);
        }
      }
      return points.build().toArray();
    }
  }
}
