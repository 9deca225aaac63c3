package org.dualhedge.internal.study.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.dualhedge.internal.simulation.Batch;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.Goal;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.result.KnownCost;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.slf4j.LoggerFactory;

/**
 * The comparison on one problem. Batches are computed in any size on any thread, but their episodes
 * enter the statistics on the calling thread and in order, so the figures depend on none of that.
 */
final class ProblemRun {
  private final Case subject;
  private final Environment environment;
  private final List<PolicyRun> runs;
  private final Goal goal;
  private final RunContext context;
  private final DoubleUnaryOperator shareOfStudy;
  private final Scheduler scheduler;
  private final PairedDifferences pairs;
  private long paired;

  /** The function turns the share of this problem that is done into the share of the study. */
  ProblemRun(
      Case subject,
      Environment environment,
      List<PolicyRun> runs,
      Goal goal,
      RunContext context,
      DoubleUnaryOperator shareOfStudy) {
    this.subject = subject;
    this.environment = environment;
    this.runs = runs;
    this.goal = goal;
    this.context = context;
    this.shareOfStudy = shareOfStudy;
    scheduler = new Scheduler(runs, goal.timeLimit(), context);
    pairs = new PairedDifferences(runs, environment);
  }

  /** Runs until each policy is at the goal or its time limit; false if it was stopped before. */
  boolean run() {
    long episodes = 0;
    do {
      episodes = goal.checkAfter(episodes);
      advanceTo(episodes);
      if (runs.stream().anyMatch(PolicyRun::stopped)) {
        runs.stream()
            .filter(run -> run.statistics().episodes() < goal.episodes())
            .forEach(run -> run.end(PolicyResult.Ending.STOPPED));
        return false;
      }
    } while (episodes < goal.episodes() && !targetIsMet());
    if (goal.targetError().isPresent() && !targetIsMet()) {
      LoggerFactory.getLogger(ProblemRun.class)
          .warn(
              "{}: the target error is not met after {} episodes{}",
              subject.title(),
              episodes,
              goal.isMet(largestError()) ? ", since a rare scenario has hardly been seen" : "");
    }
    return true;
  }

  private void advanceTo(long episodes) {
    runs.forEach(run -> run.aimAt(episodes));
    pair();
    while (runs.stream().anyMatch(PolicyRun::unfinished)) {
      scheduler.step(paired);
      pair();
      reportProgress();
    }
  }

  /** Pairs the episodes that every policy has, except for policies that will never have them. */
  private void pair() {
    while (true) {
      List<PolicyRun> present = runs.stream().filter(run -> run.reachesBeyond(paired)).toList();
      long to = present.stream().mapToLong(run -> run.statistics().episodes()).min().orElse(paired);
      if (to == paired) {
        return;
      }
      Map<PolicyLabel, Batch> batches = new LinkedHashMap<>();
      for (PolicyRun run : present) {
        to = Math.min(to, run.oldest().to());
        batches.put(run.label(), run.oldest());
      }
      pairs.add(paired, to);
      context.observer().episodes(subject, environment, batches, paired, to);
      paired = to;
      present.forEach(run -> run.release(paired));
    }
  }

  /** A folder that draws by the priors stops where it always did, since more might never do. */
  private boolean targetIsMet() {
    return goal.isMet(largestError())
        && (context.sampling() == Sampling.BY_PRIOR
            || continuing().noneMatch(statistics -> statistics.tail().awaitsRareScenarios()));
  }

  private Stream<PolicyStatistics> continuing() {
    return runs.stream()
        .filter(run -> !run.ended())
        .map(PolicyRun::statistics)
        .filter(PolicyStatistics::hasFigures);
  }

  private double largestError() {
    return continuing()
        .mapToDouble(
            statistics -> statistics.expectedCost().standardError().orElse(Double.MAX_VALUE))
        .max()
        .orElse(0);
  }

  private void reportProgress() {
    double episodes = goal.forecast(paired, goal.targetError().isPresent() ? largestError() : 0);
    context
        .observer()
        .progress(
            subject.title(),
            shareOfStudy.applyAsDouble(Math.min(1, (double) paired / episodes)),
            scheduler.slowest().map(run -> run.activity(episodes, goal.timeLimit())));
  }

  /** The comparison so far; nothing if it was stopped before any episode. */
  Optional<ProblemResult> result() {
    if (paired == 0 && runs.stream().anyMatch(PolicyRun::stopped)) {
      return Optional.empty();
    }
    List<PolicyResult> rows = new ArrayList<>();
    List<ProblemResult.Skip> skipped = new ArrayList<>();
    for (PolicyRun run : runs) {
      run.skipReason()
          .ifPresentOrElse(
              reason -> skipped.add(new ProblemResult.Skip(run.label(), reason)),
              () -> rows.add(run.result(published(run))));
    }
    Optional<PolicyRun> optimal = environment.modelIsTrue() ? finestOptimal() : Optional.empty();
    return Optional.of(
        new ProblemResult(
            subject,
            environment.sampler().weighted(),
            new KnownCost(
                environment.knownScenarioCost(),
                runs.stream()
                    .flatMap(run -> run.statistics().sampledKnownCost().stream())
                    .max(Comparator.comparingLong(SampleMean::count))),
            optimal.flatMap(run -> run.preparation().optimum()),
            optimal.filter(PolicyRun::learnsExactly).map(PolicyRun::label),
            List.copyOf(rows),
            List.copyOf(skipped),
            pairs.differences()));
  }

  /** The paper's figures are for its own policies, which all learn by Bayes' rule. */
  private OptionalDouble published(PolicyRun run) {
    Double figure = subject.published().get(run.label().policy());
    return figure == null || !run.learnsExactly()
        ? OptionalDouble.empty()
        : OptionalDouble.of(figure);
  }

  /** Of the policies that know the optimum, the one that comes closest to it. */
  private Optional<PolicyRun> finestOptimal() {
    return runs.stream()
        .filter(run -> run.preparation().optimum().isPresent())
        .min(
            Comparator.comparing((PolicyRun run) -> !run.learnsExactly())
                .thenComparingDouble(
                    run -> run.preparation().optimum().orElseThrow().discretisationError()));
  }
}
