package org.dualhedge.internal.study.run;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.Switches;
import org.dualhedge.internal.statistics.LargestTerms;
import org.dualhedge.internal.statistics.SampleMean;

/** Looks for signs that one policy's episodes have missed part of its cost's tail. */
final class TailCheck {
  /** A rare scenario with fewer episodes has hardly been seen. */
  private static final int HARDLY_SEEN = 5;

  /** The same where it is drawn by its prior, so that chance decides how much it counts. */
  private static final int HARDLY_SEEN_BY_PRIOR = 100;

  /** A target error counts as met only once every rare scenario has this many episodes. */
  private static final int SEEN_FOR_TARGET = 20;

  /** The Pareto shape beyond which the expected cost's interval is of little use. */
  private static final double HEAVY = 0.7;

  /** The same for a sample mean that only checks the estimate from the regret. */
  private static final double VERY_HEAVY = 0.85;

  /** In a smaller sample, the standard errors are too rough to show a contradiction. */
  private static final int FEWEST_EPISODES = 100;

  /** Estimates contradict each other beyond this many times the sum of their standard errors. */
  private static final double CONTRADICTION = 5;

  private static final double ROUND_OFF = 1e-6;

  private final Environment environment;
  private final long[] draws;
  private long episodes;
  private final LargestTerms costs = new LargestTerms();
  private final LargestTerms regrets = new LargestTerms();

  TailCheck(Environment environment) {
    this.environment = environment;
    draws = new long[environment.truth().scenarios().size()];
  }

  void add(int scenario, double weightedCost, double weightedRegret) {
    episodes++;
    draws[scenario]++;
    costs.add(weightedCost);
    regrets.add(weightedRegret);
  }

  void add(Switches switches) {
    if (switches.enteredRarely() >= 0) {
      draws[switches.enteredRarely()]++;
    }
  }

  /** Whether a small standard error could be the luck of not having met a rare scenario. */
  boolean awaitsRareScenarios() {
    return !rareWithFewerThan(SEEN_FOR_TARGET).isEmpty();
  }

  /** Why the intervals cannot be trusted, as a sentence without its full stop. */
  Optional<String> warning(SampleMean expectedCost, SampleMean sampleMean) {
    return hardlySeen()
        .or(() -> contradiction(expectedCost, sampleMean))
        .or(this::dominance)
        .map(sign -> "the tail makes the interval unreliable: " + sign);
  }

  private Optional<String> hardlySeen() {
    boolean byPrior = environment.sampler().neglectsSome();
    List<Integer> rare = rareWithFewerThan(byPrior ? HARDLY_SEEN_BY_PRIOR : HARDLY_SEEN);
    if (rare.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the rare scenario '%s' was drawn in only %d of %d episodes%s; %s",
            environment.truth().scenarios().get(rare.get(0)).name(),
            draws[rare.get(0)],
            episodes,
            rare.size() > 1 ? ", and is one of " + rare.size() + " that were hardly seen" : "",
            byPrior
                ? "the release that began this result folder drew rare scenarios no more often"
                    + " than they occur, so use a new folder"
                : "run more episodes"));
  }

  /** The least drawn first. */
  private List<Integer> rareWithFewerThan(int enough) {
    return IntStream.range(0, draws.length)
        .filter(i -> environment.sampler().isRare(i) && draws[i] < enough)
        .boxed()
        .sorted(Comparator.comparingLong(i -> draws[i]))
        .toList();
  }

  private static Optional<String> contradiction(SampleMean expectedCost, SampleMean sampleMean) {
    if (sampleMean.count() < FEWEST_EPISODES) {
      return Optional.empty();
    }
    double errors =
        expectedCost.standardError().orElseThrow() + sampleMean.standardError().orElseThrow();
    double slack = CONTRADICTION * errors + ROUND_OFF * Math.abs(sampleMean.mean());
    return Math.abs(expectedCost.mean() - sampleMean.mean()) > slack
        ? Optional.of("the expected cost and the sample mean contradict each other")
        : Optional.empty();
  }

  private Optional<String> dominance() {
    if (!environment.hasRegret()) {
      return dominance(costs, HEAVY, 0, "expected cost");
    }
    return dominance(regrets, HEAVY, environment.knownScenarioCost().orElse(0), "expected cost")
        .or(() -> dominance(costs, VERY_HEAVY, 0, "sample mean"));
  }

  private static Optional<String> dominance(
      LargestTerms terms, double shape, double constant, String figure) {
    long percent = (long) (100 * terms.share(constant));
    return terms.heavierThan(shape, constant)
        ? Optional.of(LargestTerms.FEW + " episodes give " + percent + "% of the " + figure)
        : Optional.empty();
  }
}
