package org.dualhedge.internal.live;

import java.util.Arrays;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Sensors;
import org.jspecify.annotations.Nullable;

/**
 * What a client tells a live controller at one step.
 *
 * @param measured the state, or with sensors their output; NaN is a missing reading
 * @param applied the last control, if it was not the one advised
 * @param observed the problem's {@linkplain Problem#signalSize signals} since the last state
 * @param target a new target, which holds from now on
 */
@SuppressWarnings("ArrayRecordComponent")
public record Request(
    double[] measured,
    double @Nullable [] applied,
    double @Nullable [] observed,
    double @Nullable [] target) {
  /** The name under which a problem's measurements are sent. */
  static String measuredKey(Problem problem) {
    return problem.sensors().isPresent() ? "output" : "state";
  }

  static int measuredSize(Problem problem) {
    return problem.sensors().map(Sensors::outputSize).orElse(problem.plantStateSize());
  }

  /** Refuses what does not fit the problem at that step. The problem checks the target. */
  void check(Problem problem, long step) {
    requireMeasurement(problem, measured);
    if (step == 0) {
      if (applied != null || signals().length > 0) {
        throw new InvalidInputException(
            applied == null ? "observed" : "applied", "not expected before the first control");
      }
      return;
    }
    if (observed == null && problem.signalSize() > 0) {
      throw new InvalidInputException(
          "observed",
          "missing; expected the " + problem.signalSize() + " values seen since the last control");
    }
    require("observed", signals(), problem.signalSize());
    if (applied != null) {
      require("applied", applied, problem.controlSize());
    }
  }

  double[] signals() {
    return observed == null ? new double[0] : observed;
  }

  static void requireMeasurement(Problem problem, double[] measured) {
    require(
        measuredKey(problem),
        Arrays.stream(measured).map(reading -> Double.isNaN(reading) ? 0 : reading).toArray(),
        measuredSize(problem));
  }

  static void require(String key, double[] values, int length) {
    if (values.length != length) {
      throw new InvalidInputException(
          key, "expected a list of length " + length + ", found length " + values.length);
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InvalidInputException(key, "expected finite numbers");
    }
  }
}
