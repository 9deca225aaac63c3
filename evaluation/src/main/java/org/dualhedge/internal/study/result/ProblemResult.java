package org.dualhedge.internal.study.result;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.Outcome;
import org.dualhedge.api.StateBounds;
import org.dualhedge.internal.simulation.KnownOptima;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.PolicyLabel;

/**
 * The comparison on one problem.
 *
 * @param subject the problem
 * @param weighted whether rare scenarios were drawn more often, and their episodes weigh less
 * @param knownCost a lower bound for every policy
 * @param optimum the Bayes-optimal cost, if a policy that knows it ran on a true model
 * @param optimalPolicy the one that attains it, if it learnt by Bayes' rule and so really does
 * @param policies in the order asked for
 * @param skipped the policies that cannot handle the problem
 * @param differences one for each pair of policies that have figures
 */
public record ProblemResult(
    Case subject,
    boolean weighted,
    KnownCost knownCost,
    Optional<Optimum> optimum,
    Optional<PolicyLabel> optimalPolicy,
    List<PolicyResult> policies,
    List<Skip> skipped,
    List<Difference> differences) {

  /** A policy that was not run, and why. */
  public record Skip(PolicyLabel label, String reason) {}

  /** The problem's name. */
  public String name() {
    return subject.problem().name();
  }

  /** The name of the outcome that the figures report, such as "final wealth". */
  public Optional<String> outcomeName() {
    return subject.truth().outcome().map(Outcome::name);
  }

  /**
   * Why the known-scenario cost and the regret are left out, if the problem would otherwise have
   * them.
   */
  public Optional<String> boundNote() {
    return KnownOptima.whyInexact(subject.truth());
  }

  /** The most episodes that a policy had. Any that had fewer was cut short. */
  public long episodes() {
    return policies.stream().mapToLong(PolicyResult::episodes).max().orElse(0);
  }

  /** The policies that have figures, the cheapest first, but those above the risk last. */
  public List<PolicyResult> ranking() {
    return policies.stream()
        .filter(policy -> policy.figures().isPresent())
        .sorted(
            Comparator.comparing(PolicyResult::aboveRisk)
                .thenComparingDouble(p -> p.figures().orElseThrow().expectedCost().mean()))
        .toList();
  }

  /** The cheapest policy that is not above the risk. */
  public Optional<PolicyResult> best() {
    return ranking().stream().findFirst().filter(first -> !first.aboveRisk());
  }

  /** Why no policy is the best, if some have figures. */
  public Optional<String> whyNoBest() {
    return best().isEmpty() && !ranking().isEmpty()
        ? Optional.of(
            "no policy is the best, since each breaks a bound more often than the risk allows")
        : Optional.empty();
  }

  /** The risk that the policies are held to, where the truth has bounds without a price. */
  public OptionalDouble risk() {
    return subject.truth().stateBounds().filter(bounds -> bounds.price(0).isEmpty()).stream()
        .mapToDouble(StateBounds::risk)
        .findAny();
  }

  /** The first policy's cost less the second's, if they differ and both have figures. */
  public Optional<Difference> difference(PolicyLabel first, PolicyLabel second) {
    for (Difference difference : differences) {
      if (difference.first().equals(first) && difference.second().equals(second)) {
        return Optional.of(difference);
      }
      if (difference.first().equals(second) && difference.second().equals(first)) {
        return Optional.of(difference.reversed());
      }
    }
    return Optional.empty();
  }

  /** A policy's cost less the best one's; absent for the best itself, or if none is. */
  public Optional<Difference> differenceFromBest(PolicyResult policy) {
    return best().flatMap(best -> difference(policy.label(), best.label()));
  }

  /** A policy's cost less the optimum. Pairing it with the optimal policy removes most noise. */
  public Optional<SampleMean> gapToOptimum(PolicyResult policy) {
    if (optimalPolicy.equals(Optional.of(policy.label()))) {
      return policy.figures().map(present -> SampleMean.zero(policy.episodes()));
    }
    return optimalPolicy
        .flatMap(best -> difference(policy.label(), best))
        .map(Difference::estimate)
        .or(
            () ->
                optimum.flatMap(
                    best -> policy.figures().map(f -> f.expectedCost().plus(-best.cost()))));
  }

  /** The value of the lower bound, where there is one. */
  public OptionalDouble knownScenarioCost() {
    return knownCost.value();
  }
}
