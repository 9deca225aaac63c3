package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.ControlLimits;
import org.dualhedge.numerics.internal.BoxQp;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Finds the control within the limits that is nearest to another under H. It holds workspace. */
final class Projection {
  private @Nullable BoxQp box;
  private final double[] slope;
  private final double[] lower;
  private final double[] upper;
  private final double[] column;

  Projection(int inputs) {
    slope = new double[inputs];
    lower = new double[inputs];
    upper = new double[inputs];
    column = new double[inputs];
  }

  /** Writes the u within the limits that minimises |u − wanted|²_H, and tells if it differs. */
  boolean project(DMatrixRMaj h, double[] wanted, ControlLimits limits, double[] control) {
    Vectors.copy(wanted, control);
    boolean moved = limits.clip(control);
    if (moved && control.length > 1) {
      for (int i = 0; i < control.length; i++) {
        slope[i] = -Matrices.rowTimes(h, i, wanted);
        lower[i] = limits.min(i);
        upper[i] = limits.max(i);
      }
      box().solveFrom(h, slope, lower, upper, control);
    }
    return moved;
  }

  /**
   * After a projection that moved the control, adds a multiple of the second derivative of ½|u −
   * wanted|²_H in the wanted control. With F for the free inputs, it is H − H[:,F] H[F,F]⁻¹ H[F,:].
   */
  void addCurvature(DMatrixRMaj h, double weight, DMatrixRMaj sum) {
    int inputs = column.length;
    if (inputs == 1) {
      sum.data[0] += weight * h.data[0];
      return;
    }
    for (int i = 0; i < inputs; i++) {
      if (box().isClamped(i)) {
        System.arraycopy(h.data, i * inputs, column, 0, inputs);
        box().solveFree(column, column);
        for (int j = 0; j < inputs; j++) {
          double entry =
              box().isClamped(j) ? h.unsafe_get(i, j) - Matrices.rowTimes(h, j, column) : 0;
          sum.data[i * inputs + j] += weight * entry;
        }
      }
    }
  }

  /** Made on first use, since most problems have no limits. */
  private BoxQp box() {
    if (box == null) {
      box = new BoxQp(column.length);
    }
    return box;
  }
}
