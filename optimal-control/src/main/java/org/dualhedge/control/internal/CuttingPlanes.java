package org.dualhedge.control.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.numerics.internal.BoxQp;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Rows a′u ≤ c on one control, which close in on a curved set (Kelley 1960). Where no control keeps
 * them all, they give way in the sense of least squares. The limits never do. Mutable.
 */
public final class CuttingPlanes {
  /** How far a row gives way, as a share of what the cost pulls it by. */
  private static final double COMPLIANCE = 1e-9;

  /**
   * One row.
   *
   * @param scale the miss that counts as much as another row's scale does
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Cut(double[] slope, double limit, double scale) {}

  private final List<Cut> cuts = new ArrayList<>();

  /** Drops all rows. */
  public void clear() {
    cuts.clear();
  }

  /** Adds the row that a function's tangent at a control is at most zero. */
  public void add(double[] control, double value, double[] gradient, double scale) {
    cuts.add(
        new Cut(gradient.clone(), Matrices.dot(gradient, control, control.length) - value, scale));
  }

  /** Writes the control that minimises a quadratic within the limits and the rows. */
  public void minimise(ControlQuadratic cost, ControlLimits limits, double[] control) {
    cost.minimise(limits, control);
    if (!cuts.isEmpty() && !(control.length == 1 && clip(control))) {
      minimiseDual(cost, limits, control);
    }
    limits.clip(control);
  }

  /** For one input the rows are an interval. It tells whether that has any point. */
  private boolean clip(double[] control) {
    double lowest = Double.NEGATIVE_INFINITY;
    double highest = Double.POSITIVE_INFINITY;
    for (Cut cut : cuts) {
      lowest = cut.slope[0] < 0 ? Math.max(lowest, cut.limit / cut.slope[0]) : lowest;
      highest = cut.slope[0] > 0 ? Math.min(highest, cut.limit / cut.slope[0]) : highest;
    }
    control[0] = Math.max(lowest, Math.min(highest, control[0]));
    return lowest <= highest;
  }

  /** With u = u° − H⁻¹A′λ, the multipliers minimise λ′AH⁻¹A′λ/2 + λ′(c − Au°) over λ ≥ 0. */
  private void minimiseDual(ControlQuadratic cost, ControlLimits limits, double[] control) {
    int m = control.length;
    List<Cut> all = new ArrayList<>(cuts);
    for (int i = 0; i < 2 * m; i++) {
      double[] side = new double[m];
      side[i / 2] = i % 2 == 0 ? 1 : -1;
      double limit = i % 2 == 0 ? limits.max(i / 2) : -limits.min(i / 2);
      if (Double.isFinite(limit)) {
        all.add(new Cut(side, limit, 0));
      }
    }
    DMatrixRMaj rows = new DMatrixRMaj(all.stream().map(Cut::slope).toArray(double[][]::new));
    DMatrixRMaj inverse = new DMatrixRMaj(m, m);
    cost.invert(inverse);
    cost.minimise(control);
    DMatrixRMaj moves = CommonOps_DDRM.mult(rows, inverse, null);
    DMatrixRMaj dual = CommonOps_DDRM.multTransB(moves, rows, null);
    double softest = 0;
    for (int k = 0; k < cuts.size(); k++) {
      softest = Math.max(softest, dual.get(k, k) / Math.pow(all.get(k).scale, 2));
    }
    double[] room = new double[all.size()];
    double[] upper = new double[room.length];
    for (int k = 0; k < room.length; k++) {
      room[k] = all.get(k).limit - Matrices.rowTimes(rows, k, control);
      upper[k] = dual.get(k, k) > 0 ? Double.POSITIVE_INFINITY : 0;
      dual.add(k, k, COMPLIANCE * softest * Math.pow(all.get(k).scale, 2));
    }
    double[] multipliers = new double[room.length];
    new BoxQp(room.length).solve(dual, room, new double[room.length], upper, multipliers);
    double[] move = new double[m];
    Matrices.transposedTimes(moves, multipliers, move);
    Arrays.setAll(control, i -> control[i] - move[i]);
  }
}
