package org.dualhedge.internal.study.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dualhedge.internal.study.definition.TimeLimit;
import org.dualhedge.internal.study.result.PolicyResult;

/**
 * Shares the runner among the policies on one problem. They take turns of doubling length, so the
 * cheap ones finish first without anyone knowing which they are. A policy whose work is late keeps
 * the threads that it has, and the others go on beside it.
 */
final class Scheduler {
  private static final long POLL_MILLIS = 20;
  private static final int LARGEST_BATCH = 1 << 14;

  /** Bounds the episodes that wait, over all policies, for the slowest one to be paired with. */
  private static final int EPISODES_IN_MEMORY = 1 << 19;

  private final List<PolicyRun> runs;
  private final TimeLimit limit;
  private final RunContext context;
  private final Set<PolicyRun> late = new HashSet<>();

  Scheduler(List<PolicyRun> runs, TimeLimit limit, RunContext context) {
    this.runs = runs;
    this.limit = limit;
    this.context = context;
  }

  /** Takes the results that have come, or waits a moment for one, and starts more work. */
  void step(long paired) {
    if (Thread.currentThread().isInterrupted()) {
      context.stop().request("interrupted");
    }
    long before = paired + Math.max(1, EPISODES_IN_MEMORY / runs.size());
    boolean advanced = false;
    for (PolicyRun run : runs) {
      advanced |= run.collect() || (run.lacks(before) && run.replay());
      run.enforce(limit);
      if (context.stop().requested() && run.unfinished() && run.replayed()) {
        run.end(PolicyResult.Ending.STOPPED);
      }
    }
    if (context.stop().requested()) {
      return;
    }
    List<PolicyRun> order = inTurn();
    submit(order, before);
    if (!advanced) {
      order.addAll(late);
      order.stream().flatMap(run -> run.awaited().stream()).findFirst().ifPresent(this::await);
    }
  }

  /** The policies that are not late, from the one with the fewest turns. */
  private List<PolicyRun> inTurn() {
    late.removeIf(run -> !run.timing().isLate(Timing.PATIENCE_SECONDS));
    List<PolicyRun> order = new ArrayList<>();
    for (PolicyRun run : runs) {
      // Each late policy doubles the patience, so that many slow ones do not all run at once.
      if (run.timing().isLate(Math.scalb(Timing.PATIENCE_SECONDS, late.size()))) {
        late.add(run);
      }
      if (run.unfinished() && !late.contains(run)) {
        order.add(run);
      }
    }
    Map<PolicyRun, Integer> turns =
        order.stream().collect(Collectors.toMap(Function.identity(), run -> run.timing().turns()));
    order.sort(Comparator.comparing(turns::get));
    return order;
  }

  /** A policy starts work once the others leave a place free, and none overtakes it meanwhile. */
  private void submit(List<PolicyRun> order, long before) {
    int places = context.runner().parallelism();
    int largest = Math.min(LARGEST_BATCH, EPISODES_IN_MEMORY / (context.window() + runs.size()));
    int load = order.stream().mapToInt(PolicyRun::load).sum();
    for (PolicyRun run : order) {
      if (run.lacks(before) && run.replayed()) {
        int others = load - run.load();
        if (others >= places) {
          return;
        }
        run.submit(before, largest);
        load = others + run.load();
      }
    }
  }

  private void await(Future<?> work) {
    try {
      work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException | ExecutionException | CancellationException e) {
      // The next step collects whatever has come.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Of the policies with work under way, the one that has taken longest. */
  Optional<PolicyRun> slowest() {
    return runs.stream()
        .filter(run -> run.awaited().isPresent())
        .max(Comparator.comparingDouble(run -> run.timing().seconds()));
  }
}
