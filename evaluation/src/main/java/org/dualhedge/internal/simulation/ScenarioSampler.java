package org.dualhedge.internal.simulation;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Draws each episode's first scenario, and gives the weight that makes up for drawing a rare one
 * more often than its prior p says. Both depend on the priors alone. Result folders rely on the
 * draws, so they must never change. Immutable.
 *
 * <p>Among S possible scenarios, if one has a prior of at most 1% and below 1/(4S), scenarios are
 * drawn with probabilities q ∝ max(p, 1/(2S)) and weigh w = p/q, which is at most 1.5. Otherwise
 * they are drawn by their priors and weigh one.
 *
 * <p>The first episode is always drawn by the priors. That makes the ratio Σwx/Σw exactly unbiased
 * over any number of episodes: taken in any order, the sample is then Σw/n times as likely as under
 * q alone, which cancels the denominator. This is the Midzuno–Sen design.
 */
public final class ScenarioSampler {
  private static final double RARE = 0.01;

  /** These two are shares of 1/S, the prior that equally likely scenarios would have. */
  private static final double NEGLECTED = 0.25;

  private static final double FLOOR = 0.5;

  private final double[] priors;
  private final boolean neglectsSome;
  private final boolean weighted;
  private final Belief byPrior;
  private final Belief raised;
  private final double[] weights;
  private final @Nullable SwitchSampler switches;
  private final @Nullable ParameterSampler parameters;

  /** For the problem that is simulated. */
  public ScenarioSampler(Problem truth, Sampling sampling) {
    priors = truth.scenarios().stream().mapToDouble(Scenario::prior).toArray();
    double even = 1.0 / (double) Arrays.stream(priors).filter(p -> p > 0).count();
    boolean uneven = Arrays.stream(priors).anyMatch(p -> isRare(p) && p < NEGLECTED * even);
    weighted = uneven && sampling == Sampling.WEIGHTED;
    neglectsSome = uneven && !weighted;
    double[] floored =
        Arrays.stream(priors).map(p -> p > 0 ? Math.max(p, FLOOR * even) : 0).toArray();
    double total = Arrays.stream(floored).sum();
    byPrior = Belief.of(priors);
    raised = weighted ? Belief.of(Arrays.stream(floored).map(q -> q / total).toArray()) : byPrior;
    weights = new double[priors.length];
    Arrays.setAll(weights, i -> weighted && priors[i] > 0 ? priors[i] / raised.prior(i) : 1);
    switches =
        truth.transitions().map(chain -> new SwitchSampler(truth, chain, sampling)).orElse(null);
    parameters =
        truth
            .parameters()
            .map(unknown -> new ParameterSampler(unknown, truth.horizon(), byPrior, sampling))
            .orElse(null);
  }

  private static boolean isRare(double prior) {
    return prior > 0 && prior <= RARE;
  }

  /**
   * Whether a scenario is possible with a prior of at most 1%, or has none and is entered by a rare
   * switch.
   */
  public boolean isRare(int scenario) {
    return isRare(priors[scenario])
        || (priors[scenario] == 0 && switches != null && switches.isRareTarget(scenario));
  }

  /** Whether episodes differ in weight. */
  public boolean weighted() {
    return weighted
        || (switches != null && switches.raisesSome())
        || (parameters != null && parameters.weighted());
  }

  /** Whether {@link Sampling#WEIGHTED} would draw some scenario more often than this does. */
  public boolean neglectsSome() {
    return neglectsSome;
  }

  /** The weight of an episode that starts in the scenario, but for its switches. */
  public double weight(int scenario) {
    return weights[scenario];
  }

  /** The weight of an episode. */
  public double weight(Batch batch, long episode) {
    Switches seen = batch.switches(episode);
    return weights[batch.scenario(episode)]
        * (seen == null ? 1 : seen.weight())
        * batch.plantWeight(episode);
  }

  @Nullable SwitchSampler switches() {
    return switches;
  }

  @Nullable ParameterSampler parameters() {
    return parameters;
  }

  int draw(long episode, RandomGenerator random) {
    return (episode == 0 ? byPrior : raised).sample(random);
  }

  /**
   * How much likelier an episode's history is by the priors than as drawn: 1 / Σᵢ (posteriorᵢ /
   * wᵢ). It is the weight for a figure that depends on the history and not on the true scenario,
   * such as a step's regret. Where noise makes a common scenario look like a rare one, this weight
   * is small and that of the scenario is not, so such episodes do not give the figure a heavy tail.
   */
  double historyWeight(Belief posterior) {
    if (!weighted) {
      return 1;
    }
    double inverse = 0;
    for (int i = 0; i < weights.length; i++) {
      inverse += posterior.probability(i) / weights[i];
    }
    return 1 / inverse;
  }
}
