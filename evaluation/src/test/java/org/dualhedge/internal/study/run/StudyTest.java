package org.dualhedge.internal.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.Batch;
import org.dualhedge.internal.simulation.BatchRunner;
import org.dualhedge.internal.simulation.PolicyFactories;
import org.dualhedge.internal.simulation.Problems;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.Cases;
import org.dualhedge.internal.study.definition.Goal;
import org.dualhedge.internal.study.definition.PolicySelection;
import org.dualhedge.internal.study.definition.PolicyVariant;
import org.dualhedge.internal.study.definition.Provenance;
import org.dualhedge.internal.study.definition.TimeLimit;
import org.dualhedge.internal.study.result.Difference;
import org.dualhedge.internal.study.result.Figures;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.dualhedge.internal.study.storage.ResultFolder;
import org.dualhedge.internal.wiring.Wiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  private static final String MOTOR =
      "{horizon: 4, A: 1, Q: 1, R: 1, noise: 1, x0: 1, scenarios: [{B: 1}, {B: 3}]}";
  private static final Catalog CATALOG = Catalog.load(List.of());
  private static final Injector GRAPH = Wiring.injector(CATALOG);
  private static final String CLOCKED = "seconds=[^,]*|DecisionTimes\\[[^]]*";

  @TempDir Path out;

  private final Map<String, Long> computed = new TreeMap<>();
  private StopRequest stop = new StopRequest();
  private long stopAfter = Long.MAX_VALUE;

  /** Counts the episodes that each policy computes, and can stop the run part-way. */
  private final class Counting implements BatchRunner {
    private final double batchSeconds;

    Counting(double batchSeconds) {
      this.batchSeconds = batchSeconds;
    }

    @Override
    public Future<Batch> submit(Task task, long from, long to) {
      computed.merge(task.job().orElseThrow().policy(), to - from, Long::sum);
      if (to > stopAfter) {
        stop.request("enough");
      }
      return CompletableFuture.completedFuture(task.simulator().run(from, to));
    }

    @Override
    public int parallelism() {
      return 2;
    }

    @Override
    public double batchSeconds() {
      return batchSeconds;
    }

    @Override
    public void close() {}
  }

  private Study.Findings run(boolean keep, double batchSeconds, Goal goal, String... policies)
      throws IOException {
    ProblemSource source = ProblemSource.parse("motor", MOTOR);
    List<Case> cases =
        new Cases(GRAPH.getInstance(Problems.class), Optional.empty(), List.of())
            .of(source, Map.of());
    List<PolicyVariant> variants =
        new PolicySelection(CATALOG, List.of(policies), List.of())
            .variants(GRAPH.getInstance(PolicyFactories.class), List.of(), Optional.empty());
    Provenance provenance =
        new Provenance(List.of(), "test", OptionalLong.of(1), Optional.empty(), List.of());
    computed.clear();
    stop = new StopRequest();
    try (ResultFolder folder =
        keep
            ? ResultFolder.open(
                out, provenance, ProblemSource::fingerprint, List.of(source), Optional.empty())
            : null) {
      return new Study(cases, variants, goal, 1, Optional.empty())
          .run(
              new RunContext(
                  2, new Counting(batchSeconds), Optional.ofNullable(folder), Observer.NONE, stop));
    }
  }

  private ProblemResult kept(long episodes, String... policies) throws IOException {
    return run(true, 1e-3, new Goal(episodes, OptionalDouble.empty(), TimeLimit.NONE), policies)
        .problems()
        .get(0);
  }

  private ProblemResult unbroken(long episodes, String... policies) throws IOException {
    return run(false, 1, new Goal(episodes, OptionalDouble.empty(), TimeLimit.NONE), policies)
        .problems()
        .get(0);
  }

  private static void assertSameFigures(ProblemResult actual, ProblemResult expected) {
    assertThat(
            List.of(actual.policies(), actual.differences(), actual.optimum())
                .toString()
                .replaceAll(CLOCKED, ""))
        .isEqualTo(
            List.of(expected.policies(), expected.differences(), expected.optimum())
                .toString()
                .replaceAll(CLOCKED, ""));
  }

  @Test
  void theSizeOfBatchesChangesNoBit() throws IOException {
    Goal goal = new Goal(1500, OptionalDouble.empty(), TimeLimit.NONE);
    assertSameFigures(
        run(false, 0, goal, "dul", "thompson").problems().get(0),
        unbroken(1500, "dul", "thompson"));
  }

  @Test
  void onlyWhatIsMissingIsComputed() throws IOException {
    kept(700, "dp");
    ProblemResult more = kept(2000, "dp", "thompson");
    assertThat(computed).isEqualTo(Map.of("dp", 1300L, "thompson", 2000L));
    ProblemResult fewer = kept(333, "thompson", "dp");
    assertThat(computed).isEmpty();
    assertThat(fewer.optimum()).isPresent();
    assertSameFigures(more, unbroken(2000, "dp", "thompson"));
    assertSameFigures(fewer, unbroken(333, "thompson", "dp"));
  }

  @Test
  void aJournalCutOrDamagedAnywhereResumesExactly() throws IOException {
    ProblemResult expected = kept(300, "thompson");
    Path journal;
    try (Stream<Path> files = Files.list(out.resolve("journals"))) {
      journal = files.findFirst().orElseThrow();
    }
    byte[] whole = Files.readAllBytes(journal);
    Random random = new Random(5);
    for (int trial = 0; trial < 40; trial++) {
      int place = trial < 24 ? trial : random.nextInt(whole.length);
      byte[] damaged = Arrays.copyOf(whole, trial % 2 == 0 ? place : whole.length);
      if (place < damaged.length) {
        damaged[place] ^= 0x41;
      }
      Files.write(journal, damaged);
      assertSameFigures(kept(300, "thompson"), expected);
      assertThat(computed).isNotEmpty();
      assertSameFigures(kept(300, "thompson"), expected);
      assertThat(computed).isEmpty();
    }
  }

  @Test
  void aStoppedRunGivesTheFiguresOfAShorterOneAndThenResumes() throws IOException {
    stopAfter = 500;
    Study.Findings partial =
        run(true, 1e-4, new Goal(5000, OptionalDouble.empty(), TimeLimit.NONE), "dul", "thompson");
    stopAfter = Long.MAX_VALUE;
    assertThat(partial.stopped()).isTrue();
    PolicyResult first = partial.problems().get(0).policies().get(0);
    assertThat(first.episodes()).isBetween(1L, 4999L);
    assertThat(first.ending()).isEqualTo(PolicyResult.Ending.STOPPED);
    assertThat(first.figures().toString().replaceAll(CLOCKED, ""))
        .isEqualTo(
            unbroken(first.episodes(), "dul")
                .policies()
                .get(0)
                .figures()
                .toString()
                .replaceAll(CLOCKED, ""));
    assertSameFigures(kept(5000, "dul", "thompson"), unbroken(5000, "dul", "thompson"));
  }

  @Test
  void aTargetErrorStopsAtTheSameCountHoweverTheRunIsSplit() throws IOException {
    Goal goal = new Goal(1_000_000, OptionalDouble.of(0.005), TimeLimit.NONE);
    ProblemResult fresh = run(false, 1, goal, "dul", "thompson").problems().get(0);
    long episodes = fresh.policies().get(0).episodes();
    assertThat(episodes).isBetween(1001L, 100_000L);
    assertThat(fresh.policies())
        .allMatch(
            row ->
                row.figures().orElseThrow().expectedCost().standardError().orElseThrow() < 0.005);
    kept(2 * episodes + 1, "thompson");
    assertSameFigures(run(true, 1e-4, goal, "dul", "thompson").problems().get(0), fresh);
  }

  @Test
  void theTimelineEndsAtTheRegretAndTheBeliefGrows() throws IOException {
    Figures figures = unbroken(1000, "dul").policies().get(0).figures().orElseThrow();
    Figures.Timeline timeline = figures.timeline();
    assertThat(timeline.times()).containsExactly(0, 1, 2, 3, 4);
    assertThat(timeline.belief()).isSorted().startsWith(0.5);
    assertThat(timeline.regret()).isSorted().startsWith(0.0);
    assertThat(timeline.regret().get(4))
        .isCloseTo(figures.regret().orElseThrow().mean(), within(1e-12));
    assertThat(figures.byScenario().stream().mapToLong(s -> s.cost().count()).sum())
        .isEqualTo(1000);
    assertThat(figures.trajectories().get(0).states().get(0)).hasSize(5).startsWith(1.0);
    assertThat(figures.trajectories().get(0).controls().get(0)).hasSize(4);
  }

  @Test
  void theGapToTheOptimumIsPairedWithTheOptimalPolicy() throws IOException {
    ProblemResult result = unbroken(2000, "dp", "dul");
    SampleMean gap = result.gapToOptimum(result.policies().get(1)).orElseThrow();
    SampleMean cost = result.policies().get(1).figures().orElseThrow().expectedCost();
    double error = cost.standardError().orElseThrow();
    assertThat(result.gapToOptimum(result.policies().get(0)).orElseThrow().mean()).isZero();
    assertThat(gap.mean())
        .isCloseTo(cost.mean() - result.optimum().orElseThrow().cost(), within(4 * error));
    assertThat(gap.standardError().orElseThrow()).isLessThan(error);
  }

  @Test
  void equalPoliciesDoNotDifferSignificantly() throws IOException {
    ProblemResult result = unbroken(500, "greedy", "epsilon-greedy:epsilon=0", "cautious");
    assertThat(result.differences())
        .extracting(Difference::significant)
        .containsExactly(false, true, true);
  }
}
