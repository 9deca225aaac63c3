package org.dualhedge.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.dualhedge.Dualhedge;
import org.dualhedge.api.Problem;

/** How an evaluation's time and memory grow with its horizon and its episodes, in a warm JVM. */
public final class Scaling {
  /** About how long the shortest run takes. */
  private static final double SECONDS = 0.1;

  private static final int FACTOR = 10;
  private static final int WARM_UP_RUNS = 25;
  private static final long NANOSECONDS_BETWEEN_COLLECTIONS = 50_000_000;

  private final Dualhedge dualhedge;
  private final String policy;

  private Scaling(Dualhedge dualhedge, String policy) {
    this.dualhedge = dualhedge;
    this.policy = policy;
  }

  /** Takes a policy and two files of one problem, the second ten times as long, and prints JSON. */
  public static void main(String[] args) throws IOException {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      new ObjectMapper()
          .writeValue(
              System.out,
              new Scaling(dualhedge, args[0])
                  .measure(Subjects.problem(args[1]), Subjects.problem(args[2])));
    }
  }

  private Map<String, Double> measure(Problem problem, Problem longer) {
    long episodes = 100;
    for (int run = 0; run < WARM_UP_RUNS; run++) {
      episodes = (long) Math.ceil(episodes * SECONDS / seconds(problem, episodes));
    }
    double longerSeconds = Math.min(seconds(longer, episodes), seconds(longer, episodes));
    double moreSeconds =
        Math.min(seconds(problem, FACTOR * episodes), seconds(problem, FACTOR * episodes));
    // Last, so that the JIT has done no less for this figure than for the others.
    double base =
        Math.min(
            seconds(problem, episodes),
            Math.min(seconds(problem, episodes), seconds(problem, episodes)));
    return Map.of(
        "step", base / episodes / problem.horizon(),
        "longer", longerSeconds / base,
        "more", moreSeconds / base,
        "heap", liveHeap(problem, episodes),
        "heapWithMore", liveHeap(problem, FACTOR * episodes));
  }

  /** The time to prepare the policy and evaluate it on one thread. */
  private double seconds(Problem problem, long episodes) {
    long start = System.nanoTime();
    dualhedge.experiment(problem).threads(1).episodes(episodes).compare(policy).score(policy);
    return (System.nanoTime() - start) * 1e-9;
  }

  /** The most bytes that survive a full collection while an evaluation runs. */
  private double liveHeap(Problem problem, long episodes) {
    CompletableFuture<Double> run = CompletableFuture.supplyAsync(() -> seconds(problem, episodes));
    long most = 0;
    do {
      LockSupport.parkNanos(NANOSECONDS_BETWEEN_COLLECTIONS);
      ManagementFactory.getMemoryMXBean().gc();
      most =
          Math.max(
              most,
              ManagementFactory.getMemoryPoolMXBeans().stream()
                  .map(MemoryPoolMXBean::getCollectionUsage)
                  .filter(Objects::nonNull)
                  .mapToLong(MemoryUsage::getUsed)
                  .sum());
    } while (!run.isDone());
    run.join();
    return (double) most;
  }
}
