package org.dualhedge.numerics.internal.kernel;

import static org.dualhedge.numerics.internal.kernel.Fused.multiplyAdd;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * A matrix with an array for each row, which sums products of matrices too large to compile. The
 * JIT vectorises a loop over whole arrays, and not one over the parts of a flat array as EJML has.
 *
 * <p>A product adds three rows of Y into three rows of the sum at a time, so each load serves three
 * multiplications. Every entry is summed in the same order whatever the processor's vector width. Y
 * may have more columns than the sum, and the rest are then ignored. Mutable workspace.
 */
public final class Panel {
  private static final int BLOCK = 3;

  /** Rows are lengthened to a multiple of this, which fills whole vectors. */
  private static final int LANES = 4;

  /**
   * Shorter rows get a loop of their own. They gain nothing from vectors, and the JIT does not
   * vectorise a loop that it has seen to be short.
   */
  private static final int SHORTEST = 16;

  private final int height;
  private final int width;

  /** Rows of zeros complete the last block. Entries past the width are undefined. */
  private final double[][] rows;

  /** Takes the sums that fall past the last row, and is never read. */
  private final double[] overflow;

  /** A matrix of zeros. */
  public Panel(int height, int width) {
    this.height = height;
    this.width = width;
    rows = new double[roundUp(height, BLOCK)][roundUp(width, LANES)];
    overflow = new double[roundUp(width, LANES)];
  }

  /** Sets every entry to zero. */
  public void zero() {
    for (int i = 0; i < height; i++) {
      Arrays.fill(rows[i], 0);
    }
  }

  /** Takes a matrix into the columns from the given one on. */
  public void set(int column, DMatrixRMaj matrix) {
    for (int i = 0; i < height; i++) {
      System.arraycopy(matrix.data, i * matrix.numCols, rows[i], column, matrix.numCols);
    }
  }

  /** Fills a matrix with the columns from the given one on. */
  public void get(int column, DMatrixRMaj matrix) {
    for (int i = 0; i < height; i++) {
      System.arraycopy(rows[i], column, matrix.data, i * matrix.numCols, matrix.numCols);
    }
  }

  /** Fills a symmetric matrix from the lower triangle. */
  public void getSymmetric(DMatrixRMaj matrix) {
    double[] entries = matrix.data;
    for (int i = 0; i < height; i++) {
      double[] row = rows[i];
      System.arraycopy(row, 0, entries, i * height, i + 1);
      for (int j = 0, at = i; j < i; j++, at += height) {
        entries[at] = row[j];
      }
    }
  }

  /** Adds αXY. */
  public void addProduct(double alpha, DMatrixRMaj x, Panel y) {
    add(alpha, x.data, x.numCols, 1, y, false);
  }

  /** Adds αX′Y. */
  public void addTransposedProduct(double alpha, DMatrixRMaj x, Panel y) {
    add(alpha, x.data, 1, x.numCols, y, false);
  }

  /** Adds αX′Y to the lower triangle, and leaves the other entries undefined. */
  public void addLowerProduct(double alpha, DMatrixRMaj x, Panel y) {
    add(alpha, x.data, 1, x.numCols, y, true);
  }

  /** Row k of Y goes into row i of the sum with the factor α·x[i·down + k·across]. */
  private void add(double alpha, double[] x, int down, int across, Panel y, boolean lower) {
    if (overflow.length < SHORTEST) {
      addShortRows(alpha, x, down, across, y, lower);
      return;
    }
    for (int i = 0; i < height; i += BLOCK) {
      int length = lower ? Math.max(SHORTEST, Math.min(width, i + BLOCK)) : width;
      addBlock(alpha, x, down, across, y, i, roundUp(length, LANES));
    }
  }

  private void addShortRows(
      double alpha, double[] x, int down, int across, Panel y, boolean lower) {
    for (int i = 0; i < height; i++) {
      double[] c = rows[i];
      for (int j = 0; j < (lower ? i + 1 : width); j += LANES) {
        double s0 = c[j];
        double s1 = c[j + 1];
        double s2 = c[j + 2];
        double s3 = c[j + 3];
        for (int k = 0, at = i * down; k < y.height; k++, at += across) {
          double factor = alpha * x[at];
          double[] row = y.rows[k];
          s0 = multiplyAdd(factor, row[j], s0);
          s1 = multiplyAdd(factor, row[j + 1], s1);
          s2 = multiplyAdd(factor, row[j + 2], s2);
          s3 = multiplyAdd(factor, row[j + 3], s3);
        }
        c[j] = s0;
        c[j + 1] = s1;
        c[j + 2] = s2;
        c[j + 3] = s3;
      }
    }
  }

  /**
   * Adds to the three rows from row i on. Past an edge, other entries of X stand in: they meet a
   * row of zeros, or go to the overflow.
   */
  private void addBlock(
      double alpha, double[] x, int down, int across, Panel y, int i, int length) {
    double[] c0 = rows[i];
    double[] c1 = i + 1 < height ? rows[i + 1] : overflow;
    double[] c2 = i + 2 < height ? rows[i + 2] : overflow;
    for (int k = 0; k < y.height; k += BLOCK) {
      int top = i * down + k * across;
      int middle = i + 1 < height ? top + down : top;
      int bottom = i + 2 < height ? middle + down : middle;
      int second = k + 1 < y.height ? across : 0;
      int third = k + 2 < y.height ? 2 * across : 0;
      double x00 = alpha * x[top];
      double x01 = alpha * x[top + second];
      double x02 = alpha * x[top + third];
      double x10 = alpha * x[middle];
      double x11 = alpha * x[middle + second];
      double x12 = alpha * x[middle + third];
      double x20 = alpha * x[bottom];
      double x21 = alpha * x[bottom + second];
      double x22 = alpha * x[bottom + third];
      double[] y0 = y.rows[k];
      double[] y1 = y.rows[k + 1];
      double[] y2 = y.rows[k + 2];
      for (int j = 0; j < length; j++) {
        double v0 = y0[j];
        double v1 = y1[j];
        double v2 = y2[j];
        double s0 = multiplyAdd(x02, v2, multiplyAdd(x01, v1, multiplyAdd(x00, v0, c0[j])));
        double s1 = multiplyAdd(x12, v2, multiplyAdd(x11, v1, multiplyAdd(x10, v0, c1[j])));
        double s2 = multiplyAdd(x22, v2, multiplyAdd(x21, v1, multiplyAdd(x20, v0, c2[j])));
        // JDK 17 vectorises the loop only if every load comes before the first store.
        c0[j] = s0;
        c1[j] = s1;
        c2[j] = s2;
      }
    }
  }

  private static int roundUp(int number, int multiple) {
    return (number + multiple - 1) / multiple * multiple;
  }
}
