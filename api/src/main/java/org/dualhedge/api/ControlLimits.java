package org.dualhedge.api;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualhedge.api.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The admissible controls at one time: a lower and an upper bound for each input, and perhaps one
 * on its change. Immutable.
 */
public final class ControlLimits {
  private final double[] min;
  private final double[] max;
  private final boolean bounded;

  /** These two are empty where no change has a bound. */
  private final double[] changeMax;

  private final int[] previous;

  private ControlLimits(double[] min, double[] max) {
    this(min, max, new double[0], new int[0]);
  }

  private ControlLimits(double[] min, double[] max, double[] changeMax, int[] previous) {
    this.changeMax = changeMax;
    this.previous = previous;
    this.min = min;
    this.max = max;
    bounded = changeMax.length > 0 || hasFinite(min) || hasFinite(max);
  }

  private static boolean hasFinite(double[] bounds) {
    for (double bound : bounds) {
      if (Double.isFinite(bound)) {
        return true;
      }
    }
    return false;
  }

  /** No bound on any of that many inputs. */
  public static ControlLimits none(int inputs) {
    double[] min = new double[inputs];
    double[] max = new double[inputs];
    Arrays.fill(min, Double.NEGATIVE_INFINITY);
    Arrays.fill(max, Double.POSITIVE_INFINITY);
    return new ControlLimits(min, max);
  }

  /**
   * The given bounds. An infinite one is no bound, and equal ones pin an input.
   *
   * @throws InvalidInputException if their lengths differ, or they leave an input no value
   */
  public static ControlLimits of(double[] min, double[] max) {
    if (min.length != max.length) {
      throw new InvalidInputException(
          "controlMax",
          "expected " + min.length + " numbers as in controlMin, found " + max.length);
    }
    for (int i = 0; i < min.length; i++) {
      if (!(max[i] > Double.NEGATIVE_INFINITY)) {
        throw new InvalidInputException(
            "controlMax",
            "expected a number or no bound for input " + (i + 1) + ", found " + max[i]);
      }
      if (!(min[i] < Double.POSITIVE_INFINITY)) {
        throw new InvalidInputException(
            "controlMin",
            "expected a number or no bound for input " + (i + 1) + ", found " + min[i]);
      }
      if (min[i] > max[i]) {
        throw new InvalidInputException(
            "controlMin",
            "expected no more than controlMax, but input %s has the minimum %s above its maximum %s"
                .formatted(i + 1, Numbers.exact(min[i]), Numbers.exact(max[i])));
      }
    }
    return new ControlLimits(min.clone(), max.clone());
  }

  /**
   * These limits with a bound on the size of each input's u[t] − u[t−1]; +∞ is none.
   *
   * @param past which must keep each input's last value
   * @throws InvalidInputException unless each input has a bound of zero or more
   */
  public ControlLimits withChangeMax(double[] bounds, PastControls past) {
    if (bounds.length != min.length || !Arrays.stream(bounds).allMatch(bound -> bound >= 0)) {
      throw new InvalidInputException(
          "changeMax",
          "expected 0 or more for each of %s inputs, found %s"
              .formatted(min.length, Arrays.toString(bounds)));
    }
    int[] places =
        IntStream.range(0, min.length)
            .filter(i -> past.lags(i) > 0)
            .map(i -> past.index(i, 1))
            .toArray();
    if (hasFinite(bounds) && places.length < min.length) {
      throw new InvalidInputException("changeMax", "expected a state that holds the last control");
    }
    return hasFinite(bounds)
        ? new ControlLimits(min, max, bounds.clone(), places)
        : new ControlLimits(min, max);
  }

  /**
   * The lower and upper bounds that hold in a state, whose last control the bounds on changes start
   * from. Where the two kinds conflict, the control is the admissible value nearest to the last.
   */
  public ControlLimits at(double[] state) {
    if (changeMax.length == 0) {
      return this;
    }
    double[] lower = new double[min.length];
    double[] upper = new double[min.length];
    for (int i = 0; i < min.length; i++) {
      lower[i] = Math.min(max[i], Math.max(min[i], state[previous[i]] - changeMax[i]));
      upper[i] = Math.max(min[i], Math.min(max[i], state[previous[i]] + changeMax[i]));
    }
    return new ControlLimits(lower, upper);
  }

  /** The bound on the size of the input's change; +∞ if it has none. */
  public double changeMax(int input) {
    return changeMax.length == 0 ? Double.POSITIVE_INFINITY : changeMax[input];
  }

  /** The input's lower bound; −∞ if it has none. */
  public double min(int input) {
    return min[input];
  }

  /** The input's upper bound; +∞ if it has none. */
  public double max(int input) {
    return max[input];
  }

  /** Whether any input has a bound, on its value or on its change. */
  public boolean isBounded() {
    return bounded;
  }

  /**
   * Moves each entry of a control to its nearest value between the lower and the upper bound, and
   * tells whether any moved. Bounds on changes count only in the limits {@link #at} a state.
   */
  public boolean clip(double[] control) {
    boolean moved = false;
    for (int i = 0; bounded && i < min.length; i++) {
      if (control[i] < min[i] || control[i] > max[i]) {
        control[i] = control[i] < min[i] ? min[i] : max[i];
        moved = true;
      }
    }
    return moved;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ControlLimits limits
        && Arrays.equals(min, limits.min)
        && Arrays.equals(max, limits.max)
        && Arrays.equals(changeMax, limits.changeMax);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(min) + Arrays.hashCode(max);
  }

  @Override
  public String toString() {
    return Arrays.toString(min) + " to " + Arrays.toString(max);
  }
}
