package org.dualhedge.internal.study.result;

import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.internal.study.definition.PolicyLabel;

/**
 * One row of a comparison.
 *
 * @param label what results call it
 * @param episodes the number of episodes, failed ones included
 * @param ending why there are no more
 * @param failedEpisodes those in which the policy threw or diverged, or which it could not start
 * @param failure the first failure, in words
 * @param safeguardedSolves how many solves the safeguard had to finish
 * @param unsettledSolves how many ended without meeting their tolerance
 * @param clippedControls how many controls lay outside the limits, and were clipped
 * @param seconds the time to prepare, plus the time of all episodes on their threads
 * @param figures absent if any episode failed, or there was none
 * @param published the paper's figure
 */
public record PolicyResult(
    PolicyLabel label,
    long episodes,
    Ending ending,
    long failedEpisodes,
    Optional<String> failure,
    long safeguardedSolves,
    long unsettledSolves,
    long clippedControls,
    double seconds,
    Optional<Figures> figures,
    OptionalDouble published) {

  /** Why a policy ran no more episodes. Those that it has are always the first ones. */
  public enum Ending {
    /** It ran all that were asked for, or failed. */
    DONE,

    /** The whole run was stopped. */
    STOPPED,

    /** It reached its time limit. */
    TIME_LIMIT,

    /** It reached its time limit in an episode that was taking far longer than the others. */
    HUNG
  }

  /** Whether the time limit ended the policy's run. */
  public boolean timeLimited() {
    return ending == Ending.TIME_LIMIT || ending == Ending.HUNG;
  }

  /** How the policy came to have fewer episodes than were asked for, unless it failed. */
  public Optional<String> shortfall() {
    String after = " after " + episodes + (episodes == 1 ? " episode" : " episodes");
    return failure.isPresent()
        ? Optional.empty()
        : switch (ending) {
          case DONE -> Optional.empty();
          case STOPPED -> Optional.of("was stopped" + after);
          case TIME_LIMIT -> Optional.of("reached the time limit" + after);
          case HUNG ->
              Optional.of("seemed to hang" + after + ", and was given up at the time limit");
        };
  }

  /** Why the policy's intervals cannot be trusted, if there is a sign of that. */
  public Optional<String> tailWarning() {
    return figures.flatMap(Figures::tailWarning);
  }

  /** How the policy broke the bounds on the state, if there are any and it has figures. */
  public Optional<BoundFigures> violations() {
    return figures.flatMap(Figures::violations);
  }

  /** Whether it broke some bound significantly more often than the risk allows. */
  public boolean aboveRisk() {
    return violations().filter(BoundFigures::aboveRisk).isPresent();
  }
}
