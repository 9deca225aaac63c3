package org.dualhedge.internal.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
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

  /** The rows before those of the states and controls. */
  private static final int BELIEF = 0;

  private static final int REGRET = 1;
  private static final int SECONDS = 2;
  private static final int FIRST_STATE = 3;

  private final int states;
  private final double[][] rows;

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
    return series(FIRST_STATE, states, rows[0].length);
  }

  /** The course of each of the first eight controls, which ends one point sooner. */
  public List<List<Double>> controls() {
    return series(FIRST_STATE + states, inputs(), rows[0].length - 1);
  }

  private List<List<Double>> series(int firstRow, int count, int points) {
    return Arrays.stream(rows, firstRow, firstRow + count)
        .map(row -> Arrays.stream(row, 0, points).boxed().toList())
        .toList();
  }

  void write(DataOutput out) throws IOException {
    out.writeShort(rows[0].length);
    out.writeByte(states);
    out.writeByte(inputs());
    for (double[] row : rows) {
      for (double value : row) {
        out.writeDouble(value);
      }
    }
  }

  static Trace read(DataInput in) throws IOException {
    Trace trace = new Trace(in.readShort(), in.readByte(), in.readByte());
    for (double[] row : trace.rows) {
      for (int point = 0; point < row.length; point++) {
        row[point] = in.readDouble();
      }
    }
    return trace;
  }
}
