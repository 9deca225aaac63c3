package org.dualhedge.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualhedge.internal.simulation.Failures;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.dualhedge.internal.study.result.StudyResult;
import org.dualhedge.internal.study.run.StopRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says on standard error what went wrong in a comparison, whatever the format of its results. */
final class StudyWarnings {
  private final Logger log = LoggerFactory.getLogger(StudyWarnings.class);
  private final StudyResult result;
  private final String resumption;

  StudyWarnings(StudyResult result, boolean hasFolder) {
    this.result = result;
    resumption = hasFolder ? "; the same command continues from here" : "";
  }

  void log(StopRequest stop) {
    result.problems().forEach(this::problem);
    stop.reason().ifPresent(reason -> log.error("stopped early: {}{}", reason, resumption));
  }

  private void problem(ProblemResult problem) {
    String where = " on " + problem.subject().title();
    Map<String, List<String>> byTailWarning = new LinkedHashMap<>();
    for (PolicyResult row : problem.policies()) {
      String name =
          row.label().policy() + (result.comparesBeliefs() ? " with " + row.label().belief() : "");
      policy(name + where, row);
      row.tailWarning()
          .ifPresent(
              text -> byTailWarning.computeIfAbsent(text, first -> new ArrayList<>()).add(name));
    }
    byTailWarning.forEach(
        (text, names) -> log.warn("{}{}: {}", String.join(", ", names), where, text));
    problem.whyNoBest().ifPresent(why -> log.warn("{}: {}", problem.subject().title(), why));
  }

  private void policy(String title, PolicyResult row) {
    if (row.failure().isPresent()) {
      boolean threw = !row.timeLimited() || row.failedEpisodes() < row.episodes();
      log.error("{} failed: {}{}", title, row.failure().get(), threw ? Failures.advice() : "");
    } else if (row.ending() == PolicyResult.Ending.HUNG) {
      log.error("{} {}", title, row.shortfall().orElseThrow());
    } else if (row.timeLimited()) {
      log.warn("{} {}{}", title, row.shortfall().orElseThrow(), resumption);
    }
    if (row.safeguardedSolves() > 0) {
      log.warn("{}: the safeguard finished {} of its solves", title, row.safeguardedSolves());
    }
    if (row.unsettledSolves() > 0) {
      log.warn("{}: {} of its solves did not settle", title, row.unsettledSolves());
    }
    if (row.clippedControls() > 0) {
      log.warn(
          "{}: {} of its controls lay outside the limits, and were clipped",
          title,
          row.clippedControls());
    }
  }
}
