package org.dualhedge.internal.simulation;

import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Policy;

/**
 * Runs a prepared policy's episodes. Threads share it.
 *
 * @param environment what the policy meets
 * @param policy the policy, prepared for the environment's model
 * @param beliefModel the rule by which it learns
 */
public record Simulator(Environment environment, Policy policy, BeliefModel beliefModel) {
  /**
   * Runs the episodes numbered {@code from} to {@code to − 1}. Each one's result depends on its
   * number alone, so any split into batches gives the same results.
   */
  public Batch run(long from, long to) {
    long start = System.nanoTime();
    Batch batch = new Batch(from, Math.toIntExact(to - from));
    new EpisodeLoop(this).run(batch);
    batch.setSeconds((System.nanoTime() - start) * 1e-9);
    return batch;
  }
}
