package org.dualhedge.numerics.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Solves a small dense quadratic programme over a box, exactly up to round-off:
 *
 * <pre>minimise x′Hx/2 + g′x   subject to   lower ≤ x ≤ upper</pre>
 *
 * <p>H is symmetric and positive semidefinite. A bound may be infinite, and equal bounds pin an
 * entry. Where there are several minimisers, the result is one of them.
 *
 * <p>It is a primal active-set method. A set F of free entries is kept on which H is definite, and
 * the other entries are fixed. Newton's step −H[F,F]⁻¹(Hx + g)[F] is taken as far as the box
 * allows, and an entry that meets its bound leaves F. At the minimum over F, the fixed entry with
 * the steepest descent joins F. If it would make H[F,F] singular, x instead follows the direction
 * without curvature to the next bound.
 *
 * <p>This is workspace for one thread. It allocates nothing once it is made, and changes no
 * argument but the result.
 */
public final class BoxQp {
  /** A slope below this share of the terms that it sums is round-off. */
  private static final double SLOPE_TOLERANCE = 1e-13;

  /** The same along a direction without curvature, which is itself only known roughly. */
  private static final double FLAT_SLOPE_TOLERANCE = 1e-9;

  private static final int STEPS_PER_ENTRY = 100;

  private final int size;

  /** The first {@link #count} are F, in the order of the factor's rows. */
  private final int[] free;

  private final boolean[] isFree;

  /** The fixed entries along which the cost was found to be constant. */
  private final boolean[] flat;

  /** L in H[F,F] = LDL′, below its unit diagonal. */
  private final double[][] factor;

  /** 1/D. */
  private final double[] reciprocals;

  private final double[] slope;

  /** The sum of the magnitudes of the terms in each slope. */
  private final double[] slopeTerms;

  /** A step, by position in {@link #free}. */
  private final double[] step;

  private int count;
  private double[] h = {};
  private double[] lower = {};
  private double[] upper = {};

  /** A solver for that many unknowns. */
  public BoxQp(int size) {
    this.size = size;
    free = new int[size];
    isFree = new boolean[size];
    flat = new boolean[size];
    factor = new double[size][size];
    reciprocals = new double[size];
    slope = new double[size];
    slopeTerms = new double[size];
    step = new double[size];
  }

  /**
   * Replaces x by a minimiser. The search starts from x, moved into the box, and takes one step if
   * that has the right entries at their bounds. A clamped entry equals its bound exactly.
   *
   * @throws IllegalArgumentException if a lower bound is above its upper bound
   * @throws ArithmeticException if H, g or x is not finite, or the cost has no lower bound
   */
  public void solve(DMatrixRMaj h, double[] g, double[] lower, double[] upper, double[] x) {
    this.h = h.data;
    this.lower = lower;
    this.upper = upper;
    start(x);
    for (int steps = 0; steps < STEPS_PER_ENTRY * (size + 1); steps++) {
      findSlopes(g, x);
      if (count > 0) {
        for (int k = 0; k < count; k++) {
          step[k] = -slope[free[k]];
        }
        substitute(step);
        if (advance(x, count, 1)) {
          continue;
        }
        findSlopes(g, x);
      }
      int entry = steepest(x);
      if (entry < 0) {
        return;
      }
      if (!release(entry)) {
        followFlatDirection(entry, x);
      }
    }
    throw new ArithmeticException("the search for the best point within the limits did not end");
  }

  /**
   * Writes H[F,F]⁻¹ times the vector's free entries, and zero for the others, with the H and the F
   * of the last solution. The solution moves by minus this when the vector is added to g, until
   * other entries are clamped. The two arrays may be the same.
   */
  public void solveFree(double[] vector, double[] result) {
    for (int k = 0; k < count; k++) {
      step[k] = vector[free[k]];
    }
    substitute(step);
    Arrays.fill(result, 0, size, 0);
    for (int k = 0; k < count; k++) {
      result[free[k]] = step[k];
    }
  }

  private void start(double[] x) {
    count = 0;
    for (int i = 0; i < size; i++) {
      if (!(lower[i] <= upper[i])) {
        throw new IllegalArgumentException(
            "entry %s has the bounds %s and %s".formatted(i + 1, lower[i], upper[i]));
      }
      isFree[i] = false;
      flat[i] = false;
      if (x[i] <= lower[i]) {
        x[i] = lower[i];
      } else if (x[i] >= upper[i]) {
        x[i] = upper[i];
      } else {
        release(i);
      }
    }
  }

  private void findSlopes(double[] g, double[] x) {
    for (int i = 0, at = 0; i < size; i++) {
      double sum = g[i];
      double terms = Math.abs(sum);
      for (int j = 0; j < size; j++) {
        double term = h[at++] * x[j];
        sum += term;
        terms += Math.abs(term);
      }
      if (!Double.isFinite(terms)) {
        throw new ArithmeticException("the cost has grown past the range of floating point");
      }
      slope[i] = sum;
      slopeTerms[i] = terms;
    }
  }

