package org.dualhedge.numerics.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.dualhedge.numerics.internal.kernel.Program.Output;
import org.dualhedge.numerics.internal.kernel.Value.Entry;

/** Chooses which of a {@link Program}'s formulas one kernel checks and writes. */
public final class KernelBuilder {
  private final Program program;
  private final boolean windowed;
  private final List<Value> positives = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();

  KernelBuilder(Program program, boolean windowed) {
    this.program = program;
    this.windowed = windowed;
  }

  /** Makes the kernel fail unless every entry of a column is positive. */
  public KernelBuilder requirePositive(Formula column) {
    for (int i = 0; i < column.rows; i++) {
      positives.add(column.at(i, 0));
    }
    return this;
  }

  /** Makes the kernel fail unless the square of every entry is zero. */
  public KernelBuilder requireZero(Formula matrix) {
    Value squares = Program.ZERO;
    for (int i = 0; i < matrix.rows; i++) {
      for (int j = 0; j < matrix.columns; j++) {
        squares = program.add(squares, program.multiply(matrix.at(i, j), matrix.at(i, j)));
      }
    }
    if (!squares.equals(Program.ZERO)) {
      positives.add(program.subtract(Program.number(Double.MIN_NORMAL), squares));
    }
    return this;
  }

  /** Writes a matrix, row after row. */
  public KernelBuilder write(Slot slot, int start, Formula matrix) {
    return write(slot, start, matrix, matrix.columns, false);
  }

  /** Writes a matrix's upper triangle, each entry where {@link #write} would put it. */
  public KernelBuilder writeUpper(Slot slot, int start, Formula matrix) {
    return write(slot, start, matrix, matrix.columns, true);
  }

  /** Writes a column into a matrix of the given width. */
  public KernelBuilder writeColumn(Slot slot, int start, Formula column, int width) {
    return write(slot, start, column, width, false);
  }

  private KernelBuilder write(Slot slot, int start, Formula matrix, int width, boolean upperOnly) {
    for (int i = 0; i < matrix.rows; i++) {
      for (int j = upperOnly ? i : 0; j < matrix.columns; j++) {
        outputs.add(new Output(new Entry(slot, start + i * width + j), matrix.at(i, j)));
      }
    }
    return this;
  }

  /** Generates and loads the kernel's class. It may reserve more of the workspace. */
  public Kernel compile() {
    return new Assembler(program, new MethodLayout(program, positives, outputs), windowed).load();
  }
}
