package org.dualhedge.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.study.definition.PolicySelection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for choosing policies and their parts. */
final class PolicyOptions {
  @Option(
      names = "--policy",
      paramLabel = "P",
      order = 10,
      description = "A policy, as NAME or NAME:key=value,key=value. Repeatable.")
  private List<String> policies = new ArrayList<>();

  @Option(
      names = "--belief",
      paramLabel = "B",
      order = 11,
      description = "A belief model (default: bayes). Several are each run with every policy.")
  private List<String> beliefs = new ArrayList<>();

  @Option(
      names = "--solver",
      paramLabel = "S",
      order = 12,
      description = "A plugin's scenario solver, in place of the problem's own.")
  private @Nullable String solver;

  /** What was typed, with the given policies if none was. */
  PolicySelection selection(Catalog catalog, List<String> defaults) {
    return new PolicySelection(catalog, policies.isEmpty() ? defaults : policies, beliefs);
  }

  Optional<String> solver() {
    return Optional.ofNullable(solver);
  }
}
