package org.dualhedge.internal.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.output.EpisodeCsv;
import org.dualhedge.internal.output.StudyCsv;
import org.dualhedge.internal.output.StudyJson;
import org.dualhedge.internal.output.StudyTable;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.BatchRunner;
import org.dualhedge.internal.simulation.PolicyFactories;
import org.dualhedge.internal.simulation.Problems;
import org.dualhedge.internal.simulation.Runners;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.Cases;
import org.dualhedge.internal.study.definition.Goal;
import org.dualhedge.internal.study.definition.Paper;
import org.dualhedge.internal.study.definition.PolicySelection;
import org.dualhedge.internal.study.definition.PolicyVariant;
import org.dualhedge.internal.study.definition.Provenance;
import org.dualhedge.internal.study.definition.Sweep;
import org.dualhedge.internal.study.result.StudyResult;
import org.dualhedge.internal.study.run.Observer;
import org.dualhedge.internal.study.run.RunContext;
import org.dualhedge.internal.study.run.StopRequest;
import org.dualhedge.internal.study.run.Study;
import org.dualhedge.internal.study.storage.ResultFolder;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code evaluate} and {@code paper} share: all but where their problems come from. */
abstract class StudyCommand extends Subcommand {
  /** A policy that takes less time than this is not mentioned, except on a terminal. */
  private static final double QUIET_SECONDS = 5;

  /** The same on a cluster, whose first batch also waits for the executors to start. */
  private static final double QUIET_SECONDS_ON_SPARK = 20;

  @Mixin private PolicyOptions parts = new PolicyOptions();
  @Mixin private StudyOptions options = new StudyOptions();
  @Mixin private TimeLimitOption timeLimit = new TimeLimitOption();
  @Mixin private FormatOption format = new FormatOption();
  @Mixin private OutOption out = new OutOption();

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      order = 60,
      description = "Run the episodes on Apache Spark, as in --spark 'local[2]'.")
  private @Nullable String spark;

  @Inject Terminal terminal;
  @Inject Catalog catalog;
  @Inject Problems reader;
  @Inject PolicyFactories factories;
  @Inject Runners runners;

  /**
   * Runs a comparison, writes its results and returns the exit status.
   *
   * @param defaultPolicies those to run if none is named; an empty list stands for all
   */
  final int compare(
      List<Paper.Experiment> problems, Optional<ProblemSource> truth, List<String> defaultPolicies)
      throws IOException {
    Study study = plan(problems, truth, defaultPolicies);
    options.checkEpisodesCsv(out.folder());
    Provenance provenance = out.provenance(catalog, OptionalLong.of(study.seed()), study.solver());
    List<ProblemSource> sources = problems.stream().map(Paper.Experiment::source).toList();

    try (CtrlC ctrlC = new CtrlC();
        ResultFolder folder = out.open(provenance, reader, sources, truth)) {
      StopRequest stop = ctrlC.stop();
      Study.Findings findings = execute(study, folder, stop);
      StudyResult result =
          new StudyResult(provenance, options.sweeps(), findings.problems(), findings.stopped());
      print(result);
      new StudyWarnings(result, out.given()).log(stop);
      // A run that was stopped before it had anything to show leaves earlier results in place.
      if (folder != null && !result.problems().isEmpty()) {
        ResultFiles.write(folder, result);
        out.announceReport(terminal, format.get());
        options.earlierEpisodesCsv(folder).ifPresent(StudyCommand::warnOfEarlier);
      }
      return result.hasFailures() || stop.requested() ? FAILED : DONE;
    }
  }

  private Study plan(
      List<Paper.Experiment> problems,
      Optional<ProblemSource> truth,
      List<String> defaultPolicies) {
    Goal goal = options.goal(timeLimit.get());
    PolicySelection selection = parts.selection(catalog, defaultPolicies);
    List<Sweep> overOptions = options.sweeps().stream().filter(selection::varies).toList();
    List<Sweep> overKeys = options.sweeps().stream().filter(s -> !overOptions.contains(s)).toList();
    List<PolicyVariant> variants = selection.variants(factories, overOptions, parts.solver());
    Cases builder = new Cases(reader, truth, overKeys);
    List<Case> cases =
        problems.stream().flatMap(p -> builder.of(p.source(), p.published()).stream()).toList();
    cases.forEach(Case::requireFiniteOptima);
    return new Study(cases, variants, goal, options.seed, parts.solver());
  }

  private Study.Findings execute(Study study, @Nullable ResultFolder folder, StopRequest stop)
      throws IOException {
    try (EpisodeCsv csv = options.episodesCsv(folder, stop);
        ProgressBar bar = new ProgressBar(terminal, System::nanoTime);
        BatchRunner runner = runners.open(threads(), spark)) {
      double quiet = spark == null ? QUIET_SECONDS : QUIET_SECONDS_ON_SPARK;
      Observer progress =
          terminal.interactive() ? bar : new ProgressLines(terminal.err(), System::nanoTime, quiet);
      Observer observer = csv == null ? progress : progress.and(csv);
      Study.Findings findings =
          study.run(new RunContext(threads(), runner, Optional.ofNullable(folder), observer, stop));
      if (csv != null && !findings.problems().isEmpty()) {
        csv.commit();
      }
      return findings;
    }
  }

  private void print(StudyResult result) {
    switch (format.get()) {
      case TABLE -> StudyTable.print(terminal.out(), result);
      case JSON -> StudyJson.write(terminal.out(), result);
      case CSV -> StudyCsv.write(terminal.out(), result);
    }
    terminal.out().flush();
  }

  private static void warnOfEarlier(Path file) {
    LoggerFactory.getLogger(StudyCommand.class)
        .warn(
            "{} is from an earlier run and may not match these results; --episodes-csv renews it",
            file);
  }
}
