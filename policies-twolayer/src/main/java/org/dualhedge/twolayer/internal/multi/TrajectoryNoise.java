package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Problem;

/**
 * The standard normal noise of the nominal trajectories. It is fixed, so decisions are repeatable
 * and all candidates meet the same noise. Immutable.
 *
 * <p>Trajectories come in antithetic pairs. For each step and coordinate they take one value from
 * each of equally likely strata, so that their mean and variance are exact.
 */
final class TrajectoryNoise {
  /** The most steps that a trajectory takes. */
  private static final int DEPTH = 24;

  private static final int SAMPLES_PER_STRATUM = 64;

  private final double[][][] noise;

  /** About that many trajectories, and at least four. */
  TrajectoryNoise(Problem problem, double count) {
    int pairs = (int) Math.max(2, Math.round(count / 2));
    noise = new double[2 * pairs][Math.min(DEPTH, problem.horizon())][problem.noiseSize()];
    Random random = new Random(1);
    List<Double> sizes = strata(pairs, random);
    for (int step = 0; step < depth(); step++) {
      for (int j = 0; j < problem.noiseSize(); j++) {
        Collections.shuffle(sizes, random);
        for (int pair = 0; pair < pairs; pair++) {
          double value = random.nextBoolean() ? sizes.get(pair) : -sizes.get(pair);
          noise[2 * pair][step][j] = value;
          noise[2 * pair + 1][step][j] = -value;
        }
      }
    }
  }

  /** The root mean square of |ξ| in each stratum. */
  private static List<Double> strata(int count, Random random) {
    double[] squares =
        DoubleStream.generate(() -> Math.pow(random.nextGaussian(), 2))
            .limit((long) count * SAMPLES_PER_STRATUM)
            .sorted()
            .toArray();
    double total = Arrays.stream(squares).sum();
    List<Double> sizes = new ArrayList<>();
    for (int from = 0; from < squares.length; from += SAMPLES_PER_STRATUM) {
      double sum = Arrays.stream(squares, from, from + SAMPLES_PER_STRATUM).sum();
      sizes.add(Math.sqrt(count * sum / total));
    }
    return sizes;
  }

  int pairs() {
    return noise.length / 2;
  }

  int depth() {
    return noise[0].length;
  }

  /** The live noise of one step; trajectories 2k and 2k + 1 are a pair. */
  double[] noise(int trajectory, int step) {
    return noise[trajectory][step];
  }
}
