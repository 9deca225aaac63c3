package org.dualhedge.numerics.internal;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;

/**
 * A few weighted points with the mean and the covariance of a standard normal vector. The first and
 * heaviest is zero. The others are the rows of a Hadamard matrix and their opposites, so no entry
 * lies further out than 1.3, however long the vector is.
 */
public final class SigmaPoints {
  private static final double CENTRE_WEIGHT = 0.4;
  private static final double DISTANCE = 1 / Math.sqrt(1 - CENTRE_WEIGHT);

  private final int size;
  private final int rows;

  /**
   * Each column has a fixed, random sign. Without it the rows are regular patterns, which as
   * changes to a matrix have low rank and a large norm.
   */
  private final double[] entries;

  /** For a vector of the given length. */
  public SigmaPoints(int size) {
    this.size = size;
    rows = Integer.highestOneBit(2 * size - 1);
    entries = new Random(1).doubles(size).map(u -> Math.copySign(DISTANCE, u - 0.5)).toArray();
  }

  /** The number of points. */
  public int count() {
    return 1 + 2 * rows;
  }

  /** A point's probability. */
  public double weight(int point) {
    return point == 0 ? CENTRE_WEIGHT : (1 - CENTRE_WEIGHT) / (2 * rows);
  }

  /** The point z, carried to mean + Fz. */
  public double[] at(int point, double[] mean, DMatrixRMaj root) {
    double[] z = new double[size];
    if (point > 0) {
      int row = (point - 1) / 2;
      Arrays.setAll(
          z, j -> (Integer.bitCount(row & j) + point) % 2 == 0 ? entries[j] : -entries[j]);
    }
    double[] x = new double[size];
    Arrays.setAll(x, i -> mean[i] + Matrices.rowTimes(root, i, z));
    return x;
  }
}
