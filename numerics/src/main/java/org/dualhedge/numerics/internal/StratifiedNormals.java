package org.dualhedge.numerics.internal;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;

/**
 * A fixed sample of sequences of standard normal vectors, in antithetic pairs. At each step it is a
 * Latin hypercube (McKay, Beckman and Conover 1979), so each entry has its mean and variance. Where
 * there are enough pairs, the entries are then made uncorrelated. Further entries leave the first
 * ones as they are. Immutable.
 */
public final class StratifiedNormals {
  /** The strata are read from about this many draws. */
  private static final int DRAWS = 4096;

  /** Far above round-off, and far below the error of the strata. */
  private static final double JITTER = 1e-3;

  private final double[][][] normals;

  /** That many pairs of sequences. No pairs gives one sequence of zeros. */
  public StratifiedNormals(int pairs, int steps, int width) {
    normals = new double[Math.max(1, 2 * pairs)][steps][width];
    Random seeds = new Random(1);
    double[] strata = pairs == 0 ? new double[0] : strata(pairs, seeds);
    for (int step = 0; step < steps && pairs > 0; step++) {
      Random random = new Random(seeds.nextLong());
      double[] sizes = strata.clone();
      DMatrixRMaj rows = new DMatrixRMaj(width, pairs);
      for (int j = 0; j < width; j++) {
        shuffle(sizes, random);
        for (int pair = 0; pair < pairs; pair++) {
          // Entries that differ a little keep the rows independent, however few the pairs are.
          double size = sizes[pair] * (j == 0 ? 1 : 1 + JITTER * random.nextGaussian());
          rows.set(j, pair, random.nextBoolean() ? size : -size);
        }
      }
      if (width <= pairs) {
        Matrices.orthonormalise(rows);
      }
      for (int pair = 0; pair < pairs; pair++) {
        for (int j = 0; j < width; j++) {
          normals[2 * pair][step][j] = Math.sqrt(pairs) * rows.get(j, pair);
          normals[2 * pair + 1][step][j] = -normals[2 * pair][step][j];
        }
      }
    }
  }

  /** The root mean square of |ξ| in each stratum, scaled to a vector of length one. */
  private static double[] strata(int count, Random random) {
    int each = 4 + DRAWS / count;
    double[] squares = new double[count * each];
    Arrays.setAll(squares, at -> Math.pow(random.nextGaussian(), 2));
    Arrays.sort(squares);
    double[] sums = new double[count];
    for (int at = 0; at < squares.length; at++) {
      sums[at / each] += squares[at];
    }
    double total = Arrays.stream(sums).sum();
    return Arrays.stream(sums).map(sum -> Math.sqrt(sum / total)).toArray();
  }

  private static void shuffle(double[] values, Random random) {
    for (int last = values.length - 1; last > 0; last--) {
      int other = random.nextInt(last + 1);
      double value = values[other];
      values[other] = values[last];
      values[last] = value;
    }
  }

  /** The number of sequences. Those numbered 2k and 2k + 1 are a pair. */
  public int count() {
    return normals.length;
  }

  /** A sequence's live vector at a step. */
  public double[] at(int sequence, int step) {
    return normals[sequence][step];
  }
}
