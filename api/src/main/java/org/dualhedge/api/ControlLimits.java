package org.dualhedge.api;

import java.util.Arrays;
import org.dualhedge.api.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** The admissible controls at one time: a lower and an upper bound for each input. Immutable. */
public final class ControlLimits {
  private final double[] min;
  private final double[] max;
  private final boolean bounded;

  private ControlLimits(double[] min, double[] max) {
    this.min = min;
    this.max = max;
    bounded =
        Arrays.stream(min).anyMatch(Double::isFinite)
            || Arrays.stream(max).anyMatch(Double::isFinite);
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

  /** The input's lower bound; −∞ if it has none. */
  public double min(int input) {
    return min[input];
  }

  /** The input's upper bound; +∞ if it has none. */
  public double max(int input) {
    return max[input];
  }

  /** Whether any input has a bound. */
  public boolean isBounded() {
    return bounded;
  }

  /** Moves each entry of a control to its nearest admissible value, and tells whether any moved. */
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
        && Arrays.equals(max, limits.max);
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
