package org.dualhedge.lqg.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import org.dualhedge.api.Fields;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgScenario;
import org.dualhedge.lqg.Schedule;

/**
 * Reads the sensor keys of an LQG file. The first C sets the number of outputs, which all else must
 * then have.
 */
final class LqgSensors {
  private final int states;
  private int outputs = Fields.ANY;

  LqgSensors(int states) {
    this.states = states;
  }

  /** Reads those at the top level, and gives what adds each listed scenario's own. */
  List<UnaryOperator<LqgScenario>> read(Fields fields, List<Fields> listed, LqgBuilder builder) {
    readC(fields).ifPresent(builder::c);
    List<Optional<Schedule<double[][]>>> ownCs = listed.stream().map(this::readC).toList();
    readNoise(fields).ifPresent(builder::sensorNoise);
    if (fields.has("x0Covariance")) {
      builder.x0Covariance(fields.matrix("x0Covariance", states, states));
    }
    List<UnaryOperator<LqgScenario>> own = new ArrayList<>();
    for (int i = 0; i < listed.size(); i++) {
      Optional<Schedule<double[][]>> c = ownCs.get(i);
      Optional<Schedule<double[][]>> noise = readNoise(listed.get(i));
      own.add(
          scenario -> {
            LqgScenario withC = c.map(scenario::withC).orElse(scenario);
            return noise.map(withC::withSensorNoise).orElse(withC);
          });
    }
    return own;
  }

  private Optional<Schedule<double[][]>> readC(Fields fields) {
    if (!fields.has("C")) {
      return Optional.empty();
    }
    int rows = outputs;
    SortedMap<Integer, double[][]> read =
        fields.schedule("C", (entry, key) -> entry.matrix(key, rows, states));
    outputs = read.values().iterator().next().length;
    return read.values().stream().allMatch(c -> c.length == outputs)
        ? Optional.of(Schedule.from(read))
        : readC(fields);
  }

  /** Without C it has no size, and any value will do for the builder to refuse. */
  private Optional<Schedule<double[][]>> readNoise(Fields fields) {
    if (!fields.has("sensorNoise")) {
      return Optional.empty();
    }
    return Optional.of(
        outputs == Fields.ANY
            ? Schedule.constant(new double[0][])
            : Schedules.matrices(fields, "sensorNoise", outputs, outputs));
  }
}
