package org.dualhedge.control.internal;

import java.util.Arrays;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.StageModel;

/** Which inputs are clamped at a limit at each time. Mutable. */
final class ActiveSet {
  static final double FREE = Double.NaN;

  /** The limit at which each input is clamped, or {@link #FREE}. */
  private final double[][] clamps;

  /** No input is clamped from this time on. */
  private int end;

  ActiveSet(StageModel model) {
    clamps = new double[model.horizon()][model.controlSize()];
    end = clamps.length;
    clear();
  }

  static boolean isClamped(double clamp) {
    return !Double.isNaN(clamp);
  }

  static boolean isPinned(ControlLimits limits, int input) {
    return limits.min(input) == limits.max(input);
  }

  /** The live clamps at time t, in which an input may be freed. */
  double[] at(int t) {
    return clamps[t];
  }

  /** The time after the last clamp, or zero if there is none. */
  int end() {
    while (end > 0 && count(end - 1) == 0) {
      end--;
    }
    return end;
  }

  private int count(int t) {
    int count = 0;
    for (double clamp : clamps[t]) {
      count += isClamped(clamp) ? 1 : 0;
    }
    return count;
  }

  void clear() {
    while (end > 0) {
      Arrays.fill(clamps[--end], FREE);
    }
  }

  private void clamp(int t, int input, double limit) {
    clamps[t][input] = limit;
    end = Math.max(end, t + 1);
  }

  /** Clamps the inputs that are pinned, or at or past a limit. NaN stands for no value. */
  void clampReached(int t, ControlLimits limits, double[] control) {
    for (int i = 0; i < control.length; i++) {
      if (control[i] <= limits.min(i) || isPinned(limits, i)) {
        clamp(t, i, limits.min(i));
      } else if (control[i] >= limits.max(i)) {
        clamp(t, i, limits.max(i));
      }
    }
  }

  /** Clips a control, and clamps the inputs that were outside or are pinned. */
  void clip(int t, ControlLimits limits, double[] control) {
    for (int i = 0; i < control.length; i++) {
      if (control[i] < limits.min(i) || control[i] > limits.max(i) || isPinned(limits, i)) {
        control[i] = control[i] < limits.min(i) ? limits.min(i) : limits.max(i);
        clamp(t, i, control[i]);
      }
    }
  }

  /** A hash of the clamps from a time on. */
  long fingerprint(int from) {
    long hash = 0;
    for (int t = from, last = end(); t < last; t++) {
      for (double clamp : clamps[t]) {
        hash = mix(hash, clamp);
      }
    }
    return hash;
  }

  /** A hash with one more number in it. */
  static long mix(long hash, double number) {
    long product = (hash + Double.doubleToLongBits(number)) * 0x9e3779b97f4a7c15L;
    return product ^ (product >>> 29);
  }
}
