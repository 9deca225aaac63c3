package org.dualhedge.internal.report;

import java.util.List;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.StudyResult;

/** The names of a comparison's rows. */
final class Labels {
  private final boolean withBelief;

  Labels(StudyResult study) {
    withBelief = study.comparesBeliefs();
  }

  /** The policy as typed, and its belief model where several are compared. */
  String of(PolicyLabel label) {
    return label.policy() + (withBelief ? " with " + label.belief() : "");
  }

  /** Every policy that ran on any problem, in the order asked for. */
  static List<PolicyLabel> policyLabels(StudyResult study) {
    return study.problems().stream()
        .flatMap(problem -> problem.policies().stream())
        .map(PolicyResult::label)
        .distinct()
        .toList();
  }
}
