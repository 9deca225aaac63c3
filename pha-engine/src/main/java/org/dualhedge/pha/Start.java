package org.dualhedge.pha;

import org.dualhedge.api.Belief;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Workers;

/** Where a solve starts, and the threads that it may use. */
final class Start {
  /** Multiplications below which handing tasks to other threads costs more than it saves. */
  private static final double WORTH_SHARING = 3e5;

  private final int time;
  private final InformationState known;
  private final Workers workers;

  Start(int time, InformationState known, Workers workers) {
    this.time = time;
    this.known = known;
    this.workers = workers;
  }

  int time() {
    return time;
  }

  InformationState known() {
    return known;
  }

  double[] state() {
    return known.estimate();
  }

  Belief belief() {
    return known.belief();
  }

  /** The threads for a job that takes every scenario through the given number of stages. */
  Workers workersFor(Problem problem, int stages) {
    return worthSharing(workers, problem, stages);
  }

  /** Those workers if such a job is large enough to share, and otherwise the calling thread. */
  static Workers worthSharing(Workers workers, Problem problem, int stages) {
    if (workers.equals(Workers.SERIAL)) {
      return workers;
    }
    double size = problem.stateSize() + problem.controlSize();
    double work = size * size * size * stages * problem.scenarios().size();
    return work < WORTH_SHARING ? Workers.SERIAL : workers;
  }
}
