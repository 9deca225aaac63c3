package org.dualhedge.lqg.internal;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One stage of one scenario as a plain regulator: z⁺ = Az + Bu, with the stage cost z′Qz/2 + u′Ru/2
 * + u′Sz, or the final cost z′·terminal·z/2 if the episode ends there. Offsets and targets enter
 * through the state z = [x; 1]. A discount β enters as the factor √β in A and B, so a cost-to-go is
 * in current value: it counts the cost of its own stage once. Its matrices are never changed.
 */
record Regulator(
    DMatrixRMaj a,
    DMatrixRMaj b,
    DMatrixRMaj q,
    DMatrixRMaj r,
    DMatrixRMaj s,
    DMatrixRMaj terminal) {

  /** The regulator with z = [x; 1] if it is affine, and otherwise with z = x. */
  static Regulator of(AffineStep plant, Costs costs, boolean affine, double discount) {
    Regulator plain = affine ? affine(plant, costs) : linear(plant, costs);
    if (discount == 1) {
      return plain;
    }
    DMatrixRMaj a = plain.a.createLike();
    DMatrixRMaj b = plain.b.createLike();
    CommonOps_DDRM.scale(Math.sqrt(discount), plain.a, a);
    CommonOps_DDRM.scale(Math.sqrt(discount), plain.b, b);
    return new Regulator(a, b, plain.q, plain.r, plain.s, plain.terminal);
  }

  private static Regulator linear(AffineStep plant, Costs costs) {
    DMatrixRMaj s = CommonOps_DDRM.transpose(costs.cross(), null);
    return new Regulator(plant.a(), plant.b(), costs.q(), costs.r(), s, costs.terminalQ());
  }

  /**
   * Multiplies out the costs, with N for the cross term and x° and u° for the targets:
   *
   * <pre>
   * S = [N′, −N′x° − Ru°]     Q's last column = [−Qx° − Nu°; x°′Qx° + u°′Ru° + 2x°′Nu°]
   * </pre>
   */
  private static Regulator affine(AffineStep plant, Costs costs) {
    int n = plant.b().numRows;
    int m = plant.b().numCols;
    double[] target = costs.target().data;
    double[] controlTarget = costs.controlTarget().data;
    DMatrixRMaj a = Matrices.padded(plant.a(), n + 1, n + 1);
    CommonOps_DDRM.insert(plant.offset(), a, 0, n);
    a.set(n, n, 1);
    DMatrixRMaj q = aboutTarget(costs.q(), target);
    for (int i = 0; i < n; i++) {
      q.add(i, n, -Matrices.rowTimes(costs.cross(), i, controlTarget));
      q.set(n, i, q.get(i, n));
    }
    DMatrixRMaj crossed = CommonOps_DDRM.transpose(costs.cross(), null);
    DMatrixRMaj s = Matrices.padded(crossed, m, n + 1);
    for (int i = 0; i < m; i++) {
      double fromState = Matrices.rowTimes(crossed, i, target);
      s.set(i, n, 0 - fromState - Matrices.rowTimes(costs.r(), i, controlTarget));
      q.add(n, n, controlTarget[i] * (fromState - s.get(i, n)));
    }
    return new Regulator(
        a,
        Matrices.padded(plant.b(), n + 1, m),
        q,
        costs.r(),
        s,
        aboutTarget(costs.terminalQ(), target));
  }

  /** E′WE, where E = [I, −target] takes z to the state error. */
  private static DMatrixRMaj aboutTarget(DMatrixRMaj weight, double[] target) {
    int n = weight.numRows;
    DMatrixRMaj about = Matrices.padded(weight, n + 1, n + 1);
    for (int i = 0; i < n; i++) {
      double pull = Matrices.rowTimes(weight, i, target);
      about.set(i, n, 0 - pull);
      about.set(n, i, 0 - pull);
      about.add(n, n, pull * target[i]);
    }
    return about;
  }

  /** The entries on which two regulators agree, with NaN for the others. */
  Regulator sharedWith(Regulator other) {
    return new Regulator(
        shared(a, other.a),
        shared(b, other.b),
        shared(q, other.q),
        shared(r, other.r),
        shared(s, other.s),
        shared(terminal, other.terminal));
  }

  private static DMatrixRMaj shared(DMatrixRMaj one, DMatrixRMaj other) {
    DMatrixRMaj shared = one.createLike();
    for (int at = 0; at < shared.data.length; at++) {
      shared.data[at] = one.data[at] == other.data[at] ? one.data[at] : Double.NaN;
    }
    return shared;
  }

  /** The rows of the identity for the states that may have a cost, or move one that may. */
  DMatrixRMaj statesThatCost() {
    BitSet costly = new BitSet();
    for (DMatrixRMaj weight : List.of(q, s, terminal)) {
      IntStream.range(0, weight.numRows).forEach(i -> markNonZeros(weight, i, costly));
    }
    for (int before = 0; before < costly.cardinality(); ) {
      before = costly.cardinality();
      for (int i : costly.stream().toArray()) {
        markNonZeros(a, i, costly);
      }
    }
    int[] rows = costly.isEmpty() ? new int[] {0} : costly.stream().toArray();
    DMatrixRMaj selection = new DMatrixRMaj(rows.length, size());
    IntStream.range(0, rows.length).forEach(i -> selection.set(i, rows[i], 1));
    return selection;
  }

  private static void markNonZeros(DMatrixRMaj matrix, int row, BitSet columns) {
    IntStream.range(0, matrix.numCols).filter(j -> matrix.get(row, j) != 0).forEach(columns::set);
  }

  /** The length of z. */
  int size() {
    return b.numRows;
  }

  int inputs() {
    return b.numCols;
  }
}
