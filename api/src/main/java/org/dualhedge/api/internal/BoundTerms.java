package org.dualhedge.api.internal;

import java.util.OptionalDouble;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.StateBounds;
import org.jspecify.annotations.Nullable;

/**
 * The checked {@code risk} or {@code violationCost} of a problem with {@link StateBounds}.
 *
 * @param price undiscounted
 */
public record BoundTerms(double risk, OptionalDouble price) {
  /** The tails of an estimated law say nothing of a rarer event. */
  private static final double LEAST_RISK = 1e-9;

  /**
   * Checks what was given, where null is a key that was left out.
   *
   * @param bounded whether the problem has any bound on the state
   */
  public static BoundTerms of(@Nullable Double risk, @Nullable Double price, boolean bounded) {
    if (risk != null && price != null) {
      throw new InvalidInputException(
          "violationCost", "does not go with risk; expected one of the two");
    }
    if (!bounded && (risk != null || price != null)) {
      throw new InvalidInputException(
          risk == null ? "violationCost" : "risk",
          "given without a bound; expected stateMin, stateMax or constraints too");
    }
    if (risk != null && !(risk >= LEAST_RISK && risk <= 0.5)) {
      throw new InvalidInputException(
          "risk", "expected a probability from 1e-9 to 0.5, found " + Numbers.exact(risk));
    }
    if (price != null && !(price >= 0 && Double.isFinite(price))) {
      throw new InvalidInputException(
          "violationCost", "expected a finite number, 0 or more, found " + Numbers.exact(price));
    }
    return new BoundTerms(
        risk == null ? StateBounds.USUAL_RISK : risk,
        price == null ? OptionalDouble.empty() : OptionalDouble.of(price));
  }
}
