package org.dualhedge.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
   * @param path the parameters at each time, or their only values
   * @param problem the problem in which they are known
   * @param weight its share of the candidates over its chance to be picked
   * @param knownCost the mean of all candidates' least costs
   */
  record Draw(List<double[]> path, Problem problem, double weight, double knownCost) {
    double[] values(int t) {
      return path.get(Math.min(t, path.size() - 1));
    }
  }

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
  private final int steps;

  ParameterSampler(Parameters parameters, int horizon, Belief prior, Sampling sampling) {
    this.parameters = parameters;
    steps = parameters.drifts() ? horizon : 1;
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
            DoubleStream.generate(
                    () -> knownCost(parameters.givenPath(path(random)), prior.sample(random)))
                .limit(TRIAL_DRAWS)
                .toArray());
    double squaredVariation =
        TRIAL_DRAWS * Arrays.stream(shares).map(share -> share * share).sum() - 1;
    return (int) Math.min(MOST_CANDIDATES, Math.round(1 + 8 * squaredVariation));
  }

  private List<double[]> path(RandomGenerator random) {
    List<double[]> path = new ArrayList<>(List.of(parameters.draw(random)));
    while (path.size() < steps) {
      double[] next = path.get(path.size() - 1).clone();
      parameters.drift(next, Arrays.stream(next).map(any -> random.nextGaussian()).toArray());
      path.add(next);
    }
    return path;
  }

  private static double knownCost(Problem known, int scenario) {
    return known.knownOptimum(scenario).orElseThrow().cost();
  }

  /** Whether episodes can differ in weight. */
  boolean weighted() {
    return candidates > 1;
  }

  /** Draws for an episode in which the given scenario is true. */
  Draw draw(int scenario, RandomGenerator random) {
    List<List<double[]>> paths = Stream.generate(() -> path(random)).limit(candidates).toList();
    Problem first = parameters.givenPath(paths.get(0));
    IntFunction<Problem> known = k -> k == 0 ? first : parameters.givenPath(paths.get(k));
    double[] costs = new double[candidates];
    Arrays.setAll(costs, k -> knownCost(known.apply(k), scenario));
    Belief chances =
        Belief.of(
            Arrays.stream(shares(costs))
                .map(share -> EVEN_SHARE / candidates + (1 - EVEN_SHARE) * share)
                .toArray());
    int picked = chances.sample(random);
    return new Draw(
        paths.get(picked),
        known.apply(picked),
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
