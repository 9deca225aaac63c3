package org.dualhedge.numerics.internal.kernel;

/** One number in a {@link Program}: a constant, an array entry, or arithmetic on earlier values. */
public sealed interface Value {
  /** A number known when the program is built. */
  record Constant(double number) implements Value {}

  /** An array entry. */
  record Entry(Slot slot, int index) implements Value {}

  /** The result of the program's operation with this index. */
  record Result(int index) implements Value {}
}
