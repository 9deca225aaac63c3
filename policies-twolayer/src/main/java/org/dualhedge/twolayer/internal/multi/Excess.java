package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.internal.ShortVectors;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.StandardNormal;

/**
 * The law of one bound's g at one later time, as a function of the present control. In particle j
 * its mean is aⱼ + bⱼ′u. Each scenario's particles and noise make one normal law, shifted for their
 * skewness as by Cornish and Fisher (1938), and the belief mixes those. Mutable.
 */
final class Excess {
  /** A deviation is at least this share of the terms in g, so that round-off breaks no bound. */
  private static final double ROUND_OFF = 1e-9;

  /** Scenarios that the control cannot help may use up all but this share of the risk. */
  private static final double RESERVED = 0.1;

  /** The relative error in the risk at which the search for a quantile ends. */
  private static final double TOLERANCE = 1e-3;

  private static final int MOST_ITERATIONS = 50;

  /** So many deviations inside its bound, a law has no excess. */
  private static final double FAR = 7;

  int bound;

  /** How the time of a row stands to the present control. */
  enum Role {
    /** Earlier controls have decided it. */
    PENDING,
    /** The present control is the last that can change it. */
    DECIDING,
    LATER
  }

  Role role = Role.LATER;

  /** By how much the risk of a later row is divided. */
  double divisor;

  /** What a unit of it costs now. */
  double price;

  /** By particle: a, which is −∞ where later controls can do anything, and b. */
  final double[] offsets;

  final double[][] slopes;

  /** By scenario, the variance within a particle. */
  final double[] variances;

  /** The deviation of the scenario that mattered most in the last quantile. */
  double scale;

  private final Particles particles;
  private final int each;
  private double[] weights = {};
  private int count;
  private double z;

  // The last risk that was asked about, and its number of deviations.
  private double tailRisk;
  private double tail;

  // By scenario: the normal law under the last control, and its derivatives in that.
  private final double[] means;
  private final double[] deviations;
  private final double[][] meanSlopes;
  private final double[][] deviationSlopes;
  private final boolean[] steered;

  /** Room for that many scenarios, of which each branch counts as one. */
  Excess(Particles particles, int scenarios, int inputs) {
    this.particles = particles;
    each = particles.perScenario();
    offsets = new double[scenarios * each];
    slopes = new double[offsets.length][inputs];
    variances = new double[scenarios];
    means = new double[scenarios];
    deviations = new double[scenarios];
    meanSlopes = new double[scenarios][inputs];
    deviationSlopes = new double[scenarios][inputs];
    steered = new boolean[scenarios];
  }

  /**
   * Follows a change of the rows.
   *
   * @param probabilities those of the {@link Branches}, which it keeps
   * @param skewed the number of deviations at which the skewness counts
   */
  void weigh(double[] probabilities, double skewed) {
    weights = probabilities;
    count = probabilities.length;
    z = skewed;
    Arrays.fill(steered, false);
    for (int j = 0; j < count * each; j++) {
      for (double slope : slopes[j]) {
        steered[j / each] |= slope != 0;
      }
    }
  }

  boolean isDeciding() {
    return role == Role.DECIDING;
  }

  private void evaluate(double[] u) {
    for (int s = 0; s < count; s++) {
      double mean = 0;
      double size = 0;
      Arrays.fill(meanSlopes[s], 0);
      Arrays.fill(deviationSlopes[s], 0);
      for (int j = s * each; j < (s + 1) * each; j++) {
        double moved = Matrices.dot(slopes[j], u, u.length);
        mean += (offsets[j] + moved) / each;
        size += (Math.abs(offsets[j]) + Math.abs(moved)) / each;
        ShortVectors.addScaled(1.0 / each, slopes[j], meanSlopes[s]);
      }
      means[s] = mean;
      deviations[s] = 1;
      if (mean > Double.NEGATIVE_INFINITY) {
        addSpread(s, u, variances[s] + Math.pow(ROUND_OFF * size, 2) + Double.MIN_NORMAL);
      }
    }
  }

