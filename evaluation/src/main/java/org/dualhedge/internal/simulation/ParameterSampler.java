package org.dualhedge.internal.simulation;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Problem;

/**
 * Draws the parameters of an episode. A few plants that are costly even when known can hold most of
 * every policy's regret. So it draws several candidates from the laws, picks a costly one more
 * often, and gives the episode less weight to make up for that. Immutable.
 */
final class ParameterSampler {
  /**
   * The plant of one episode.
   *
   * @param problem the problem in which the parameters have these values
   * @param weight its share of the candidates over its chance to be picked
   * @param knownCost the mean of all candidates' least costs
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Draw(double[] values, Problem problem, double weight, double knownCost) {}

  private static final int MOST_CANDIDATES = 64;

  /** The draws from which the number of candidates is chosen. */
  private static final int TRIAL_DRAWS = 256;

  /**
   * This share of the picks is made without regard to cost, which keeps every weight at most its
   * inverse.
   */
  private static final double EVEN_SHARE = 0.5;

  private final Parameters parameters;
  private final int candidates;

  ParameterSampler(Parameters parameters, Belief prior, Sampling sampling) {
    this.parameters = parameters;
    candidates = sampling == Sampling.WEIGHTED ? candidatesFor(prior) : 1;
  }

  /**
   * One where all plants cost about the same, and more as their squared costs spread. It depends on
   * the problem alone.
   */
  private int candidatesFor(Belief prior) {
    RandomGenerator random = new RandomStream(0, RandomStream.Purpose.PARAMETERS);
    double[] shares =
        shares(
            DoubleStream.generate(() -> knownCost(parameters.draw(random), prior.sample(random)))
                .limit(TRIAL_DRAWS)
                .toArray());
    double squaredVariation =
        TRIAL_DRAWS * Arrays.stream(shares).map(share -> share * share).sum() - 1;
    return (int) Math.min(MOST_CANDIDATES, Math.round(1 + 8 * squaredVariation));
  }

  private double knownCost(double[] values, int scenario) {
    return parameters.given(values).knownOptimum(scenario).orElseThrow().cost();
  }

  /** Whether episodes can differ in weight. */
  boolean weighted() {
    return candidates > 1;
  }

  /** Draws for an episode in which the given scenario is true. */
  Draw draw(int scenario, RandomGenerator random) {
    double[][] values = new double[candidates][];
    Arrays.setAll(values, k -> parameters.draw(random));
    double[] costs = Arrays.stream(values).mapToDouble(own -> knownCost(own, scenario)).toArray();
    Belief chances =
        Belief.of(
            Arrays.stream(shares(costs))
                .map(share -> EVEN_SHARE / candidates + (1 - EVEN_SHARE) * share)
                .toArray());
    int picked = chances.sample(random);
    return new Draw(
        values[picked],
        parameters.given(values[picked]),
        1 / (candidates * chances.probability(picked)),
        Arrays.stream(costs).average().orElseThrow());
  }

  /** Each cost's share of the sum of squares, since the regret tends to grow as that square. */
  private static double[] shares(double[] costs) {
    double largest = Arrays.stream(costs).max().orElseThrow();
    double[] squares =
        Arrays.stream(costs).map(cost -> largest > 0 ? Math.pow(cost / largest, 2) : 1).toArray();
    double total = Arrays.stream(squares).sum();
    return Arrays.stream(squares).map(square -> square / total).toArray();
  }
}
