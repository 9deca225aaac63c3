package org.dualhedge.api.internal;

/** Measurements, in which NaN is a reading that is missing. */
public final class Readings {
  private Readings() {}

  /** Whether any is missing. */
  public static boolean hasGap(double[] readings) {
    // Nearly always all are finite, which is quicker to see.
    int first = ShortVectors.firstBeyond(Double.POSITIVE_INFINITY, readings);
    for (int i = first; i >= 0 && i < readings.length; i++) {
      if (Double.isNaN(readings[i])) {
        return true;
      }
    }
    return false;
  }

  /** Replaces that many leading values by their readings, where those are there. */
  public static double[] overwrite(double[] values, double[] readings, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Double.isNaN(readings[i]) ? values[i] : readings[i];
    }
    return values;
  }
}
