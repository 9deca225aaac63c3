package org.dualhedge.internal.study.result;

import java.util.List;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.definition.Provenance;

/**
 * All results of {@code solve}.
 *
 * @param provenance how to repeat the run
 * @param plans the solves that succeeded
 * @param failures those that did not
 */
public record SolveResult(Provenance provenance, List<PlanResult> plans, List<Failure> failures) {
  /** A solve that threw or diverged. */
  public record Failure(String problem, PolicyLabel label, String reason) {}
}
