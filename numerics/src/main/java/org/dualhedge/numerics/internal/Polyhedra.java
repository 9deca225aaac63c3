package org.dualhedge.numerics.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Sets of the form Gx ≤ h. */
public final class Polyhedra {
  /** A miss below this share of the limits that take part in it is round-off. */
  private static final double ROUND_OFF = 1e-9;

  private Polyhedra() {}

  /**
   * Rows that no x satisfies together, in their order; none if the set has a point. They are the
   * rows that the nearest miss leaves broken, which is Farkas's certificate.
   *
   * @param rows G, of which no row is zero
   * @param limits h, in which +∞ is no limit
   */
  public static int[] conflict(DMatrixRMaj rows, double[] limits) {
    int[] kept =
        IntStream.range(0, limits.length).filter(k -> Double.isFinite(limits[k])).toArray();
    int n = rows.numCols;
    int size = n + kept.length;
    double[] lengths = Roots.deviations(rows);
    // It minimises |Gx + s − h|² over x and s ≥ 0, with the rows scaled to length one.
    DMatrixRMaj system = new DMatrixRMaj(kept.length, size);
    DMatrixRMaj target = new DMatrixRMaj(kept.length, 1);
    for (int k = 0; k < kept.length; k++) {
      for (int j = 0; j < n; j++) {
        system.set(k, j, rows.get(kept[k], j) / lengths[kept[k]]);
      }
      system.set(k, n + k, 1);
      target.set(k, limits[kept[k]] / lengths[kept[k]]);
    }
    double[] lower = new double[size];
    double[] upper = new double[size];
    Arrays.fill(lower, 0, n, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    double[] point = new double[size];
    DMatrixRMaj slope = CommonOps_DDRM.multTransA(-1, system, target, null);
    new BoxQp(size)
        .solve(CommonOps_DDRM.multTransA(system, system, null), slope.data, lower, upper, point);
    double scale = Arrays.stream(point, 0, n).map(Math::abs).sum();
    return IntStream.range(0, kept.length)
        .filter(
            k ->
                Matrices.rowTimes(system, k, point) - target.get(k)
                    > ROUND_OFF * (scale + Math.abs(target.get(k))))
        .map(k -> kept[k])
        .toArray();
  }
}
