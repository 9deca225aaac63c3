package org.dualhedge.api;

import java.util.Arrays;

/** Two memories, saved as the length of the first, the first and the second. */
record JoinedMemory(Memory first, Memory second) implements Memory {
  @Override
  public double[] save() {
    double[] head = first.save();
    return Memory.of(new double[] {head.length}, head, second.save()).save();
  }

  @Override
  public void restore(double[] saved) {
    if (saved.length == 0 || !(saved[0] >= 0 && saved[0] < saved.length)) {
      throw new InvalidInputException(
          "memory", "expected two parts, after the length of the first");
    }
    int end = 1 + (int) saved[0];
    first.restore(Arrays.copyOfRange(saved, 1, end));
    second.restore(Arrays.copyOfRange(saved, end, saved.length));
  }
}
