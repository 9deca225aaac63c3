package org.dualhedge.internal.study.run;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.internal.simulation.Batch;
import org.dualhedge.internal.simulation.BatchRunner;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.Failures;
import org.dualhedge.internal.simulation.Job;
import org.dualhedge.internal.simulation.PolicyFactory;
import org.dualhedge.internal.simulation.Simulator;
import org.dualhedge.internal.simulation.Threads;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.definition.PolicyVariant;
import org.dualhedge.internal.study.definition.TimeLimit;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.PolicyResult.Ending;
import org.dualhedge.internal.study.storage.Journal;
import org.dualhedge.internal.study.storage.Preparation;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One policy on one problem. Its batches come in order, first from its journal and then from the
 * runner, and go into its statistics at once. Unless the policy is sequential, its own code runs on
 * other threads, and no method here waits for it.
 */
final class PolicyRun implements AutoCloseable {
  private record Prepared(Simulator simulator, Preparation preparation) {}

  private final PolicyVariant variant;
  private final Environment environment;
  private final Optional<Job> job;
  private final RunContext context;
  private final Threads threads;
  private final Journal journal;
  private final PolicyStatistics statistics;
  private final Timing timing;
  private final boolean exact;
  private final Deque<Future<Batch>> submitted = new ArrayDeque<>();
  private final Deque<Batch> unpaired = new ArrayDeque<>();
  private @Nullable Future<Prepared> preparing;
  private @Nullable Preparation preparation;
  private BatchRunner.@Nullable Task task;
  private @Nullable String skipReason;
  private @Nullable Ending ending;
  private boolean replayed;
  private boolean abandoned;
  private long target;
  private long requested;

  PolicyRun(PolicyVariant variant, Environment environment, Optional<Job> job, RunContext context) {
    this.variant = variant;
    this.environment = environment;
    this.job = job;
    this.context = context;
    threads = new Threads(context.threads());
    journal = context.journal(job);
    preparation = journal.preparation().orElse(null);
    statistics = new PolicyStatistics(environment);
    timing = new Timing(context.runner());
    exact = isExact(variant.factory());
  }

  private static boolean isExact(PolicyFactory factory) {
    try {
      return factory.beliefModel().get().isExact();
    } catch (RuntimeException | LinkageError reportedWhenPreparing) {
      return false;
    }
  }

  /** Sets the number of episodes to reach next. */
  void aimAt(long episodes) {
    target = episodes;
    if (ending == null && !unpaired.isEmpty()) {
      count(unpaired.getLast());
    }
  }

  /** Whether the policy is short of its target, and may still reach it. */
  boolean unfinished() {
    return ending == null && statistics.episodes() < target;
  }

  /** Whether episodes before the given one are yet to be asked for. */
  boolean lacks(long before) {
    return ending == null && requested < Math.min(target, before);
  }

  /** Takes the journal's next batch, and tells whether it had one. */
  boolean replay() {
    Optional<Batch> stored = replayed ? Optional.empty() : journal.replay();
    replayed = stored.isEmpty();
    if (stored.isPresent()) {
      requested = stored.get().to();
      receive(stored.get());
    }
    return !replayed;
  }

  boolean replayed() {
    return replayed;
  }

  /** Starts the preparation, or else as many batches as may be under way. */
  void submit(long before, int largestBatch) {
    if (task == null && preparing == null) {
      preparing = threads.submit(this::prepare);
    }
    while (task != null && lacks(before) && hasRoom()) {
      long from = requested;
      requested += timing.batchSize(target - from, largestBatch);
      submitted.add(
          variant.sequential()
              ? runHere(task.simulator(), from, requested)
              : context.runner().submit(task, from, requested));
    }
    timing.setRunning(awaited().isPresent());
  }

  private Future<Batch> runHere(Simulator simulator, long from, long to) {
    timing.setRunning(true);
    FutureTask<Batch> batch = new FutureTask<>(() -> simulator.run(from, to));
    batch.run();
    return batch;
  }

  private boolean hasRoom() {
    return submitted.size() < (variant.sequential() ? 1 : context.window())
        && submitted.stream().filter(batch -> !batch.isDone()).count() < timing.mostUnfinished();
  }

  private Prepared prepare() {
    long start = System.nanoTime();
    Simulator simulator = variant.factory().simulator(environment, threads);
    return new Prepared(simulator, Preparation.of(simulator.policy(), start));
  }

  /** The work whose result is needed next. */
  Optional<Future<?>> awaited() {
    return Optional.ofNullable(preparing != null ? preparing : submitted.peek());
  }

  /** How many of the runner's places the work under way can fill. */
  int load() {
    return preparing != null ? context.runner().parallelism() : submitted.size();
  }

  /** Takes the results that have come, and tells whether there were any. */
  boolean collect() {
    boolean any = awaited().filter(Future::isDone).isPresent();
    try {
      if (preparing != null && preparing.isDone()) {
        adopt(Objects.requireNonNull(Futures.getDone(preparing)));
      }
      while (!submitted.isEmpty() && submitted.element().isDone()) {
        Batch batch = Objects.requireNonNull(Futures.getDone(submitted.remove()));
        journal.append(batch);
        timing.add(batch);
        receive(batch);
      }
    } catch (ExecutionException | CancellationException e) {
      fail(Objects.requireNonNullElse(e.getCause(), e));
    }
    timing.setRunning(awaited().isPresent());
    return any;
  }

