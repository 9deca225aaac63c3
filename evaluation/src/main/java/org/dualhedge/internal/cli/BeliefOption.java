package org.dualhedge.internal.cli;

import org.dualhedge.internal.simulation.PolicyFactory;
import picocli.CommandLine.Option;

/** The mixin for {@code --belief}, where a command takes one belief model. */
final class BeliefOption {
  @Option(
      names = "--belief",
      paramLabel = "B",
      order = 11,
      description = "The belief model (default: bayes).")
  private String belief = PolicyFactory.DEFAULT_BELIEF;

  String get() {
    return belief;
  }
}
