package org.dualhedge.lqg.internal.file;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.dualhedge.api.Fields;
import org.dualhedge.lqg.Schedule;

/** Reads the values of an LQG file that may change with time. */
final class Schedules {
  private Schedules() {}

  static Schedule<double[][]> matrices(Fields fields, String key, int rows, int columns) {
    return Schedule.from(fields.schedule(key, (entry, at) -> entry.matrix(at, rows, columns)));
  }

  static Schedule<double[]> vectors(Fields fields, String key, int length) {
    return Schedule.from(fields.schedule(key, (entry, at) -> entry.vector(at, length)));
  }

  /** Lower or upper limits by the times from which they hold, which may be absent altogether. */
  static NavigableMap<Integer, double[]> limits(
      Fields fields, String key, int length, double none) {
    double[] absent = new double[length];
    Arrays.fill(absent, none);
    return new TreeMap<>(
        fields.has(key)
            ? fields.schedule(key, (entry, at) -> entry.limits(at, length, none))
            : Map.of(0, absent));
  }
}
