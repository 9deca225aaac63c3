package org.dualhedge.api.internal;

/** Measurements, in which NaN is a reading that is missing. */
public final class Readings {
  private Readings() {}

  /** Whether any is missing. */
  public static boolean hasGap(double[] readings) {
    for (double reading : readings) {
      if (Double.isNaN(reading)) {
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
