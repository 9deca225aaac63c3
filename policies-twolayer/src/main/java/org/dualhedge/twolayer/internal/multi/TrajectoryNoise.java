package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.Random;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Sensors;

/**
 * The random draws of the nominal trajectories. They are fixed, so decisions are repeatable and all
 * candidates meet the same noise. Immutable.
 *
 * <p>Trajectories come in antithetic pairs. For each step and coordinate they take one value from
 * each of equally likely strata, so that their mean and variance are exact.
 */
final class TrajectoryNoise {
  /** The most steps that a decision looks ahead. */
  static final int DEPTH = 24;

  /** The strata are read from about this many draws. */
  private static final int SAMPLES = 4096;

  private final double[][][] normals;
  private final double[][] uniforms;

  /**
   * About that many trajectories, and at least four, with enough draws for a step of the problem.
   */
  TrajectoryNoise(Problem problem, double count) {
    this(
        problem.sensors().map(Sensors::outputSize).orElse(problem.noiseSize()),
        Math.min(DEPTH + 1, problem.horizon()),
        count);
  }

  /** The same, with a given number of normal draws in each of some steps. */
  TrajectoryNoise(int width, int steps, double count) {
    int pairs = (int) Math.max(2, Math.round(count / 2));
    normals = new double[2 * pairs][steps][width];
    uniforms = new double[steps][pairs];
    Random random = new Random(1);
    double[] sizes = strata(pairs, random);
    for (int step = 0; step < steps; step++) {
      for (int j = 0; j < width; j++) {
        shuffle(sizes, random);
        for (int pair = 0; pair < pairs; pair++) {
          double value = random.nextBoolean() ? sizes[pair] : -sizes[pair];
          normals[2 * pair][step][j] = value;
          normals[2 * pair + 1][step][j] = -value;
        }
      }
      double shift = random.nextDouble();
      Arrays.setAll(uniforms[step], pair -> (pair + shift) / pairs);
      shuffle(uniforms[step], random);
    }
  }

  /** The root mean square of |ξ| in each stratum. */
  private static double[] strata(int count, Random random) {
    int each = 4 + SAMPLES / count;
    double[] squares = new double[count * each];
    Arrays.setAll(squares, at -> Math.pow(random.nextGaussian(), 2));
    Arrays.sort(squares);
    double[] sums = new double[count];
    for (int at = 0; at < squares.length; at++) {
      sums[at / each] += squares[at];
    }
    return Arrays.stream(Vectors.normalised(sums, 0))
        .map(share -> Math.sqrt(count * share))
        .toArray();
  }

  private static void shuffle(double[] values, Random random) {
    for (int last = values.length - 1; last > 0; last--) {
      int other = random.nextInt(last + 1);
      double value = values[other];
      values[other] = values[last];
      values[last] = value;
    }
  }

  int pairs() {
    return normals.length / 2;
  }

  /**
   * The live normal draws of one step; trajectories 2k and 2k + 1 are a pair. One that outlasts its
   * own draws goes on with the next pair's.
   */
  double[] normals(int trajectory, int step) {
    int steps = uniforms.length;
    return step < steps
        ? normals[trajectory][step]
        : normals[(trajectory + step / steps * 2) % normals.length][step % steps];
  }

  /** A pair's uniform draw, which picks the scenario after a step. */
  double uniform(int pair, int step) {
    return uniforms[step % uniforms.length][pair];
  }
}
