package org.dualhedge.api.internal;

/**
 * Loops over a state or a control, for code that runs at every step.
 *
 * <p>Entering a compiled loop costs more than the work on a few entries. These loops test at their
 * end, so the compiler builds none until it has seen a second entry.
 */
public final class ShortVectors {
  private ShortVectors() {}

  /** Fills a vector with the leading entries of another. */
  public static void copy(double[] from, double[] to) {
    if (to.length > 0) {
      int i = 0;
      do {
        to[i] = from[i];
      } while (++i < to.length);
    }
  }

  /** Gives every entry one value. */
  public static void fill(double[] vector, double value) {
    if (vector.length > 0) {
      int i = 0;
      do {
        vector[i] = value;
      } while (++i < vector.length);
    }
  }

  /** Adds a multiple of a vector to a sum. */
  public static void addScaled(double factor, double[] vector, double[] sum) {
    if (vector.length > 0) {
      int i = 0;
      do {
        sum[i] += factor * vector[i];
      } while (++i < vector.length);
    }
  }

  /** The first entry that is NaN or at least as large as the bound, without its sign; else −1. */
  public static int firstBeyond(double bound, double[] vector) {
    if (vector.length > 0) {
      int i = 0;
      do {
        if (!(Math.abs(vector[i]) < bound)) {
          return i;
        }
      } while (++i < vector.length);
    }
    return -1;
  }
}
