package org.dualhedge.numerics.internal;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal law of one number ξ. */
public final class StandardNormal {
  private static final double ROOT_TWO = Math.sqrt(2);

  private StandardNormal() {}

  /** The density at z. */
  public static double density(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  /** P(ξ &gt; z). */
  public static double above(double z) {
    return Erfc.value(z / ROOT_TWO) / 2;
  }

  /** The z for which P(ξ &lt; z) is the given probability. */
  public static double quantile(double probability) {
    return -ROOT_TWO * InverseErfc.value(2 * probability);
  }
}
