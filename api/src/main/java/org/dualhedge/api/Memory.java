package org.dualhedge.api;

import java.util.List;

/** What a {@link Controller} or a {@link Learner} remembers, as numbers that can be stored. */
public interface Memory {
  /** The memory of a controller that decides from its arguments alone. */
  Memory NONE = of();

  /** A copy of all that is remembered. */
  double[] save();

  /**
   * Goes on from what {@link #save} gave, here or in another object that was made the same way.
   *
   * @throws InvalidInputException if the numbers cannot have come from there
   */
  void restore(double[] saved);

  /** The memory that consists of the given live arrays. */
  static Memory of(double[]... arrays) {
    return new ArrayMemory(List.of(arrays));
  }

  /** This memory and another, as one. */
  default Memory and(Memory other) {
    return new JoinedMemory(this, other);
  }
}
