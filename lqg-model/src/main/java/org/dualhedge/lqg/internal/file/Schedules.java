package org.dualhedge.lqg.internal.file;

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
}
