package org.dualhedge.lqg.internal;

import java.util.Arrays;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;

/**
 * Which inputs are held at a limit at each time, and the best feedback for the others. With f for
 * the free inputs and h for those that are held at b, the feedback u = −K[x; 1] is
 *
 * <pre>K_h = [0, −b]     H_ff K_f = F_f + [0, H_fh b]</pre>
 *
 * <p>Mutable workspace.
 */
final class Holds {
  private static final double FREE = Double.NaN;

  private final int inputs;
  private final double[] values;
  private final SemidefiniteSolver solver;
  private final DMatrixRMaj curvature;
  private final DMatrixRMaj slope;

  Holds(LqgModel model) {
    inputs = model.controlSize();
    values = new double[Math.multiplyExact(model.horizon(), inputs)];
    solver = SemidefiniteSolver.compiled(inputs, model.stateSize() + 1);
    curvature = new DMatrixRMaj(inputs, inputs);
    slope = new DMatrixRMaj(inputs, model.stateSize() + 1);
    releaseFrom(0);
  }

  boolean isHeld(int t, int input) {
    return !Double.isNaN(value(t, input));
  }

  /** Whether any input is held at time t or later. */
  boolean anyFrom(int t) {
    for (int at = t * inputs; at < values.length; at++) {
      if (!Double.isNaN(values[at])) {
        return true;
      }
    }
    return false;
  }

  /** The limit at which an input is held. */
  double value(int t, int input) {
    return values[t * inputs + input];
  }

  void hold(int t, int input, double value) {
    values[t * inputs + input] = value;
  }

  void release(int t, int input) {
    hold(t, input, FREE);
  }

  void releaseFrom(int t) {
    Arrays.fill(values, t * inputs, values.length, FREE);
  }

  /** Takes another's holds at time t. */
  void take(int t, Holds other) {
    for (int at = t * inputs; at < (t + 1) * inputs; at++) {
      values[at] = other.values[at];
    }
  }

  /** A copy of the holds at time t. */
  double[] at(int t) {
    return Arrays.copyOfRange(values, t * inputs, (t + 1) * inputs);
  }

  /** Whether the holds at time t are those of such a copy. */
  boolean are(int t, double[] copy) {
    for (int i = 0; i < inputs; i++) {
      if (Double.compare(value(t, i), copy[i]) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Clips a control, and holds the inputs that were outside or are pinned. */
  void clip(int t, ControlLimits limits, double[] control) {
    for (int i = 0; i < inputs; i++) {
      if (control[i] < limits.min(i) || control[i] > limits.max(i) || isPinned(limits, i)) {
        control[i] = control[i] < limits.min(i) ? limits.min(i) : limits.max(i);
        hold(t, i, control[i]);
      }
    }
  }

  static boolean isPinned(ControlLimits limits, int input) {
    return limits.min(input) == limits.max(input);
  }

  /** A hash of the holds between two times. */
  long fingerprint(int from, int to) {
    long hash = 0;
    for (int at = from * inputs; at < to * inputs; at++) {
      hash = (hash + Double.doubleToLongBits(values[at])) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }

  /** Writes the best gain at time t, for an action value with the curvature H and the slope F. */
  void solve(int t, DMatrixRMaj h, DMatrixRMaj f, DMatrixRMaj gain) {
    curvature.setTo(h);
    slope.setTo(f);
    separate(t, curvature, slope);
    solver.solve(curvature, slope, gain);
    impose(t, gain);
  }

  /** Moves H_fh b into F_f, and leaves each held input in H with its diagonal entry alone. */
  void separate(int t, DMatrixRMaj h, DMatrixRMaj f) {
    for (int held = 0; held < inputs; held++) {
      for (int other = 0; other < inputs && isHeld(t, held); other++) {
        if (other != held) {
          f.add(other, f.numCols - 1, h.get(other, held) * value(t, held));
          h.set(other, held, 0);
          h.set(held, other, 0);
        }
      }
    }
  }

  /** Sets the held inputs' rows of a gain to [0, −b]. */
  void impose(int t, DMatrixRMaj gain) {
    for (int i = 0; i < inputs; i++) {
      if (isHeld(t, i)) {
        Arrays.fill(gain.data, i * gain.numCols, (i + 1) * gain.numCols, 0);
        gain.set(i, gain.numCols - 1, 0 - value(t, i));
      }
    }
  }
}
