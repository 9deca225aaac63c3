package org.dualhedge.api.internal;

import java.util.List;
import java.util.Optional;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InformationState;

/**
 * A tuned form of the hedging engine's forward pass under Bayes' rule, for problems so small that
 * the general one spends its time starting loops. It gives the same answer up to round-off.
 */
@FunctionalInterface
public interface ForwardPass {
  /** A scenario solver that may have one. */
  interface Source {
    /** The pass for this solver's problem. */
    Optional<ForwardPass> forwardPass();
  }

  /**
   * Writes K̂[t] = Σᵢ p̄[t,i] K[t,i] along the nominal trajectory, and returns |ΔK̂|².
   *
   * @param own the gains of the scenarios whose prior is not zero, in their order
   * @param weights each entry's weight in the norm
   */
  double aggregate(
      int from,
      InformationState start,
      List<GainSchedule> own,
      double[] weights,
      GainSchedule implementable);
}
