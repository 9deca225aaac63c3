package org.dualhedge.numerics.internal.kernel;

import static org.dualhedge.numerics.internal.kernel.Fused.multiplyAdd;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * EJML's {@code multAddTransA}, C += αX′Y, for matrices too large to compile. It sums a tile of C
 * in registers, and so reads a quarter as much memory.
 */
public final class Products {
  private static final int TILE = 4;

  private Products() {}

  /** C += αX′Y. */
  public static void add(double alpha, DMatrixRMaj x, DMatrixRMaj y, DMatrixRMaj c) {
    add(alpha, x, y, c, false);
  }

  /** As {@link #add}, for the upper triangle of C; the rest of C is left undefined. */
  public static void addUpper(double alpha, DMatrixRMaj x, DMatrixRMaj y, DMatrixRMaj c) {
    add(alpha, x, y, c, true);
  }

  private static void add(
      double alpha, DMatrixRMaj x, DMatrixRMaj y, DMatrixRMaj c, boolean upper) {
    if (c.numRows < TILE || c.numCols < TILE) {
      CommonOps_DDRM.multAddTransA(alpha, x, y, c);
      return;
    }
    for (int row = 0; row < c.numRows; row += TILE) {
      for (int column = upper ? row : 0; column < c.numCols; column += TILE) {
        addTile(alpha, x, y, c, row, column);
      }
    }
  }

  /** A tile that would pass the edge is moved back, and its overlap is then not added again. */
  private static void addTile(
      double alpha, DMatrixRMaj x, DMatrixRMaj y, DMatrixRMaj c, int row, int column) {
    int top = Math.min(row, c.numRows - TILE);
    int left = Math.min(column, c.numCols - TILE);
    double s00 = 0;
    double s01 = 0;
    double s02 = 0;
    double s03 = 0;
    double s10 = 0;
    double s11 = 0;
    double s12 = 0;
    double s13 = 0;
    double s20 = 0;
    double s21 = 0;
    double s22 = 0;
    double s23 = 0;
    double s30 = 0;
    double s31 = 0;
    double s32 = 0;
    double s33 = 0;
    for (int k = 0, i = top, j = left; k < x.numRows; k++, i += x.numCols, j += y.numCols) {
      double y0 = y.data[j];
      double y1 = y.data[j + 1];
      double y2 = y.data[j + 2];
      double y3 = y.data[j + 3];
      s00 = multiplyAdd(x.data[i], y0, s00);
      s01 = multiplyAdd(x.data[i], y1, s01);
      s02 = multiplyAdd(x.data[i], y2, s02);
      s03 = multiplyAdd(x.data[i], y3, s03);
      s10 = multiplyAdd(x.data[i + 1], y0, s10);
      s11 = multiplyAdd(x.data[i + 1], y1, s11);
      s12 = multiplyAdd(x.data[i + 1], y2, s12);
      s13 = multiplyAdd(x.data[i + 1], y3, s13);
      s20 = multiplyAdd(x.data[i + 2], y0, s20);
      s21 = multiplyAdd(x.data[i + 2], y1, s21);
      s22 = multiplyAdd(x.data[i + 2], y2, s22);
      s23 = multiplyAdd(x.data[i + 2], y3, s23);
      s30 = multiplyAdd(x.data[i + 3], y0, s30);
      s31 = multiplyAdd(x.data[i + 3], y1, s31);
      s32 = multiplyAdd(x.data[i + 3], y2, s32);
      s33 = multiplyAdd(x.data[i + 3], y3, s33);
    }
    int at = c.getIndex(top, left);
    int overlap = column - left;
    addRow(c.data, at, row > top ? TILE : overlap, alpha, s00, s01, s02, s03);
    addRow(c.data, at + c.numCols, row > top + 1 ? TILE : overlap, alpha, s10, s11, s12, s13);
    addRow(c.data, at + 2 * c.numCols, row > top + 2 ? TILE : overlap, alpha, s20, s21, s22, s23);
    addRow(c.data, at + 3 * c.numCols, overlap, alpha, s30, s31, s32, s33);
  }

  private static void addRow(
      double[] c, int at, int skipped, double alpha, double s0, double s1, double s2, double s3) {
    c[at] += skipped > 0 ? 0 : alpha * s0;
    c[at + 1] += skipped > 1 ? 0 : alpha * s1;
    c[at + 2] += skipped > 2 ? 0 : alpha * s2;
    c[at + 3] += skipped > 3 ? 0 : alpha * s3;
  }
}
