package org.dualhedge.api;

import java.util.Arrays;
import java.util.List;

/** A memory that consists of live arrays, saved one after another. */
record ArrayMemory(List<double[]> arrays) implements Memory {
  @Override
  public double[] save() {
    return arrays.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  @Override
  public void restore(double[] saved) {
    int length = arrays.stream().mapToInt(array -> array.length).sum();
    if (saved.length != length) {
      throw new InvalidInputException(
          "memory", "expected " + length + " numbers, found " + saved.length);
    }
    int from = 0;
    for (double[] array : arrays) {
      System.arraycopy(saved, from, array, 0, array.length);
      from += array.length;
    }
  }
}
