package org.dualhedge.spark.internal;

import com.google.common.collect.MapMaker;
import com.google.common.util.concurrent.Futures;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.dualhedge.internal.simulation.Batch;
import org.dualhedge.internal.simulation.BatchRunner;
import org.dualhedge.internal.simulation.Job;
import org.dualhedge.internal.simulation.Simulator;

/**
 * Makes each batch a Spark job of one task. A batch depends only on its job and its episode
 * numbers, so Spark may compute it anywhere, and again if an executor is lost.
 *
 * <p>Spark may stop at any moment, as on Ctrl-C. Batches then fail, and the run keeps what it has.
 */
final class SparkRunner implements BatchRunner {
  private static final double SHORTEST_BATCH_SECONDS = 0.5;
  private static final double MOST_JOBS_PER_SECOND = 50;

  private final JavaSparkContext spark;
  private final Broadcast<Plugins> plugins;

  /** Once the run lets go of a policy, Spark frees the executors' copies too. */
  private final Map<Simulator, Broadcast<RemoteJob>> jobs = new MapMaker().weakKeys().makeMap();

  SparkRunner(JavaSparkContext spark, Plugins plugins) {
    this.spark = spark;
    this.plugins = spark.broadcast(plugins);
  }

  @Override
  public Future<Batch> submit(Task task, long from, long to) {
    Job job =
        task.job().orElseThrow(() -> new IllegalArgumentException("Spark needs a problem file"));
    try {
      Broadcast<RemoteJob> remote =
          jobs.computeIfAbsent(
              task.simulator(), first -> spark.broadcast(new RemoteJob(job, plugins)));
      spark.setInterruptOnCancel(true); // So that a policy that is given up frees its executor.
      Future<List<Batch>> batches =
          spark
              .parallelize(List.of(from), 1)
              .map(start -> remote.value().simulator().run(start, to))
              .collectAsync();
      return Futures.lazyTransform(batches, only -> only.get(0));
    } catch (IllegalStateException stopped) {
      return CompletableFuture.failedFuture(stopped);
    }
  }

  @Override
  public int parallelism() {
    try {
      return spark.defaultParallelism();
    } catch (IllegalStateException stopped) {
      return 1;
    }
  }

  /** Longer on a large cluster, since one driver schedules every batch. */
  @Override
  public double batchSeconds() {
    return Math.max(SHORTEST_BATCH_SECONDS, parallelism() / MOST_JOBS_PER_SECOND);
  }

  @Override
  public void close() {
    spark.close();
  }
}
