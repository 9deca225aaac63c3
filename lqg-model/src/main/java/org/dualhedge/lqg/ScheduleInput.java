package org.dualhedge.lqg;

import java.util.Arrays;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.lqg.internal.Timeline;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** A matrix for each time, as the user gave it, kept until the problem's sizes are known. */
record ScheduleInput(Schedule<MatrixInput> given) {
  static final ScheduleInput ZERO = of(MatrixInput.ZERO);

  static ScheduleInput of(MatrixInput always) {
    return new ScheduleInput(Schedule.constant(always));
  }

  static ScheduleInput rows(Schedule<double[][]> given) {
    return new ScheduleInput(given.map(MatrixInput::rows));
  }

  static ScheduleInput columns(Schedule<double[]> given) {
    return new ScheduleInput(given.map(MatrixInput::column));
  }

  /** The entry at t = 0, or a refusal if the schedule does not start there. */
  MatrixInput first(String key) {
    if (given.times.length == 0 || given.times[0] != 0) {
      throw new InvalidInputException(
          key,
          "expected a schedule that starts with a value at t = 0, found "
              + (given.times.length == 0 ? "no entries" : "one that starts at " + given.times[0]));
    }
    return given.entries.get(0);
  }

  /** The matrices, without those that repeat the one before. */
  Timeline<DMatrixRMaj> resolve(String key, int rows, int columns) {
    first(key);
    return Timeline.of(
            given.times,
            t -> given.entries.get(Arrays.binarySearch(given.times, t)).resolve(key, rows, columns))
        .withoutRepeats(MatrixFeatures_DDRM::isEquals);
  }
}
