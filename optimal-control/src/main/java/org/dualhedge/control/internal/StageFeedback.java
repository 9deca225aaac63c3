package org.dualhedge.control.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * One solved stage of a backward pass, over z = [x; 1]: the action value's slope Hu + Fz in the
 * inputs, the feedback u = −Kz, and the cost-to-go under it. Mutable.
 */
final class StageFeedback {
  /** A number below this share of the terms that it comes from has under four good digits. */
  static final double ROUND_OFF = 1e-12;

  final double[] clamps;
  final DMatrixRMaj h;
  final DMatrixRMaj f;
  final DMatrixRMaj gain;
  final CostToGo costToGo;

  /** The stages with other clamps that were solved from this one. */
  final List<StageFeedback> earlier = new ArrayList<>(0);

  /** The greatest H of each input, here or later, whose round-off this stage inherits. */
  final double[] greatestCurvature;

  /** Whether that round-off rivals H, here or later. */
  boolean imprecise;

  boolean hasClamps;

  StageFeedback(int n, int m) {
    clamps = new double[m];
    h = new DMatrixRMaj(m, m);
    f = new DMatrixRMaj(m, n + 1);
    gain = f.createLike();
    costToGo = new CostToGo(n);
    greatestCurvature = new double[m];
  }

  /** Takes H and F from an action value about the origin, and tells whether they are finite. */
  boolean set(ActionValue value, double[] theirClamps) {
    hasClamps = false;
    for (int a = 0; a < clamps.length; a++) {
      clamps[a] = theirClamps[a];
      hasClamps |= isClamped(a);
    }
    return value.writeControlRows(h, f);
  }

  boolean isClamped(int input) {
    return ActiveSet.isClamped(clamps[input]);
  }

  /** Sets the row of K to [0, −b] for each input that is clamped at b. */
  static void impose(double[] clamps, double[] gain, int start, int columns) {
    for (int a = 0, end = start + columns; a < clamps.length; a++, end += columns) {
      if (ActiveSet.isClamped(clamps[a])) {
        Arrays.fill(gain, end - columns, end, 0);
        gain[end - 1] = 0 - clamps[a];
      }
    }
  }

  /** Writes u = −Kz. */
  void control(double[] state, double[] control) {
    double[] k = gain.data;
    for (int a = 0, at = 0; a < control.length; a++, at++) {
      double sum = 0;
      for (double entry : state) {
        sum -= k[at++] * entry;
      }
      control[a] = sum - k[at];
    }
  }

  /** ½δ′Hδ, what it costs to depart by δ from the best control. */
  double excess(double[] departure) {
    double sum = 0;
    for (int a = 0; a < departure.length; a++) {
      sum += departure[a] * Matrices.rowTimes(h, a, departure);
    }
    return sum / 2;
  }

  /** One entry of Hu + Fz; zero if it is round-off. */
  double slope(int input, double[] state, double[] control) {
    int n = state.length;
    double sum = f.unsafe_get(input, n);
    double size = Math.abs(sum);
    for (int j = 0; j < n + control.length; j++) {
      double term =
          j < n ? f.unsafe_get(input, j) * state[j] : h.unsafe_get(input, j - n) * control[j - n];
      sum += term;
      size += Math.abs(term);
    }
    return Math.abs(sum) > ROUND_OFF * size ? sum : 0;
  }
}
