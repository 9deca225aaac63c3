package org.dualhedge.api;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A gain schedule, and how the solve that found it went. Immutable. */
public final class Plan {
  /** How a solve ended. */
  public enum Status {
    /** The method that was asked for met its tolerance. */
    CONVERGED,
    /** That method broke down, and the safeguard supplied the gains. */
    SAFEGUARDED,
    /** The direct method, asked for or as the safeguard, or a scenario's solve did not settle. */
    UNSETTLED
  }

  private final GainSchedule gains;
  private final List<Belief> nominalBeliefs;
  private final int iterations;
  private final @Nullable String safeguardReason;
  private final boolean settled;
  private final List<String> warnings;

  /**
   * Copies the parts of a plan.
   *
   * @param safeguardReason why the safeguard took over, or null if it did not
   */
  public Plan(
      GainSchedule gains,
      List<Belief> nominalBeliefs,
      int iterations,
      @Nullable String safeguardReason) {
    this.gains = gains.copy();
    this.nominalBeliefs = nominalBeliefs.stream().map(Belief::copy).toList();
    this.iterations = iterations;
    this.safeguardReason = safeguardReason;
    settled = true;
    warnings = List.of();
  }

  private Plan(Plan plan, List<Belief> nominalBeliefs, boolean settled, Stream<String> added) {
    gains = plan.gains;
    this.nominalBeliefs = nominalBeliefs;
    iterations = plan.iterations;
    safeguardReason = plan.safeguardReason;
    this.settled = settled;
    warnings = Stream.concat(plan.warnings.stream(), added).toList();
  }

  /** This plan with each nominal belief replaced, as by one over other scenarios. */
  public Plan withBeliefs(UnaryOperator<Belief> replacement) {
    return new Plan(
        this,
        nominalBeliefs().stream().map(replacement).map(Belief::copy).toList(),
        settled,
        Stream.of());
  }

  /** This plan with a further warning for its users. */
  public Plan withWarning(String warning) {
    return new Plan(this, nominalBeliefs, settled, Stream.of(warning));
  }

  /** This plan as {@link Status#UNSETTLED}, with a warning that says why. */
  public Plan unsettled(String warning) {
    return new Plan(this, nominalBeliefs, false, Stream.of(warning));
  }

  /** A copy of the implementable feedback. */
  public GainSchedule gains() {
    return gains.copy();
  }

  /** Copies of the beliefs along the nominal trajectory, one for each stage. */
  public List<Belief> nominalBeliefs() {
    return nominalBeliefs.stream().map(Belief::copy).toList();
  }

  /** The number of iterations, the safeguard's included. */
  public int iterations() {
    return iterations;
  }

  /** How the solve ended. */
  public Status status() {
    if (!settled) {
      return Status.UNSETTLED;
    }
    return safeguardReason == null ? Status.CONVERGED : Status.SAFEGUARDED;
  }

  /** Why the safeguard took over, if it did. */
  public Optional<String> safeguardReason() {
    return Optional.ofNullable(safeguardReason);
  }

  /** What users should know before they rely on the gains. */
  public List<String> warnings() {
    return warnings;
  }
}
