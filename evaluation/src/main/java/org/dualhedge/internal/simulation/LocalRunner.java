package org.dualhedge.internal.simulation;

import java.util.concurrent.Future;

/**
 * Computes batches in this process.
 *
 * @param parallelism the number of threads that each task has
 */
public record LocalRunner(int parallelism) implements BatchRunner {
  @Override
  public Future<Batch> submit(Task task, long from, long to) {
    return task.threads().submit(() -> task.simulator().run(from, to));
  }

  @Override
  public double batchSeconds() {
    return 0.02;
  }

  @Override
  public void close() {}
}