  private void adopt(Prepared prepared) {
    preparing = null;
    if (preparation == null) {
      preparation = prepared.preparation();
      journal.begin(preparation);
    }
    task = new BatchRunner.Task(prepared.simulator(), job, threads);
  }

  private void receive(Batch batch) {
    unpaired.add(batch);
    count(batch);
  }

  /** A stored batch may reach beyond the target, and is then counted in parts. */
  private void count(Batch batch) {
    boolean wasSound = !statistics.hasFailed();
    statistics.add(batch, Math.min(target, batch.to()));
    if (wasSound && statistics.hasFailed()) {
      logFailure(batch.stackTrace());
    }
    if (statistics.episodes() == batch.to()) {
      batch.discardSteps();
    }
  }

  private void fail(Throwable thrown) {
    boolean refused = preparing != null && thrown instanceof InvalidInputException;
    if (refused && variant.requested()) {
      throw new InvalidInputException(
          label().policy() + " on " + environment.model().name(), Failures.describe(thrown));
    }
    if (refused || (preparing != null && thrown instanceof UnsupportedProblemException)) {
      skipReason = Failures.describe(thrown);
      unpaired.clear();
      end(Ending.DONE);
    } else if (context.stop().requested()) {
      end(Ending.STOPPED); // A cluster that is shutting down fails its batches.
    } else {
      logFailure(Throwables.getStackTraceAsString(thrown));
      abandon((preparing != null ? "while preparing: " : "") + Failures.describe(thrown));
      end(Ending.DONE);
    }
  }

  private void logFailure(String stackTrace) {
    LoggerFactory.getLogger(PolicyRun.class)
        .debug(
            "{} failed here:\n{}",
            label().policy(),
            stackTrace.isEmpty()
                ? "the result folder holds no stack trace; run without --out to see it"
                : stackTrace.replace("\t", "  "));
  }

  /** The journal is not told, so a resumed run tries again. */
  private void abandon(String reason) {
    abandoned = true;
    statistics.abandon(reason);
  }

  /** Ends the run if it has had its time and needs more. */
  void enforce(TimeLimit limit) {
    if (!unfinished() || timing.seconds() < limit.seconds()) {
      return;
    }
    if (statistics.episodes() == 0) {
      abandon(limit.givenUpBefore(preparing != null ? "finish preparing" : "finish an episode"));
    }
    end(timing.hangs() ? Ending.HUNG : Ending.TIME_LIMIT);
  }

  /** Keeps the episodes that are counted, and drops the work under way. */
  void end(Ending how) {
    if (ending == null) {
      ending = how;
    }
    if (awaited().isPresent()) {
      submitted.forEach(batch -> batch.cancel(true));
      submitted.clear();
      preparing = null;
      threads.abandon();
    }
    timing.setRunning(false);
  }

  boolean ended() {
    return ending != null;
  }

  boolean stopped() {
    return ending == Ending.STOPPED;
  }

  /** Whether the pairing has yet to see some of the episodes that this has or will have. */
  boolean reachesBeyond(long paired) {
    return ending == null || (statistics.episodes() > paired && skipReason == null);
  }

  /** The earliest batch with episodes that are not yet paired. */
  Batch oldest() {
    return unpaired.element();
  }

  /** Forgets the oldest batch if it ends at the given episode. */
  void release(long paired) {
    if (oldest().to() == paired) {
      unpaired.remove();
    }
  }

  /** What the policy is doing, on its way to the given number of episodes. */
  Observer.Activity activity(double episodes, TimeLimit limit) {
    double left = Math.max(episodes, (double) target) - (double) statistics.episodes();
    return new Observer.Activity(
        label().policy(),
        statistics.episodes(),
        timing.seconds(),
        preparing != null ? OptionalDouble.empty() : OptionalDouble.of(timing.secondsFor(left)),
        !timing.measured(),
        limit);
  }

  /** The policy's row. If it was abandoned, the episodes that it missed count as failed. */
  PolicyResult result(OptionalDouble published) {
    return statistics.result(
        label(),
        abandoned ? target : statistics.episodes(),
        Objects.requireNonNullElse(ending, Ending.DONE),
        preparation(),
        published);
  }

  /** Whether the policy runs although it takes no account of the model's bounds on the state. */
  boolean ignoresBounds() {
    return skipReason == null && variant.factory().ignoresBounds(environment.model());
  }

  boolean learnsExactly() {
    return exact;
  }

  PolicyLabel label() {
    return variant.label();
  }

  PolicyStatistics statistics() {
    return statistics;
  }

  Timing timing() {
    return timing;
  }

  Preparation preparation() {
    return Objects.requireNonNullElse(preparation, Preparation.NONE);
  }

  Optional<String> skipReason() {
    return Optional.ofNullable(skipReason);
  }

  @Override
  public void close() {
    end(Ending.DONE);
    threads.close();
    journal.close();
  }
}
