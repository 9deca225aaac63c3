package org.dualhedge.internal.study.result;

import java.util.List;
import java.util.stream.Stream;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.definition.Provenance;
import org.dualhedge.internal.study.definition.Sweep;

/**
 * All results of {@code evaluate} or {@code paper}.
 *
 * @param provenance how to repeat the run
 * @param sweeps as asked for; a key is in either {@link Case#sweep} or {@link PolicyLabel#sweep}
 * @param problems a result for each problem at each point of the problem sweeps
 * @param stopped whether the run was stopped, so that episodes or problems are missing
 */
public record StudyResult(
    Provenance provenance, List<Sweep> sweeps, List<ProblemResult> problems, boolean stopped) {

  /** Whether nothing is missing, through a stop or a time limit. */
  public boolean complete() {
    return !stopped && rows().noneMatch(PolicyResult::timeLimited);
  }

  /** Whether rows differ in their belief model, so that labels must show it. */
  public boolean comparesBeliefs() {
    return rows().map(row -> row.label().belief()).distinct().count() > 1;
  }

  /** Whether any policy failed or hung. */
  public boolean hasFailures() {
    return rows()
        .anyMatch(row -> row.failure().isPresent() || row.ending() == PolicyResult.Ending.HUNG);
  }

  /** Whether the rows stand beside the paper's figures. */
  public boolean hasPublished() {
    return problems.stream().anyMatch(problem -> !problem.subject().published().isEmpty());
  }

  private Stream<PolicyResult> rows() {
    return problems.stream().flatMap(problem -> problem.policies().stream());
  }
}
