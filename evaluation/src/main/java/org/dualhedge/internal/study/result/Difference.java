package org.dualhedge.internal.study.result;

import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.definition.PolicyLabel;

/**
 * The expected cost of one policy less that of another, paired on the same episodes.
 *
 * @param first the policy whose cost is taken
 * @param second the policy whose cost is subtracted
 * @param estimate the difference
 * @param adjustedPValue for no difference, after Holm's correction over all pairs of the problem
 */
public record Difference(
    PolicyLabel first, PolicyLabel second, SampleMean estimate, double adjustedPValue) {
  /** Whether the difference is significant at 5%, after the correction. */
  public boolean significant() {
    return adjustedPValue < 0.05;
  }

  Difference reversed() {
    return new Difference(second, first, estimate.negated(), adjustedPValue);
  }
}
