package org.dualhedge.lqg;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A value that changes with time, for {@link LqgBuilder} and {@link LqgScenario}. Its last entry
 * holds for ever, and it may be longer than the horizon. It needs a value at t = 0 and entries of
 * one shape; {@link LqgBuilder#build} checks that, since it can name the key.
 *
 * @param <T> the type of its entries: a vector, or a matrix as rows
 */
public final class Schedule<T> {
  /** Ascending. */
  final int[] times;

  final List<T> entries;

  private Schedule(int[] times, List<T> entries) {
    this.times = times;
    this.entries = List.copyOf(entries);
  }

  /** One value at all times. */
  public static <T> Schedule<T> constant(T value) {
    return steps(List.of(value));
  }

  /** The value at each of t = 0, 1, 2 and so on. */
  public static <T> Schedule<T> steps(List<T> values) {
    return new Schedule<>(IntStream.range(0, values.size()).toArray(), values);
  }

  /** The value from each of the given times on. */
  public static <T> Schedule<T> from(Map<Integer, T> values) {
    SortedMap<Integer, T> sorted = new TreeMap<>(values);
    return new Schedule<>(
        sorted.keySet().stream().mapToInt(t -> t).toArray(), List.copyOf(sorted.values()));
  }

  /** A function of each entry, at the same times. */
  public <R> Schedule<R> map(Function<? super T, ? extends R> function) {
    return new Schedule<>(times, entries.stream().<R>map(function).toList());
  }
}
