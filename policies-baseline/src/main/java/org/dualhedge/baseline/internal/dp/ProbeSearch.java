package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Minimises f(δ) = P(δ) + C(δ) globally on an interval around zero. The price P is convex with its
 * least value P(0) = 0, and C ≥ 0 is smooth but need not be convex.
 *
 * <p>Any value of f bounds the search: a better δ has a price below it. That interval is scanned,
 * and each local minimum of the scan is refined by parabolas. Not thread-safe.
 */
final class ProbeSearch {
  /** How far a probe can go for a price. */
  interface Radius {
    /** A distance on one side (±1) beyond which P is above the price or δ is out of bounds. */
    double within(double price, int side);
  }

  private static final int SIDE = 6;
  private static final int REFINEMENTS = 16;
  private static final double TOLERANCE = 1e-5;
  private static final double MISFIT = 1e-3;
  private static final double LOPSIDED = 0.8;
  private static final double GOLDEN = 0.382;
  private static final double INSIDE = 0.01;

  private final DoubleUnaryOperator f;
  private final Radius radius;
  private final double[] places = new double[2 * SIDE + 1];
  private final double[] scanned = new double[2 * SIDE + 1];
  private double probe;
  private double least;

  /** The radius on each side for the price {@link #least}; NaN until it is needed. */
  private final double[] radii = new double[2];

  ProbeSearch(DoubleUnaryOperator f, Radius radius) {
    this.radius = radius;
    this.f = f;
  }

  /** The δ that the last search found. */
  double probe() {
    return probe;
  }

  /** Returns the least value of f between the bounds. */
  double minimise(double lowest, double highest) {
    probe = 0;
    least = f.applyAsDouble(0);
    Arrays.fill(radii, Double.NaN);
    Arrays.fill(scanned, Double.POSITIVE_INFINITY);
    scanned[SIDE] = least;
    double up = Double.POSITIVE_INFINITY;
    double down = Double.POSITIVE_INFINITY;
    while (radius(1) < up * SIDE / 3 || radius(-1) < down * SIDE / 3) {
      up = radius(1) / (SIDE - 1.5);
      down = radius(-1) / (SIDE - 1.5);
      for (int k = 1; k <= SIDE; k++) {
        scan(k, 1, highest, up);
        scan(k, -1, -lowest, down);
      }
    }
    for (int k = 0; k <= 2 * SIDE && least > 0; k++) {
      if (Double.isFinite(scanned[k]) && (places[k] == lowest || places[k] == highest)) {
        refineAtBound(k, places[k] == lowest ? k + 1 : k - 1);
      } else if (k > 0 && k < 2 * SIDE && isLocalMinimum(k)) {
        refine(places[k - 1], places[k], places[k + 1], scanned[k - 1], scanned[k], scanned[k + 1]);
      }
    }
    return least;
  }

  private double radius(int side) {
    int index = side > 0 ? 1 : 0;
    if (Double.isNaN(radii[index])) {
      radii[index] = least > 0 ? radius.within(least, side) : 0;
    }
    return radii[index];
  }

  /**
   * Visits the k-th point on one side. The scan works outwards, and stops at the bound or one point
   * beyond the interval as that shrinks. Where the bound is near, the points divide the way evenly.
   */
  private void scan(int k, int side, double bound, double step) {
    double count = Math.ceil(bound / step);
    double stride = count <= SIDE ? bound / count : step;
    boolean needed = k <= count && (k - 1) * stride < radius(side);
    places[SIDE + side * k] = side * (k == count ? bound : k * stride);
    scanned[SIDE + side * k] = needed ? visit(places[SIDE + side * k]) : Double.POSITIVE_INFINITY;
  }

  private boolean isLocalMinimum(int k) {
    boolean bracketed = Double.isFinite(scanned[k - 1] + scanned[k + 1]);
    return bracketed && scanned[k] < scanned[k - 1] && scanned[k] <= scanned[k + 1];
  }

  /** A bound that beats its neighbour is a minimum, unless f falls on the way from it. */
  private void refineAtBound(int k, int neighbour) {
    if (!(Double.isFinite(scanned[neighbour]) && scanned[k] <= scanned[neighbour])) {
      return;
    }
    double inside = places[k] + INSIDE * (places[neighbour] - places[k]);
    double value = visit(inside);
    if (value < scanned[k]) {
      int left = Math.min(k, neighbour);
      refine(places[left], inside, places[left + 1], scanned[left], value, scanned[left + 1]);
    }
  }

  /** As in Brent's method, golden sections take over while parabolas predict f badly. */
  private void refine(
      double left, double middle, double right, double atLeft, double atMiddle, double atRight) {
    boolean trusted = false;
    for (int round = 0; round < REFINEMENTS; round++) {
      double fall = (atMiddle - atLeft) / (middle - left);
      double bend = ((atRight - atMiddle) / (right - middle) - fall) / (right - left);
      double next = (left + middle - fall / bend) / 2;
      boolean arrived = !(bend * (next - middle) * (next - middle) > TOLERANCE * least);
      if (arrived && trusted) {
        return;
      }
      double longer = right - middle > middle - left ? right - middle : left - middle;
      if (arrived || (!trusted && Math.abs(longer) > LOPSIDED * (right - left))) {
        next = middle + GOLDEN * longer;
      }
      double value = visit(next);
      double predicted = atMiddle + (next - middle) * (fall + bend * (next - left));
      trusted = Math.abs(value - predicted) < MISFIT * least;
      if (value < atMiddle) {
        double displaced = middle;
        double atDisplaced = atMiddle;
        middle = next;
        atMiddle = value;
        next = displaced;
        value = atDisplaced;
      }
      if (next < middle) {
        left = next;
        atLeft = value;
      } else {
        right = next;
        atRight = value;
      }
    }
  }

  private double visit(double candidate) {
    double value = f.applyAsDouble(candidate);
    if (value < least) {
      least = value;
      probe = candidate;
      Arrays.fill(radii, Double.NaN);
    }
    return value;
  }
}