  /** The fixed entry that gains most by moving alone, or −1 if none gains. */
  private int steepest(double[] x) {
    int best = -1;
    double most = -1;
    for (int i = 0; i < size; i++) {
      boolean movable =
          !isFree[i] && !flat[i] && (slope[i] < 0 ? x[i] < upper[i] : x[i] > lower[i]);
      if (movable && Math.abs(slope[i]) > SLOPE_TOLERANCE * slopeTerms[i]) {
        double gain = slope[i] / Math.max(h[i * size + i], Double.MIN_NORMAL) * slope[i];
        if (gain > most) {
          most = gain;
          best = i;
        }
      }
    }
    return best;
  }

  /** Adds an entry to F and a row to the factor, unless that makes H[F,F] singular. */
  private boolean release(int entry) {
    double[] row = factor[count];
    for (int k = 0; k < count; k++) {
      double sum = h[entry * size + free[k]];
      for (int j = 0; j < k; j++) {
        sum -= factor[k][j] * row[j];
      }
      row[k] = sum;
    }
    double diagonal = h[entry * size + entry];
    double pivot = diagonal;
    for (int k = 0; k < count; k++) {
      double scaled = row[k] * reciprocals[k];
      pivot -= scaled * row[k];
      row[k] = scaled;
    }
    if (!(pivot > Math.max(SemidefiniteSolver.PIVOT_TOLERANCE * diagonal, Double.MIN_NORMAL))) {
      return false;
    }
    reciprocals[count] = 1 / pivot;
    free[count++] = entry;
    isFree[entry] = true;
    return true;
  }

  /** Moves the entry downhill, and the free ones so that their slopes stay zero. */
  private void followFlatDirection(int entry, double[] x) {
    double sign = -Math.signum(slope[entry]);
    for (int k = 0; k < count; k++) {
      step[k] = -sign * h[entry * size + free[k]];
    }
    substitute(step);
    free[count] = entry;
    step[count] = sign;
    double descent = 0;
    double terms = 0;
    for (int k = 0; k <= count; k++) {
      descent -= step[k] * slope[free[k]];
      terms += Math.abs(step[k]) * slopeTerms[free[k]];
    }
    if (descent <= FLAT_SLOPE_TOLERANCE * terms) {
      flat[entry] = true;
      return;
    }
    for (int k = 0; k < count; k++) { // Round-off in the direction must not meet a bound.
      double share = step[k] * step[k] * h[free[k] * size + free[k]] / h[entry * size + entry];
      step[k] = share > SemidefiniteSolver.PIVOT_TOLERANCE * SLOPE_TOLERANCE ? step[k] : 0;
    }
    advance(x, count + 1, Double.POSITIVE_INFINITY);
  }

  /** Takes up to that multiple of the step's first entries, and says whether a bound stopped it. */
  private boolean advance(double[] x, int entries, double most) {
    double length = most;
    int blocking = -1;
    for (int k = 0; k < entries; k++) {
      int i = free[k];
      double room = (step[k] > 0 ? upper[i] : lower[i]) - x[i];
      if (Math.abs(room) < length * Math.abs(step[k])) {
        length = room / step[k];
        blocking = k;
      }
    }
    if (length == Double.POSITIVE_INFINITY) {
      throw new ArithmeticException("the cost has no lower bound within the limits");
    }
    for (int k = 0; k < entries; k++) {
      int i = free[k];
      x[i] = Math.min(upper[i], Math.max(lower[i], x[i] + length * step[k]));
    }
    if (blocking >= 0) {
      int i = free[blocking];
      x[i] = step[blocking] > 0 ? upper[i] : lower[i];
      Arrays.fill(flat, false);
      fix(blocking);
    }
    return blocking >= 0;
  }

  /** Takes the entry at that position out of F, if it is in it, and factors the later rows anew. */
  private void fix(int position) {
    int end = count;
    count = position;
    isFree[free[position]] = false;
    for (int k = position + 1; k < end; k++) {
      isFree[free[k]] = false;
      release(free[k]);
    }
  }

  /** Replaces a vector, by position in F, with H[F,F]⁻¹ times it. */
  private void substitute(double[] vector) {
    for (int k = 1; k < count; k++) {
      double sum = vector[k];
      for (int j = 0; j < k; j++) {
        sum -= factor[k][j] * vector[j];
      }
      vector[k] = sum;
    }
    for (int k = count - 1; k >= 0; k--) {
      double sum = vector[k] * reciprocals[k];
      for (int j = k + 1; j < count; j++) {
        sum -= factor[j][k] * vector[j];
      }
      vector[k] = sum;
    }
  }
}
