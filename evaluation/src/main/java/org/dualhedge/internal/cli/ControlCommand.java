package org.dualhedge.internal.cli;

import jakarta.inject.Inject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Provider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.live.Checkpoint;
import org.dualhedge.internal.live.ControlLoop;
import org.dualhedge.internal.live.Conversation;
import org.dualhedge.internal.live.LivePolicy;
import org.dualhedge.internal.live.RunIdentity;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.PolicyFactories;
import org.dualhedge.internal.simulation.PolicyFactory;
import org.dualhedge.internal.simulation.Problems;
import org.dualhedge.internal.simulation.Threads;
import org.dualhedge.internal.study.definition.Goal;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Controls a real plant through a pipe. */
@Command(
    name = "control",
    description = "Run a live controller over standard input and output.",
    footer = {
      "%nWrite one line for each step:  {\"state\": [...]}",
      "Read one line in answer:       {\"t\": 0, \"control\": [...], \"belief\": [...]}",
      "Add \"applied\": [...] if the last control was not the one advised, and",
      "\"observed\": [...] for a portfolio's excess returns.",
      "\"target\": [...] sets a new target from this step on.",
      "\"reset\": true starts a new episode with this request.",
      "If the problem has C, send \"output\" in place of \"state\". In either, null",
      "is a missing reading. The answer then has the state's \"estimate\".",
      "An answer has a \"warning\" if the model all but rules the reading out."
    })
final class ControlCommand extends Subcommand {
  /** Without --policy, the first of these that supports the problem runs. */
  private static final List<String> DEFAULT_POLICIES = List.of("tl-multi", "tl-rolling");

  @Parameters(paramLabel = "PROBLEM", description = "A YAML or JSON problem file.")
  private Path file = Path.of("");

  @Option(
      names = "--policy",
      paramLabel = "P",
      order = 10,
      description = "The policy (default: tl-multi, or tl-rolling where that does not apply).")
  private @Nullable String policy;

  @Mixin private BeliefOption belief = new BeliefOption();

  @Option(
      names = "--solver",
      paramLabel = "S",
      order = 12,
      description = "A plugin's scenario solver, in place of the problem's own.")
  private @Nullable String solver;

  @Option(
      names = "--receding",
      order = 20,
      description = "Plan a full horizon ahead at every step, and so run past the horizon.")
  private boolean receding;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      order = 21,
      description = "Save each step to this file, and resume from it if it exists.")
  private @Nullable Path checkpoint;

  @Option(
      names = "--seed",
      paramLabel = "S",
      order = 22,
      description = "Fixes a random policy's draws (default: 1).")
  private long seed = Goal.DEFAULT_SEED;

  @Inject private Catalog catalog;
  @Inject private Terminal terminal;
  @Inject private Problems problems;
  @Inject private PolicyFactories factories;

  private record Prepared(String name, ControlLoop controller) {}

  @Override
  int run() throws IOException {
    ProblemSource source = ProblemSource.read(file);
    Prepared prepared = prepare(problems.build(source));
    ControlLoop controller = prepared.controller();
    if (checkpoint != null && !controller.policy().isResumable()) {
      throw new InvalidInputException(
          "--checkpoint",
          prepared.name()
              + " remembers earlier steps and cannot save them, so it would resume wrongly; run it"
              + " without a checkpoint, or implement Controller.memory");
    }

    Logger log = LoggerFactory.getLogger(ControlCommand.class);
    try (Checkpoint saved =
        checkpoint == null
            ? null
            : Checkpoint.open(checkpoint, identity(source, prepared.name()))) {
      if (saved != null && saved.resume(controller)) {
        log.info("resuming from {} at t = {}", checkpoint, controller.steps());
      }
      Reader in = new BufferedReader(new InputStreamReader(terminal.in(), StandardCharsets.UTF_8));
      Conversation conversation = new Conversation(controller, saved);
      int failures = conversation.serve(in, terminal.out());
      logCounts(log, conversation.controller().policy());
      return failures == 0 ? DONE : FAILED;
    }
  }

  private static void logCounts(Logger log, LivePolicy counts) {
    if (counts.safeguardedSolves() > 0) {
      log.info("safeguarded solves: {}", counts.safeguardedSolves());
    }
    if (counts.unsettledSolves() > 0) {
      log.warn("solves that did not settle: {}", counts.unsettledSolves());
    }
    if (counts.clippedControls() > 0) {
      log.warn("controls outside the limits, which were clipped: {}", counts.clippedControls());
    }
  }

  private Prepared prepare(Problem problem) {
    List<String> installed =
        catalog.all(PolicyProvider.class).stream().map(Provider::name).toList();
    // A run that began on a default keeps it, although a later release may prefer another.
    String saved = checkpoint == null ? "" : Checkpoint.savedPolicy(checkpoint).orElse("");
    List<String> candidates =
        policy == null
            ? DEFAULT_POLICIES.stream()
                .filter(installed::contains)
                .sorted(Comparator.comparing(name -> !name.equals(saved.split(" ", 2)[0])))
                .toList()
            : List.of(policy);
    String reason = "none of " + DEFAULT_POLICIES + " is installed";
    for (String candidate : candidates) {
      PolicyFactory factory = factories.named(candidate, belief.get(), solver);
      try (Threads workers = new Threads(threads())) {
        Setting setting = factory.setting(problem, workers);
        return new Prepared(
            candidate,
            ControlLoop.of(
                setting, factory.prepare(setting), factory::prepareAgain, seed, receding));
      } catch (UnsupportedProblemException e) {
        reason = candidate + " cannot control " + file + ": " + e.getMessage();
        LoggerFactory.getLogger(ControlCommand.class).debug("{}", reason);
      }
    }
    throw new InvalidInputException("--policy", reason);
  }

  private RunIdentity identity(ProblemSource source, String chosenPolicy) {
    return RunIdentity.of(
        catalog,
        problems.fingerprint(source),
        source.fingerprint(),
        RunIdentity.spell(catalog, PolicyProvider.class, chosenPolicy),
        belief.get(),
        solver,
        seed);
  }
}
