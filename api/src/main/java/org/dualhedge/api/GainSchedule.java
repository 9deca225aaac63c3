package org.dualhedge.api;

import org.ejml.data.DMatrixRMaj;

/**
 * Linear or affine feedback for every stage: u = −gain(t)·x + offset(t). Mutable, since solvers
 * write into it; not thread-safe.
 */
public final class GainSchedule {
  private final int horizon;
  private final int controlSize;
  private final int stateSize;
  private final int columns;
  private final double[] entries;

  private GainSchedule(int horizon, int controlSize, int stateSize, int columns) {
    this.horizon = horizon;
    this.controlSize = controlSize;
    this.stateSize = stateSize;
    this.columns = columns;
    long size = (long) horizon * controlSize * columns;
    if (size >= Integer.MAX_VALUE) {
      throw new InvalidInputException(
          "horizon", "a gain schedule of " + size + " entries is more than the JVM can hold");
    }
    entries = new double[(int) size];
  }

  /** Zero gains, with no room for offsets. */
  public static GainSchedule linear(int horizon, int controlSize, int stateSize) {
    return new GainSchedule(horizon, controlSize, stateSize, stateSize);
  }

  /** Zero gains and zero offsets. */
  public static GainSchedule affine(int horizon, int controlSize, int stateSize) {
    return new GainSchedule(horizon, controlSize, stateSize, stateSize + 1);
  }

  /** The number of stages. */
  public int horizon() {
    return horizon;
  }

  /** Whether there is room for offsets. */
  public boolean isAffine() {
    return columns > stateSize;
  }

  /**
   * The live entries, for solvers: stage after stage, each a row-major matrix K with u = −Kz. Here
   * z is x for a linear schedule, and [x; 1] for an affine one.
   */
  public double[] buffer() {
    return entries;
  }

  /** The number of entries that one stage takes in the {@link #buffer}. */
  public int stageSize() {
    return controlSize * columns;
  }

  /** A copy of the gain at time t. */
  public DMatrixRMaj gain(int t) {
    DMatrixRMaj gain = new DMatrixRMaj(controlSize, stateSize);
    for (int row = 0; row < controlSize; row++) {
      System.arraycopy(entries, start(t, row), gain.data, row * stateSize, stateSize);
    }
    return gain;
  }

  /** A copy of the offset at time t. */
  public double[] offset(int t) {
    double[] offset = new double[controlSize];
    control(t, new double[stateSize], offset);
    return offset;
  }

  /** Writes the control −gain(t)·state + offset(t). */
  public void control(int t, double[] state, double[] control) {
    if (controlSize == 0) {
      return;
    }
    // A loop that tests at its end is not compiled as one until it has repeated.
    int row = 0;
    do {
      int start = start(t, row);
      double sum = isAffine() ? 0 - entries[start + stateSize] : 0;
      // Entering a compiled loop costs more than a product, so the first one stays outside.
      sum -= stateSize == 0 ? 0 : entries[start] * state[0];
      for (int column = 1; column < stateSize; column++) {
        sum -= entries[start + column] * state[column];
      }
      control[row] = sum;
    } while (++row < controlSize);
  }

  /** An independent copy. */
  public GainSchedule copy() {
    GainSchedule copy = new GainSchedule(horizon, controlSize, stateSize, columns);
    copy.set(0, this);
    return copy;
  }

  /**
   * Takes the stages from time {@code from} onwards of a schedule of the same shape.
   *
   * @throws InvalidInputException if it has another shape
   */
  public void set(int from, GainSchedule other) {
    if (other.horizon != horizon
        || other.controlSize != controlSize
        || other.stateSize != stateSize
        || other.columns != columns) {
      throw new InvalidInputException("gains", "expected " + shape() + ", found " + other.shape());
    }
    int start = start(from, 0);
    System.arraycopy(other.entries, start, entries, start, entries.length - start);
  }

  private String shape() {
    return "%s stages of %s x %s gains %s offsets"
        .formatted(horizon, controlSize, stateSize, isAffine() ? "with" : "without");
  }

  private int start(int t, int row) {
    return (t * controlSize + row) * columns;
  }
}
