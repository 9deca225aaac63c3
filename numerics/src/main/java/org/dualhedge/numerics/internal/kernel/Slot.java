package org.dualhedge.numerics.internal.kernel;

/** The arrays that a {@link Kernel} is given, in order. */
public enum Slot {
  /** The caller's workspace, whose layout the program decides. */
  OWN(1),
  FIRST(2),
  SECOND(3),
  THIRD(4);

  /** The local variable that holds the array. */
  final int variable;

  Slot(int variable) {
    this.variable = variable;
  }
}
