package org.dualhedge.lqg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.lqg.internal.Timeline;
import org.dualhedge.numerics.internal.Polyhedra;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** What an {@link LqgBuilder} has been told about bounds on the state. */
final class BoundInputs {
  /** min ≤ row·x ≤ max, as it was given. */
  @SuppressWarnings("ArrayRecordComponent")
  record Constraint(String name, double[] row, Schedule<Double> min, Schedule<Double> max) {}

  /**
   * One side of a bound, as row·x ≤ limit.
   *
   * @param key where it was given
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Side(String key, String name, double[] row, Timeline<Double> limit) {}

  ScheduleInput stateMin = ScheduleInput.of(MatrixInput.filled(Double.NEGATIVE_INFINITY));
  ScheduleInput stateMax = ScheduleInput.of(MatrixInput.filled(Double.POSITIVE_INFINITY));
  final List<Constraint> constraints = new ArrayList<>();
  @Nullable Double risk;
  @Nullable Double violationCost;

  /** The sides that bound anything at any time, for a plant whose states have these names. */
  List<Side> sides(List<String> states) {
    int n = states.size();
    Timeline<DMatrixRMaj> min = stateMin.resolve("stateMin", n, 1);
    Timeline<DMatrixRMaj> max = stateMax.resolve("stateMax", n, 1);
    List<Side> sides = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      int state = i;
      double[] row = new double[n];
      row[i] = 1;
      add(sides, "stateMin", states.get(i), row, -1, min.map(all -> all.get(state)));
      add(sides, "stateMax", states.get(i), row, 1, max.map(all -> all.get(state)));
    }
    Set<String> names = new HashSet<>();
    for (int k = 0; k < constraints.size(); k++) {
      Constraint given = constraints.get(k);
      String path = "constraints[" + (k + 1) + "]";
      double[] row = MatrixChecks.vector(path + ".state", given.row, n);
      int before = sides.size();
      add(sides, path + ".min", given.name, row, -1, limit(path + ".min", given.min));
      add(sides, path + ".max", given.name, row, 1, limit(path + ".max", given.max));
      if (sides.size() == before || Arrays.stream(row).allMatch(entry -> entry == 0)) {
        throw new InvalidInputException(
            path, "bounds nothing; expected a min or a max, and a state row that is not zero");
      }
    }
    for (Side side : sides) {
      if (!names.add(side.name)) {
        throw new InvalidInputException(
            side.key, "expected a name of its own for each bound, found '" + side.name + "' twice");
      }
    }
    return sides;
  }

  private static Timeline<Double> limit(String key, Schedule<Double> given) {
    return new ScheduleInput(given.map(MatrixInput::filled))
        .resolve(key, 1, 1)
        .map(one -> one.get(0));
  }

  /** A lower bound has the sign −1. */
  private static void add(
      List<Side> sides, String key, String name, double[] row, int sign, Timeline<Double> limit) {
    Timeline<Double> signed =
        limit.map(
            value -> {
              if (!(sign * value > Double.NEGATIVE_INFINITY)) {
                throw new InvalidInputException(
                    key, "expected a number or no bound, found " + value);
              }
              return sign * value;
            });
    if (signed.values().stream().anyMatch(Double::isFinite)) {
      double[] own = Arrays.stream(row).map(entry -> sign * entry).toArray();
      sides.add(new Side(key, name + (sign < 0 ? " min" : " max"), own, signed));
    }
  }

  /** h in Gx ≤ h at each time, once it is known to leave some state. */
  static Timeline<DMatrixRMaj> limits(List<Side> sides) {
    if (sides.isEmpty()) {
      return Timeline.constant(new DMatrixRMaj(0, 1));
    }
    Timeline<List<Double>> all = Timeline.zip(sides.stream().map(Side::limit).toList());
    return all.map(
        given -> {
          double[] limits = given.stream().mapToDouble(Double::doubleValue).toArray();
          requireRoom(sides, limits);
          return new DMatrixRMaj(limits);
        });
  }

  /** G, with a column for each of the plant's own states. */
  static DMatrixRMaj rows(List<Side> sides) {
    return new DMatrixRMaj(sides.stream().map(Side::row).toArray(double[][]::new));
  }

  private static void requireRoom(List<Side> sides, double[] limits) {
    int[] conflict = Polyhedra.conflict(rows(sides), limits);
    if (conflict.length > 0) {
      throw new InvalidInputException(
          sides.get(conflict[conflict.length - 1]).key,
          Arrays.stream(conflict)
              .mapToObj(k -> "'" + sides.get(k).name + "'")
              .collect(Collectors.joining(" and ", "no state keeps ", " together")));
    }
  }
}
