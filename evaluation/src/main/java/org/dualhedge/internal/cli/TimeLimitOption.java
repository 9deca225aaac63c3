package org.dualhedge.internal.cli;

import org.dualhedge.internal.study.definition.TimeLimit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for {@code --time-limit}. */
final class TimeLimitOption {
  @Option(
      names = "--time-limit",
      paramLabel = "30s|10m|2h",
      order = 30,
      description = "The most time for each policy on each problem (default: no limit).")
  private @Nullable String limit;

  TimeLimit get() {
    return limit == null ? TimeLimit.NONE : TimeLimit.parse("--time-limit", limit);
  }
}
