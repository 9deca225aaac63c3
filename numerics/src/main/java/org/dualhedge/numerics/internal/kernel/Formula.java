package org.dualhedge.numerics.internal.kernel;

import java.util.Arrays;

/** A matrix whose entries are {@link Value}s. Its methods record arithmetic in their program. */
public final class Formula {
  /** Gives the entry in a row and a column. */
  interface Entries {
    Value at(int row, int column);
  }

  final int rows;
  final int columns;
  final Program program;
  private final Value[] entries;

  Formula(Program program, int rows, int columns, Entries source) {
    this.program = program;
    this.rows = rows;
    this.columns = columns;
    entries = new Value[rows * columns];
    Arrays.setAll(entries, at -> source.at(at / columns, at % columns));
  }

  Value at(int row, int column) {
    return entries[row * columns + column];
  }

  /** The sum. */
  public Formula plus(Formula other) {
    return like((i, j) -> program.add(at(i, j), other.at(i, j)));
  }

  /** The difference. */
  public Formula minus(Formula other) {
    return like((i, j) -> program.subtract(at(i, j), other.at(i, j)));
  }

  /** This matrix times the one entry of another. */
  public Formula scale(Formula factor) {
    return like((i, j) -> program.multiply(factor.at(0, 0), at(i, j)));
  }

  /** The matrix product. */
  public Formula times(Formula other) {
    return new Formula(program, rows, other.columns, (i, j) -> Program.ZERO)
        .plusProduct(this, other);
  }

  /** This matrix plus the product of two others, as one chain of multiply-adds for each entry. */
  public Formula plusProduct(Formula left, Formula right) {
    return like(
        (i, j) -> {
          Value sum = at(i, j);
          for (int k = 0; k < left.columns; k++) {
            sum = program.add(sum, program.multiply(left.at(i, k), right.at(k, j)));
          }
          return sum;
        });
  }

  /** The transpose. */
  public Formula transpose() {
    return new Formula(program, columns, rows, (i, j) -> at(j, i));
  }

  /** The first column. */
  public Formula firstColumn() {
    return new Formula(program, rows, 1, this::at);
  }

  /** The upper triangle mirrored, so that the lower one is never computed, read or written. */
  public Formula symmetric() {
    return like((i, j) -> at(Math.min(i, j), Math.max(i, j)));
  }

  /** This matrix, computed whole before whatever is recorded later; it keeps registers free. */
  public Formula staged() {
    Arrays.stream(entries).forEach(program::stage);
    return this;
  }

  /** Adds a multiple of one row to another, in place. */
  void addRow(int row, Value factor, int source) {
    for (int j = 0; j < columns; j++) {
      entries[row * columns + j] = program.add(at(row, j), program.multiply(factor, at(source, j)));
    }
  }

  Formula like(Entries source) {
    return new Formula(program, rows, columns, source);
  }
}
