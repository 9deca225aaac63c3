package org.dualhedge.lqg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;

/**
 * A piecewise-constant function of the time t ≥ 0, whose last value holds for ever. Immutable.
 *
 * @param <T> the type of its values
 */
public final class Timeline<T> {
  private final int[] starts;
  private final List<T> values;

  /** The time among the starts that is this timeline's t = 0. */
  private final int origin;

  private Timeline(int[] starts, List<T> values, int origin) {
    this.starts = starts;
    this.values = values;
    this.origin = origin;
  }

  /** One value at all times. */
  public static <T> Timeline<T> constant(T value) {
    return new Timeline<>(new int[1], List.of(value), 0);
  }

  /**
   * Works out a value for each of the given times, which rise from zero.
   *
   * @throws InvalidInputException if the function does; with several times, it says at which
   */
  public static <T> Timeline<T> of(int[] starts, IntFunction<T> valueAt) {
    List<T> values = new ArrayList<>(starts.length);
    for (int t : starts) {
      try {
        values.add(valueAt.apply(t));
      } catch (InvalidInputException e) {
        throw starts.length == 1
            ? e
            : new InvalidInputException(e.key(), "at t = " + t + ", " + e.detail());
      }
    }
    return new Timeline<>(starts.clone(), List.copyOf(values), 0);
  }

  /** Zero, and each time at which any of the timelines changes. */
  public static int[] startsOf(List<? extends Timeline<?>> parts) {
    return parts.stream()
        .distinct()
        .flatMapToInt(part -> Arrays.stream(part.starts()))
        .distinct()
        .sorted()
        .toArray();
  }

  /**
   * Each scenario's value, side by side.
   *
   * @throws InvalidInputException if that would not fit in the heap
   */
  public static <T> Timeline<List<T>> zip(List<Timeline<T>> ofScenarios) {
    int[] starts = startsOf(ofScenarios);
    Limits.requireMemory("scenarios", (double) starts.length * ofScenarios.size());
    return of(starts, t -> ofScenarios.stream().map(own -> own.at(t)).toList());
  }

  /** The value at time t. */
  public T at(int t) {
    return values.get(index(t));
  }

  private int index(int t) {
    int last = starts.length - 1;
    if (t >= starts[last] - origin) {
      return last;
    }
    int time = origin + t;
    if (time < last && starts[time] == time) {
      return time;
    }
    int found = Arrays.binarySearch(starts, time);
    return found >= 0 ? found : -found - 2;
  }

  /** Zero, and each time at which the value changes. */
  public int[] starts() {
    int[] own = Arrays.copyOfRange(starts, index(0), starts.length);
    Arrays.setAll(own, i -> Math.max(0, own[i] - origin));
    return own;
  }

  /** The values, in order of time. */
  public List<T> values() {
    return values.subList(index(0), starts.length);
  }

  /** The time from which the value no longer changes. */
  public int lastStart() {
    return starts[starts.length - 1] - origin;
  }

  /** Whether the value never changes. */
  public boolean isConstant() {
    return lastStart() == 0;
  }

  /** The same values with time t as the new zero. It copies nothing. */
  public Timeline<T> startingAt(long t) {
    return new Timeline<>(starts, values, origin + (int) Math.min(t, lastStart()));
  }

  /** This timeline with its value at time t held from then on. */
  public Timeline<T> until(int t) {
    return t >= lastStart()
        ? this
        : new Timeline<>(
            Arrays.copyOf(starts, index(t) + 1), values, Math.min(origin, starts[index(t)]));
  }

  /** A function of each value, with refusals as in {@link #of}. */
  public <R> Timeline<R> map(Function<T, R> function) {
    return of(starts(), t -> function.apply(at(t)));
  }

  /** This timeline without the values that only repeat the one before. */
  public Timeline<T> withoutRepeats(BiPredicate<T, T> same) {
    IntStream changes = Arrays.stream(starts()).filter(t -> t == 0 || !same.test(at(t - 1), at(t)));
    return of(changes.toArray(), this::at);
  }
}
