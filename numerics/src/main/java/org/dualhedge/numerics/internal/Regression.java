package org.dualhedge.numerics.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Bayesian regression on y = ŷ + Φx + w, where w is normal noise that may be singular. It turns y
 * into independent scalar readings, each with unit noise or none, and takes them one at a time. So
 * it inverts nothing, and a vague prior costs no digits. Immutable.
 *
 * <p>As in {@link Likelihoods}, a reading without noise is the limit of one with very little.
 */
public final class Regression {
  /**
   * How well an observation was foreseen.
   *
   * @param dimension the number of readings that were in doubt
   * @param squaredDistance the squared length of the standardised innovation ξ
   * @param logJacobian log |det ∂ξ/∂y|
   */
  public record Fit(int dimension, double squaredDistance, double logJacobian) {}

  /**
   * A spread or a miss below this share of the terms that were added up to give it is round-off.
   */
  private static final double SPREAD_ROUND_OFF = 1e-14;

  private static final double MISS_ROUND_OFF = 1e-10;

  /** A row for each reading, with those that have no noise first. */
  private final DMatrixRMaj readings;

  private final int exactReadings;
  private final double logJacobian;
  private final double supportError;

  /** For noise with the given law. */
  public Regression(Gaussian noise) {
    readings =
        noise
            .singularSpectrum()
            .map(spectrum -> CommonOps_DDRM.concatRowsMulti(spectrum.nullSpace(), noise.whitener()))
            .orElseGet(noise::whitener);
    exactReadings = readings.numRows - noise.rank();
    logJacobian =
        noise.isSingular() ? Matrices.orthonormalise(readings.copy()) : noise.logJacobian();
    supportError = noise.supportError();
  }

  /**
   * Conditions x on an observation.
   *
   * @param scales the prior deviation of each entry of x, by which round-off is judged
   * @param regressors Φ′, with a row for each entry of x
   * @param prediction ŷ
   */
  public Fit update(
      NormalVector x,
      double[] scales,
      double[][] regressors,
      double[] prediction,
      double[] observation) {
    double[] row = new double[scales.length];
    double[] residual = new double[prediction.length];
    Arrays.setAll(residual, j -> observation[j] - prediction[j]);
    int dimension = 0;
    double distance = 0;
    double jacobian = logJacobian;
    for (int k = 0; k < readings.numRows; k++) {
      for (int i = 0; i < row.length; i++) {
        row[i] = Matrices.rowTimes(readings, k, regressors[i]);
      }
      double innovation = Matrices.rowTimes(readings, k, residual) - x.meanOf(row);
      double spread = x.select(row);
      double noise = k < exactReadings ? 0 : 1;
      if (noise == 0
          && Math.sqrt(spread) <= (SPREAD_ROUND_OFF + supportError) * size(k, regressors, scales)) {
        double roundOff =
            (MISS_ROUND_OFF + supportError)
                * (size(k, prediction)
                    + size(k, observation)
                    + size(k, regressors, scales) * SPREAD_ROUND_OFF / MISS_ROUND_OFF);
        distance +=
            Math.abs(innovation) <= roundOff
                ? 0
                : Math.pow(innovation / Likelihoods.VANISHING_DEVIATION, 2);
        jacobian -= Math.log(Likelihoods.VANISHING_DEVIATION);
        continue;
      }
      double variance = spread + noise;
      if (spread > 0) {
        x.revise(innovation * (spread / variance), noise / variance);
      }
      dimension++;
      distance += innovation * innovation / variance;
      jacobian -= 0.5 * Math.log(variance);
    }
    return new Fit(dimension, distance, jacobian);
  }

  /** The sum of the sizes of the terms in a reading of Φx. */
  private double size(int reading, double[][] regressors, double[] scales) {
    double sum = 0;
    for (int i = 0; i < scales.length; i++) {
      sum += scales[i] * size(reading, regressors[i]);
    }
    return sum;
  }

  private double size(int reading, double[] vector) {
    double sum = 0;
    for (int j = 0; j < vector.length; j++) {
      sum += Math.abs(readings.unsafe_get(reading, j) * vector[j]);
    }
    return sum;
  }
}
