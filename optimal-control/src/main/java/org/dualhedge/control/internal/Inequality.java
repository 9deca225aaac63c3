package org.dualhedge.control.internal;

import org.ejml.data.DMatrixRMaj;

/**
 * One row g = a′v + c ≤ 0 on a stage's v = [x; u], with its variables in a {@link BoundedProgram}.
 * A row with a price M may be broken by an excess e at the cost Me:
 *
 * <pre>g + s − e = 0     λs = μ     νe = μ     ν = M − λ</pre>
 *
 * <p>A hard row has no e. Mutable.
 */
final class Inequality {
  int time;

  /** The rows of one bound, at all times, share this number. */
  int family;

  double constant;

  /** M; +∞ for a hard row. */
  double price;

  /** g at the last point. */
  double value;

  double slack;
  double multiplier;
  double excess;

  /** By how much λ's step answers g's. */
  double stiffness;

  /** The multiple of a that it adds to the gradient in a Newton step. */
  double force;

  // The entries of a that are not zero.
  private final int[] places;
  private final double[] entries;
  private int count;

  private double headroom;

  /** What the targets for λs and νe add to g. */
  private double shift;

  // The targets, and then the steps.
  private double slackTarget;
  private double excessTarget;
  private double slackStep;
  private double multiplierStep;
  private double excessStep;

  /** Room for a stage of that many states and inputs. */
  Inequality(int size) {
    places = new int[size];
    entries = new double[size];
  }

  /** Becomes the hard row 0′v + c. */
  Inequality reset(int t, int of, double c) {
    time = t;
    family = of;
    constant = c;
    price = Double.POSITIVE_INFINITY;
    count = 0;
    return this;
  }

  /** Gives a one more entry. */
  Inequality with(int place, double entry) {
    places[count] = place;
    entries[count++] = entry;
    return this;
  }

  /** a′v. */
  double times(double[] v) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += entries[k] * v[places[k]];
    }
    return sum;
  }

  /** Adds a multiple of a. */
  void addTo(double multiple, double[] vector) {
    for (int k = 0; k < count; k++) {
      vector[places[k]] += multiple * entries[k];
    }
  }

  /** Tells the two sides of an input apart. */
  boolean isUpper() {
    return entries[0] > 0;
  }

  /** Takes the stiffness of the central path, 1/(s/λ + e/ν). */
  void stiffen() {
    stiffness = isHard() ? multiplier / slack : 1 / (slack / multiplier + excess / headroom);
  }

  /** Adds the stiffness times aa′. */
  void addCurvature(DMatrixRMaj hessian) {
    for (int k = 0; k < count; k++) {
      for (int l = 0; l < count; l++) {
        hessian.data[places[k] * hessian.numCols + places[l]] +=
            stiffness * entries[k] * entries[l];
      }
    }
  }

  boolean isHard() {
    return price == Double.POSITIVE_INFINITY;
  }

  /** Starts on the central path. A hard row's slack is at least the given one, whatever g is. */
  void start(double mu, double leastSlack) {
    if (isHard()) {
      slack = Math.max(-value, leastSlack);
      excess = 0;
      headroom = 0;
    } else {
      double width = mu / price;
      double far = Math.abs(value) / 2 + Math.hypot(value / 2, width);
      double near = width * width / far;
      slack = width + (value < 0 ? far : near);
      excess = width + (value < 0 ? near : far);
      headroom = mu / excess;
    }
    multiplier = mu / slack;
    slackStep = 0;
    multiplierStep = 0;
    excessStep = 0;
  }

  /**
   * Finds the force that aims at a μ.
   *
   * @param correction how much of the last step's second-order terms counts
   */
  void aim(double mu, double correction) {
    slackTarget = (mu - correction * multiplierStep * slackStep) / multiplier;
    excessTarget = isHard() ? 0 : (mu + correction * multiplierStep * excessStep) / headroom;
    shift = slackTarget - excessTarget;
    force = multiplier + stiffness * (value + shift);
  }

  /** Finds the steps that go with one in v, and gives the most by which they shrink a variable. */
  double follow(double[] step) {
    multiplierStep = stiffness * (times(step) + value + shift);
    double share = multiplierStep / multiplier;
    slackStep = slackTarget - slack * (1 + share);
    double shrinkage = Math.max(-share, -slackStep / slack);
    if (isHard()) {
      return shrinkage;
    }
    share = multiplierStep / headroom;
    excessStep = excessTarget - excess * (1 - share);
    return Math.max(shrinkage, Math.max(share, -excessStep / excess));
  }

  /** λs + νe after a share of the steps. */
  double gap(double length) {
    return (multiplier + length * multiplierStep) * (slack + length * slackStep)
        + (headroom - length * multiplierStep) * (excess + length * excessStep);
  }

  /** Takes a share of the steps. */
  void move(double length) {
    multiplier += length * multiplierStep;
    headroom -= length * multiplierStep;
    slack += length * slackStep;
    excess += length * excessStep;
  }
}
