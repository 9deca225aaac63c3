package org.dualhedge.internal.statistics;

import java.util.Arrays;

/** How much of a sum comes from its few largest terms, all taken without their signs. */
public final class LargestTerms {
  /** How many are kept. */
  public static final int FEW = 5;

  /** In a smaller sample, ordinary terms can have almost any share. */
  private static final int ENOUGH_TERMS = 100;

  private static final int FEWEST_TERMS = 20;
  private static final double NEARLY_ALL = 0.99;

  /** In ascending order. */
  private final double[] largest = new double[FEW];

  private double sum;
  private long count;

  /** Adds a finite term. */
  public void add(double term) {
    double size = Math.abs(term);
    count++;
    sum += size;
    if (size > largest[0]) {
      largest[0] = size;
      Arrays.sort(largest);
    }
  }

  /** Their share of the sum, with a constant added for each term; zero if that sum is zero. */
  public double share(double constant) {
    double whole = sum + (double) count * Math.abs(constant);
    return whole == 0 ? 0 : Arrays.stream(largest).sum() / whole;
  }

  /**
   * Whether that {@link #share} is above (k/n)^(1 − ξ), which is about what the k largest of n
   * terms have under a Pareto law of shape ξ. From ξ = ½ on its variance is infinite, and from 1
   * its mean.
   */
  public boolean heavierThan(double shape, double constant) {
    double most =
        count < ENOUGH_TERMS ? NEARLY_ALL : StrictMath.pow(FEW / (double) count, 1 - shape);
    return count >= FEWEST_TERMS && share(constant) > most;
  }
}
