package org.dualhedge.estimation.internal;

import org.dualhedge.numerics.internal.Fit;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The measurement update of a {@link Normal}. Readings are taken one at a time, each given those
 * before it, so correlated, singular and missing ones need no whitening. The gains do not depend on
 * the values that are read, and are found first.
 */
final class Correction {
  /** A miss below this share of the values that were subtracted is round-off. */
  private static final double MISS_ROUND_OFF = 1e-10;

  /** The most standard deviations that a reading's noise is expected to span. */
  private static final double LARGEST_DRAW = 6;

  /** The row of the first reading; zero where the state itself is read. */
  private final int first;

  private final double[][] gains;

  /** Each reading's deviation given those before it; zero where it follows from them. */
  private final double[] deviations;

  private final double[] noiseDeviations;
  private @Nullable Normal noise;
  private double supportError;
  private double logJacobian;
  private boolean singular;

  /** For that many readings, which are the rows from the first on, among so many rows. */
  Correction(int first, int readings, int rows) {
    this.first = first;
    gains = new double[readings][rows];
    deviations = new double[readings];
    noiseDeviations = new double[readings];
  }

  /**
   * Conditions the law's root on the readings that are not NaN, and keeps the gains. The readings'
   * rows must be in place, and where their noise is singular their scales too.
   *
   * @param noiseRoot the noise that is the readings' own
   */
  void findGains(Normal law, DMatrixRMaj noiseRoot, double error, double[] output) {
    Normal alone = isSingular(noiseRoot) ? noiseAlone(noiseRoot) : null;
    supportError = error;
    logJacobian = 0;
    singular = false;
    double roundOff = Normal.CANCELLED + error;
    for (int k = 0; k < gains.length; k++) {
      if (!Double.isNaN(output[k])) {
        // A reading that has noise of its own is never degenerate, however vague the prior is.
        boolean noiseless =
            alone != null && alone.condition(k, roundOff * noiseDeviations[k], true, gains[k]) == 0;
        double least = noiseless ? roundOff * (law.scale(first + k) + noiseDeviations[k]) : 0;
        deviations[k] = law.condition(first + k, least, first > 0, gains[k]);
        singular |= deviations[k] == 0;
        logJacobian -= deviations[k] == 0 ? 0 : Math.log(deviations[k]);
      }
    }
    if (alone != null) {
      law.fixCancelled();
    }
    law.compress();
  }

  static boolean isSingular(DMatrixRMaj noiseRoot) {
    return noiseRoot.numCols < noiseRoot.numRows;
  }

  private Normal noiseAlone(DMatrixRMaj noiseRoot) {
    if (noise == null) {
      noise = new Normal(gains.length, 0);
    }
    noise.clear();
    noise.addNoise(0, noiseRoot);
    for (int k = 0; k < gains.length; k++) {
      noiseDeviations[k] = noise.deviation(k);
    }
    return noise;
  }

  /**
   * Moves the mean, whose readings' rows hold their predictions, and records how good those were.
   *
   * @param predictions workspace, with room for each reading
   * @return whether a reading that the model holds certain differs from its prediction at all
   */
  boolean apply(double[] mean, double[] output, double[] predictions, Fit fit) {
    if (singular) {
      System.arraycopy(mean, first, predictions, 0, predictions.length);
    }
    int dimension = 0;
    double distance = 0;
    double misses = 0;
    double errors = 0;
    boolean contradicted = false;
    for (int k = 0; k < gains.length; k++) {
      if (Double.isNaN(output[k])) {
        continue;
      }
      double innovation = output[k] - mean[first + k];
      if (deviations[k] == 0) {
        double error =
            MISS_ROUND_OFF * (Math.abs(output[k]) + Math.abs(predictions[k]))
                + (MISS_ROUND_OFF + supportError)
                    * (Math.abs(mean[first + k] - predictions[k])
                        + LARGEST_DRAW * noiseDeviations[k]);
        double miss = Math.abs(innovation) <= error ? 0 : Math.abs(innovation);
        misses += miss * miss;
        errors += miss * error;
        contradicted |= innovation != 0;
      } else {
        double standardised = innovation / deviations[k];
        double[] gain = gains[k];
        for (int i = 0; i < mean.length; i++) {
          mean[i] += gain[i] * standardised;
        }
        dimension++;
        distance += standardised * standardised;
      }
    }
    fit.set(dimension, distance, logJacobian);
    double length = misses == 0 ? 0 : Math.sqrt(misses);
    fit.setMiss(length, misses == 0 ? 0 : errors / length);
    return contradicted;
  }
}