  /** Adds the second and the third moment of a scenario's particles. */
  private void addSpread(int s, double[] u, double within) {
    double second = 0;
    double third = 0;
    for (int j = s * each; each > 1 && j < (s + 1) * each; j++) {
      double gap = offsets[j] + Matrices.dot(slopes[j], u, u.length) - means[s];
      second += gap * gap / each;
      third += gap * gap * gap / each;
    }
    double variance = within + second;
    deviations[s] = Math.sqrt(variance);
    double factor =
        third > 0 ? particles.skewnessFactor() * Math.max(0, z * z - 1) / 6 / variance : 0;
    for (int i = 0; each > 1 && i < u.length; i++) {
      double ofSecond = 0;
      double ofThird = 0;
      for (int j = s * each; j < (s + 1) * each; j++) {
        double gap = offsets[j] + Matrices.dot(slopes[j], u, u.length) - means[s];
        ofSecond += 2 * gap * (slopes[j][i] - meanSlopes[s][i]) / each;
        ofThird += 3 * gap * gap * (slopes[j][i] - meanSlopes[s][i]) / each;
      }
      deviationSlopes[s][i] = ofSecond / (2 * deviations[s]);
      meanSlopes[s][i] += factor * (ofThird - third * ofSecond / variance);
    }
    means[s] += factor * third;
  }

  /** A multiple of the mean excess under a control, whose gradient it adds. */
  double mean(double multiple, double[] u, double[] gradient) {
    evaluate(u);
    double sum = 0;
    for (int s = 0; s < count; s++) {
      double distance = -means[s] / deviations[s];
      if (distance < FAR) {
        double beyond = multiple * weights[s] * StandardNormal.above(distance);
        double density = multiple * weights[s] * StandardNormal.density(distance);
        sum += means[s] * beyond + deviations[s] * density;
        ShortVectors.addScaled(beyond, meanSlopes[s], gradient);
        ShortVectors.addScaled(density, deviationSlopes[s], gradient);
      }
    }
    return sum;
  }

  /** The probability that a control breaks the bound. */
  double probability(double[] u) {
    evaluate(u);
    return beyond(0, true) + beyond(0, false);
  }

  private double beyond(double level, boolean ofSteered) {
    double sum = 0;
    for (int s = 0; s < count; s++) {
      if (steered[s] == ofSteered) {
        sum += weights[s] * StandardNormal.above((level - means[s]) / deviations[s]);
      }
    }
    return sum;
  }

  /**
   * The level that g exceeds with the given risk under a control, with its gradient. Where that is
   * plainly below zero it may give any negative number, and no gradient.
   */
  double quantile(double[] u, double risk, double[] gradient) {
    evaluate(u);
    double allowed =
        isDeciding() ? Math.max(risk - beyond(0, false), RESERVED * risk) : risk / divisor;
    tail = allowed == tailRisk ? tail : -StandardNormal.quantile(allowed);
    tailRisk = allowed;
    double high = Double.NEGATIVE_INFINITY;
    double low = Double.POSITIVE_INFINITY;
    double total = 0;
    for (int s = 0; s < count; s++) {
      if (steered[s] && means[s] > Double.NEGATIVE_INFINITY) {
        high = Math.max(high, means[s] + tail * deviations[s]);
        low = Math.min(low, means[s] - FAR * deviations[s]);
        total += weights[s];
      }
    }
    if (role == Role.PENDING || !(high > 0) || total <= allowed) {
      return -1;
    }
    for (int s = 0; s < count; s++) {
      if (steered[s] && weights[s] > allowed) { // No scenario may take more than the whole risk.
        low =
            Math.max(low, means[s] - StandardNormal.quantile(allowed / weights[s]) * deviations[s]);
      }
    }
    return solve(low, high, allowed, gradient);
  }

  /** Newton's method from below, and bisection where that leaves the bracket. */
  private double solve(double least, double most, double allowed, double[] gradient) {
    double low = least;
    double high = most;
    double level = low;
    for (int iteration = 0; ; iteration++) {
      double miss = beyond(level, true) - allowed;
      double density = differentiate(level, gradient);
      if (Math.abs(miss) <= TOLERANCE * allowed || iteration == MOST_ITERATIONS) {
        return level;
      }
      low = miss > 0 ? level : low;
      high = miss > 0 ? high : level;
      level += miss / density;
      level = level > low && level < high ? level : (low + high) / 2;
    }
  }

  /** Writes a level's gradient at a constant probability, and gives the density there. */
  private double differentiate(double level, double[] gradient) {
    Arrays.fill(gradient, 0);
    double density = 0;
    double largest = 0;
    for (int s = 0; s < count; s++) {
      double distance = (level - means[s]) / deviations[s];
      if (steered[s] && Double.isFinite(distance)) {
        double own = weights[s] * StandardNormal.density(distance) / deviations[s];
        ShortVectors.addScaled(own, meanSlopes[s], gradient);
        ShortVectors.addScaled(own * distance, deviationSlopes[s], gradient);
        density += own;
        scale = own >= largest ? deviations[s] : scale;
        largest = Math.max(largest, own);
      }
    }
    for (int i = 0; density > 0 && i < gradient.length; i++) {
      gradient[i] /= density;
    }
    return density;
  }
}
