package org.dualhedge.internal.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeoutException;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.output.PlanCsv;
import org.dualhedge.internal.output.PlanJson;
import org.dualhedge.internal.output.PlanTable;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.Failures;
import org.dualhedge.internal.simulation.PolicyFactories;
import org.dualhedge.internal.simulation.Problems;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.Cases;
import org.dualhedge.internal.study.definition.Defaults;
import org.dualhedge.internal.study.definition.PolicyVariant;
import org.dualhedge.internal.study.definition.Provenance;
import org.dualhedge.internal.study.definition.TimeLimit;
import org.dualhedge.internal.study.result.PlanResult;
import org.dualhedge.internal.study.result.SolveResult;
import org.dualhedge.internal.study.run.Planner;
import org.dualhedge.internal.study.run.Rivals;
import org.dualhedge.internal.study.storage.ResultFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code dualhedge solve}. */
@Command(
    name = "solve",
    description = "Compute a gain schedule (by default with ${bundle:solve.policy}).",
    resourceBundle = Defaults.BUNDLE)
final class SolveCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "PROBLEM", description = "A YAML or JSON problem file.")
  private List<Path> files = new ArrayList<>();

  @Mixin private PolicyOptions parts = new PolicyOptions();
  @Mixin private TimeLimitOption timeLimit = new TimeLimitOption();
  @Mixin private FormatOption format = new FormatOption();
  @Mixin private OutOption out = new OutOption();

  @Inject Terminal terminal;
  @Inject Catalog catalog;
  @Inject Problems problems;
  @Inject PolicyFactories factories;

  @Override
  int run() throws IOException {
    TimeLimit limit = timeLimit.get();
    List<PolicyVariant> variants =
        parts
            .selection(catalog, Defaults.policies("solve.policy"))
            .variants(factories, List.of(), parts.solver());
    List<ProblemSource> sources = files.stream().map(ProblemSource::read).toList();
    Cases builder = new Cases(problems, Optional.empty(), List.of());
    List<Case> cases =
        sources.stream().flatMap(file -> builder.of(file, Map.of()).stream()).toList();
    Provenance provenance = out.provenance(catalog, OptionalLong.empty(), parts.solver());
    try (ResultFolder folder = out.open(provenance, problems, sources, Optional.empty())) {
      SolveResult solved = solve(provenance, cases, variants, limit);
      switch (format.get()) {
        case TABLE -> PlanTable.print(terminal.out(), solved);
        case JSON -> PlanJson.write(terminal.out(), solved);
        case CSV -> PlanCsv.write(terminal.out(), solved);
      }
      if (folder != null) {
        ResultFiles.write(folder, solved);
        out.announceReport(terminal, format.get());
      }
      return solved.failures().isEmpty() ? DONE : FAILED;
    }
  }

  private SolveResult solve(
      Provenance provenance, List<Case> cases, List<PolicyVariant> variants, TimeLimit limit) {
    Logger log = LoggerFactory.getLogger(SolveCommand.class);
    List<PlanResult> plans = new ArrayList<>();
    List<SolveResult.Failure> failures = new ArrayList<>();
    for (Case subject : cases) {
      for (PolicyVariant variant : variants) {
        String title = variant.label().series() + " on " + subject.title();
        try {
          PlanResult result =
              limit.run(
                  "finish planning",
                  threads(),
                  workers -> Planner.solve(subject, variant, workers));
          result
              .plan()
              .safeguardReason()
              .ifPresent(why -> log.warn("{} was safeguarded: {}", title, why));

          plans.add(Rivals.judgeWithin(limit, threads(), factories, variant, result));
        } catch (InvalidInputException e) {
          throw e;
        } catch (TimeoutException e) {
          String reason = String.valueOf(e.getMessage());
          log.error("{} failed: {}", title, reason);
          failures.add(new SolveResult.Failure(subject.title(), variant.label(), reason));
        } catch (Throwable e) {
          log.error("{} failed: {}{}", title, Failures.describe(e), Failures.advice());
          log.debug("It failed here:", e);
          failures.add(
              new SolveResult.Failure(subject.title(), variant.label(), Failures.describe(e)));
        }
      }
    }
    return new SolveResult(provenance, plans, failures);
  }
}
