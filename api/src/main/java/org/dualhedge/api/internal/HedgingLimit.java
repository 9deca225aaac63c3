package org.dualhedge.api.internal;

import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.HedgedScenario;
import org.dualhedge.api.Workers;

/**
 * A scenario solver that can say where hedging would end if the nominal beliefs stayed as they are.
 * With fixed weights p̄, an iteration leaves Σᵢ p̄ᵢWᵢ unchanged, and one backward pass finds the
 * gains on which all scenarios agree for that sum.
 */
@FunctionalInterface
public interface HedgingLimit {
  /**
   * Writes those gains from time {@code from} onwards, and leaves the subproblems as they are.
   *
   * @param scenarios the subproblems after an iteration, whose hedges share their penalty and K̂
   * @param beliefs the nominal belief at each time, indexed by t
   * @return false if there are no such gains, or if the iteration may not be drawn to them
   */
  boolean solveLimit(
      int from,
      double[] state,
      List<HedgedScenario> scenarios,
      List<Belief> beliefs,
      Workers workers,
      GainSchedule limit);
}
