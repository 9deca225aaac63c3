package org.dualhedge.lqg.internal.file;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dualhedge.api.Fields;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.Schedule;

/** Reads the bounds on the state of an LQG file, and the limit on changes of the control. */
final class LqgBounds {
  private static final String CONSTRAINTS = "constraints";
  private static final double NONE = Double.POSITIVE_INFINITY;

  private LqgBounds() {}

  /** Gives them to a builder, for n states and m inputs. */
  static void read(Fields file, int n, int m, LqgBuilder builder) {
    builder
        .changeMax(limits(file, "changeMax", m, NONE))
        .stateMin(limits(file, "stateMin", n, -NONE))
        .stateMax(limits(file, "stateMax", n, NONE));
    List<Fields> listed =
        file.has(CONSTRAINTS)
            ? file.list(CONSTRAINTS, List.of("name", "state", "min", "max"))
            : List.of();
    for (int k = 0; k < listed.size(); k++) {
      Fields own = listed.get(k);
      builder.constraint(
          own.has("name") ? own.text("name") : "constraint " + (k + 1),
          own.vector("state", n),
          limit(own, "min", -NONE),
          limit(own, "max", NONE));
    }
    if (file.has("risk")) {
      builder.risk(file.number("risk"));
    }
    if (file.has("violationCost")) {
      builder.violationCost(file.number("violationCost"));
    }
  }

  private static Schedule<double[]> limits(Fields fields, String key, int length, double none) {
    return Schedule.from(Schedules.limits(fields, key, length, none));
  }

  private static Schedule<Double> limit(Fields fields, String key, double none) {
    Map<Integer, Double> values = new TreeMap<>();
    Schedules.limits(fields, key, 1, none).forEach((t, one) -> values.put(t, one[0]));
    return Schedule.from(values);
  }
}
