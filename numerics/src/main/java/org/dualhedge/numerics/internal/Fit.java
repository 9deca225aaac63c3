package org.dualhedge.numerics.internal;

import org.dualhedge.numerics.internal.Likelihoods.Receiver;

/** How well one normal law, which may be singular, explains an observation. Mutable. */
public final class Fit {
  /** The standard deviation that stands in for none. */
  private static final double VANISHING_DEVIATION = 1e-30;

  private int dimension;
  private double squaredDistance;
  private double logJacobian;
  private double miss;
  private double missError;

  /** Takes the length of the standardised noise ξ, |ξ|² and log |det ∂ξ/∂y|. */
  public void set(int dimension, double squaredDistance, double logJacobian) {
    this.dimension = dimension;
    this.squaredDistance = squaredDistance;
    this.logJacobian = logJacobian;
  }

  /** Becomes a copy of another. */
  public void set(Fit other) {
    set(other.dimension, other.squaredDistance, other.logJacobian);
    setMiss(other.miss, other.missError);
  }

  /** Takes the observation's distance from the law's support, and how far that may be off. */
  public void setMiss(double length, double error) {
    miss = length;
    missError = error;
  }

  /** Says that the law explains nothing. */
  public void ruleOut() {
    set(0, Double.POSITIVE_INFINITY, 0);
    setMiss(Double.POSITIVE_INFINITY, 0);
  }

  /** Whether it gives the observation a likelihood at all. */
  public boolean isFinite() {
    return Double.isFinite(squaredDistance + logJacobian + miss);
  }

  /** The length of ξ. */
  public int dimension() {
    return dimension;
  }

  /** |ξ|². */
  public double squaredDistance() {
    return squaredDistance;
  }

  /** Multiplies the likelihood by exp(logFactor), and gives it another |ξ|² at no further cost. */
  public void scale(double logFactor, double distance) {
    logJacobian += logFactor + (distance - squaredDistance) / 2;
    squaredDistance = distance;
  }

  /**
   * Reports the fits of several laws to one observation. A direction without noise is the limit of
   * one with very little: only the laws whose supports come nearest survive, and a lower rank
   * outweighs a higher one.
   */
  public static void compare(Fit[] fits, Receiver receiver) {
    int nearest = 0;
    int highestRank = 0;
    for (int i = 0; i < fits.length; i++) {
      nearest = fits[i].miss < fits[nearest].miss ? i : nearest;
      highestRank = Math.max(highestRank, fits[i].dimension);
    }
    for (int i = 0; i < fits.length; i++) {
      Fit fit = fits[i];
      double excess = fit.miss - fits[nearest].miss;
      // A law that is ruled out gains nothing from its low rank, even under heavy tails.
      boolean ruledOut = excess > fit.missError + fits[nearest].missError;
      int vanishing = ruledOut ? 0 : highestRank - fit.dimension;
      receiver.set(
          i,
          fit.dimension,
          fit.squaredDistance + (ruledOut ? Math.pow(excess / VANISHING_DEVIATION, 2) : 0),
          fit.logJacobian - (vanishing == 0 ? 0 : vanishing * Math.log(VANISHING_DEVIATION)));
    }
  }
}
