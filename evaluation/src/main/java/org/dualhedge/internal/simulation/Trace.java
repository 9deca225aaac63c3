package org.dualhedge.internal.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One episode's course, at the {@linkplain #times traced times}. Only some episodes are traced, and
 * fewer keep their states and controls. Result folders store traces, so the choice is fixed.
 */
public final class Trace implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_INTERVALS = 199;
  private static final int TRAJECTORIES = 5;
  private static final int MOST_COMPONENTS = 8;
  private static final int MOST_PARAMETERS = 64;

  /** The rows before those of the states and controls. */
  private static final int BELIEF = 0;

  private static final int REGRET = 1;
  private static final int SECONDS = 2;
  private static final int FIRST_STATE = 3;

  /** What a trajectory may hold besides states and controls. Result folders store the names. */
  public enum Series {
    /** The true scenario's index. */
    SCENARIO,
    /** The policy's belief in each scenario. */
    BELIEFS,
    /** Its estimate of each state. */
    ESTIMATES,
    /** The true value of each parameter. */
    PARAMETERS,
    /** The posterior mean of each of the policy's parameters. */
    PARAMETER_MEANS,
    /** Their posterior standard deviations. */
    PARAMETER_DEVIATIONS;

    private int mostComponents() {
      return compareTo(PARAMETERS) < 0 ? MOST_COMPONENTS : MOST_PARAMETERS;
    }
  }

  private final int states;
  private final double[][] rows;
  private final EnumMap<Series, double[][]> further = new EnumMap<>(Series.class);

  private Trace(int points, int states, int controls) {
    this.states = states;
    rows = new double[FIRST_STATE + states + controls][points];
  }

  /** An empty trace for each of the first thousand episodes and every hundredth; else null. */
  static @Nullable Trace forEpisode(long episode, int points, int states, int controls) {
    if (episode < TRAJECTORIES) {
      return new Trace(
          points, Math.min(states, MOST_COMPONENTS), Math.min(controls, MOST_COMPONENTS));
    }
    return episode < 1000 || episode % 100 == 0 ? new Trace(points, 0, 0) : null;
  }

  /** At most 200 evenly spread times, from zero to the horizon itself. */
  public static int[] times(int horizon) {
    int intervals = Math.min(horizon, MOST_INTERVALS);
    int[] times = new int[intervals + 1];
    Arrays.setAll(times, point -> (int) ((long) point * horizon / intervals));
    return times;
  }

  void arrive(int point, double[] state, double belief, double regret) {
    rows[BELIEF][point] = belief;
    rows[REGRET][point] = regret;
    for (int i = 0; i < states; i++) {
      rows[FIRST_STATE + i][point] = state[i];
    }
  }

  /** Records the first values, if the trajectory is kept. */
  void add(Series series, int point, double... values) {
    if (hasTrajectory()) {
      double[][] own =
          further.computeIfAbsent(
              series,
              first ->
                  new double[Math.min(values.length, series.mostComponents())][rows[0].length]);
      for (int i = 0; i < own.length; i++) {
        own[i][point] = values[i];
      }
    }
  }

  void decide(int point, double[] control, long nanoseconds) {
    rows[SECONDS][point] = nanoseconds * 1e-9;
    for (int i = 0; i < inputs(); i++) {
      rows[FIRST_STATE + states + i][point] = control[i];
    }
  }

  private int inputs() {
    return rows.length - FIRST_STATE - states;
  }

  /** The policy's belief in the true scenario, before the decision at a traced time. */
  public double belief(int point) {
    return rows[BELIEF][point];
  }

  /**
   * The {@linkplain Batch#weightedRegret weighted regret} of all decisions before a traced time.
   */
  public double regret(int point) {
    return rows[REGRET][point];
  }

  /** How long the decision at a traced time took; there is none at the last. */
  public double seconds(int point) {
    return rows[SECONDS][point];
  }

  /** Whether the states and controls were kept. */
  public boolean hasTrajectory() {
    return states > 0;
  }

  /** The course of each of the first eight states. */
  public List<List<Double>> states() {
    return series(Arrays.stream(rows, FIRST_STATE, FIRST_STATE + states), rows[0].length);
  }

  /** The course of each of the first eight controls, which ends one point sooner. */
  public List<List<Double>> controls() {
    return series(Arrays.stream(rows, FIRST_STATE + states, rows.length), rows[0].length - 1);
  }

  /** The course of whatever else was recorded. */
  public Map<Series, List<List<Double>>> further() {
    Map<Series, List<List<Double>>> all = new EnumMap<>(Series.class);
    further.forEach((series, own) -> all.put(series, series(Arrays.stream(own), rows[0].length)));
    return all;
  }

  private static List<List<Double>> series(Stream<double[]> rows, int points) {
    return rows.map(row -> Arrays.stream(row, 0, points).boxed().toList()).toList();
  }

  /** A negative number of points says that further series follow. */
  void write(DataOutput out) throws IOException {
    out.writeShort(further.isEmpty() ? rows[0].length : -rows[0].length);
    out.writeByte(states);
    out.writeByte(inputs());
    write(out, rows);
    if (!further.isEmpty()) {
      out.writeByte(further.size());
      for (Map.Entry<Series, double[][]> series : further.entrySet()) {
        out.writeUTF(series.getKey().name());
        out.writeByte(series.getValue().length);
        write(out, series.getValue());
      }
    }
  }

  private static void write(DataOutput out, double[][] table) throws IOException {
    for (double[] row : table) {
      for (double value : row) {
        out.writeDouble(value);
      }
    }
  }

  static Trace read(DataInput in) throws IOException {
    int points = in.readShort();
    Trace trace = new Trace(Math.abs(points), in.readByte(), in.readByte());
    read(in, trace.rows);
    for (int left = points < 0 ? in.readByte() : 0; left > 0; left--) {
      trace.further.put(Series.valueOf(in.readUTF()), read(in, new double[in.readByte()][-points]));
    }
    return trace;
  }

  private static double[][] read(DataInput in, double[][] table) throws IOException {
    for (double[] row : table) {
      for (int point = 0; point < row.length; point++) {
        row[point] = in.readDouble();
      }
    }
    return table;
  }
}
