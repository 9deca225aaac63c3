package org.dualhedge.internal.statistics;

import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * The running means Σwx/Σw of several figures that each episode has, all from 0 to 1 and mostly 0.
 *
 * <p>Student's interval would have no width until a rare event had been seen. So an upper limit
 * counts one further episode with the value 1, and a lower limit one with the value 0. The limit is
 * a quantile of the beta law that has the mean and the variance of the Bayesian bootstrap of these
 * episodes. For equal weights and values of 0 or 1, that is Clopper and Pearson's exact limit.
 */
public final class Shares {
  /** The chance that a 95% interval misses on one side. */
  public static final double TAIL = 0.025;

  /** A mean this near to 0 or 1 has that for its limit. */
  private static final double ROUND_OFF = 1e-12;

  /** Σwx, Σw²x and Σw²x² for each figure. */
  private final double[] sums;

  private final double[] crossSums;
  private final double[] squareSums;
  private double weights;
  private double squaredWeights;
  private double weight;

  /** For that many figures. */
  public Shares(int figures) {
    sums = new double[figures];
    crossSums = new double[figures];
    squareSums = new double[figures];
  }

  /** Adds an episode with a positive weight. Its figures are zero unless they are then set. */
  public void addEpisode(double ofEpisode) {
    weight = ofEpisode;
    weights += weight;
    squaredWeights += weight * weight;
  }

  /** Gives a figure of the last episode its value, once. */
  public void set(int figure, double value) {
    sums[figure] += weight * value;
    crossSums[figure] += weight * weight * value;
    squareSums[figure] += weight * weight * value * value;
  }

  /** The first of the figures with the largest mean. */
  public int largest() {
    int largest = 0;
    for (int figure = 1; figure < sums.length; figure++) {
      largest = sums[figure] > sums[largest] ? figure : largest;
    }
    return largest;
  }

  /**
   * A figure's mean; there must be an episode.
   *
   * @param tail the chance that the true mean is below the lower limit. That for the upper one is
   *     always {@link #TAIL}
   */
  public Share estimate(int figure, double tail) {
    double mean = sums[figure] / weights;
    return new Share(
        mean,
        mean < ROUND_OFF ? 0 : Math.min(mean, law(figure, 0).inverseCumulativeProbability(tail)),
        mean > 1 - ROUND_OFF ? 1 : Math.max(mean, law(figure, 1).inverseSurvivalProbability(TAIL)));
  }

  /** The further episode has the weight of a typical one. */
  private BetaDistribution law(int figure, double further) {
    double typical = squaredWeights / weights;
    double total = weights + typical;
    double mean = (sums[figure] + typical * further) / total;
    double squares =
        Math.max(0, squareSums[figure] - mean * (2 * crossSums[figure] - mean * squaredWeights))
            + Math.pow(typical * (further - mean), 2);
    double variance = squares / (total * total + squaredWeights + typical * typical);
    double size = Math.max(1, mean * (1 - mean) / variance - 1);
    return BetaDistribution.of(mean * size, (1 - mean) * size);
  }
}
