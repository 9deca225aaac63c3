package org.dualhedge.internal.simulation;

import java.util.Optional;
import java.util.concurrent.Future;

/** Where batches of episodes are computed. One thread calls it. */
public interface BatchRunner extends AutoCloseable {
  /**
   * One policy on one problem, with all that a runner may want.
   *
   * @param simulator the policy as prepared in this process
   * @param job how another process can prepare the same; absent for problems built in Java
   * @param threads the policy's own in this process, so that if it hangs it holds up no other
   */
  record Task(Simulator simulator, Optional<Job> job, Threads threads) {}

  /** Starts {@link Simulator#run}. The same task comes again for each of its batches. */
  Future<Batch> submit(Task task, long from, long to);

  /** How many batches can run at once, at present. A few times as many are kept submitted. */
  int parallelism();

  /** How long a batch should take, so that the cost of starting it does not matter. */
  double batchSeconds();

  @Override
  void close();
}
