package org.dualhedge;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.api.Problem;
import org.dualhedge.internal.study.result.BoundFigures;
import org.dualhedge.internal.study.result.Figures;
import org.dualhedge.internal.study.result.PolicyResult;

/** How one policy did in a {@link Comparison}. Immutable. */
public final class Score {
  private final PolicyResult row;
  private final Figures figures;

  Score(PolicyResult row) {
    this.row = row;
    figures = row.figures().orElseThrow();
  }

  /** The policy, as it was named. */
  public String policy() {
    return row.label().policy();
  }

  /** The best unbiased estimate: from the regret where there is one, or else the sample mean. */
  public Estimate expectedCost() {
    return new Estimate(figures.expectedCost());
  }

  /** The mean of the realised costs, weighted where rare scenarios were drawn more often. */
  public Estimate sampleMean() {
    return new Estimate(figures.sampleMean());
  }

  /** The expected cost less the known-scenario cost, where that is known exactly. */
  public Optional<Estimate> regret() {
    return figures.regret().map(Estimate::new);
  }

  /** The problem's {@linkplain Problem#outcome outcome}, such as final wealth, if it has one. */
  public Optional<Estimate> outcome() {
    return figures.outcome().map(Estimate::new);
  }

  /**
   * Why the intervals of these estimates cannot be trusted, if there is a sign of that: a few
   * episodes dominate a mean, the two estimates of the cost contradict each other, or a rare
   * scenario was hardly seen.
   */
  public Optional<String> tailWarning() {
    return row.tailWarning();
  }

  /** The number of episodes behind the estimates. */
  public long episodes() {
    return row.episodes();
  }

  /** Whether the {@linkplain Experiment#timeLimit time limit} left the policy fewer episodes. */
  public boolean timeLimited() {
    return row.timeLimited();
  }

  /** How many of the policy's solves the safeguard had to finish. */
  public long safeguardedSolves() {
    return row.safeguardedSolves();
  }

  /** How many of the policy's solves ended without meeting their tolerance. */
  public long unsettledSolves() {
    return row.unsettledSolves();
  }

  /** The share of steps with an input at a limit, where the problem has limits. */
  public OptionalDouble saturation() {
    return figures.saturation();
  }

  /** How many of the policy's controls lay outside the limits, and were clipped. */
  public long clippedControls() {
    return row.clippedControls();
  }

  /** The share of steps at which any bound on the state was broken, where there are bounds. */
  public Optional<Rate> violationRate() {
    return figures.violations().map(found -> new Rate(found.rate()));
  }

  /** The largest excess over any bound, in that bound's own unit, where there are bounds. */
  public OptionalDouble worstViolation() {
    return figures.violations().stream().mapToDouble(BoundFigures::worst).findAny();
  }

  /** The figures of each bound on the state, in the problem's order. */
  public List<BoundScore> bounds() {
    return figures.violations().stream()
        .flatMap(found -> found.bounds().stream())
        .map(BoundScore::new)
        .toList();
  }

  /**
   * Whether the policy broke some bound significantly more often than the risk allows. It is then
   * never the {@linkplain Comparison#best best}.
   */
  public boolean aboveRisk() {
    return row.aboveRisk();
  }

  @Override
  public String toString() {
    return policy()
        + ": "
        + expectedCost()
        + (aboveRisk() ? "; breaks a bound more often than the risk allows" : "")
        + row.shortfall().map(how -> "; " + how).orElse("")
        + tailWarning().map(why -> "; " + why).orElse("");
  }
}
