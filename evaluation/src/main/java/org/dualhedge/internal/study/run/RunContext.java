package org.dualhedge.internal.study.run;

import java.util.Optional;
import org.dualhedge.internal.simulation.BatchRunner;
import org.dualhedge.internal.simulation.Job;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.study.storage.Journal;
import org.dualhedge.internal.study.storage.ResultFolder;

/**
 * What a study runs on.
 *
 * @param threads how many a policy may use in this process
 * @param runner computes the episodes
 * @param folder keeps them
 * @param observer follows the run
 * @param stop ends it early
 */
public record RunContext(
    int threads,
    BatchRunner runner,
    Optional<ResultFolder> folder,
    Observer observer,
    StopRequest stop) {

  /** How many batches to keep submitted: enough that one slow batch starves no thread. */
  int window() {
    return 4 * runner.parallelism();
  }

  Sampling sampling() {
    return folder.map(ResultFolder::sampling).orElse(Sampling.WEIGHTED);
  }

  Journal journal(Optional<Job> job) {
    return job.flatMap(named -> folder.map(out -> out.journal(named, stop::request)))
        .orElse(Journal.NONE);
  }
}
