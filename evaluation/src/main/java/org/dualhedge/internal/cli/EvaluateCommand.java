package org.dualhedge.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.study.definition.Paper;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dualhedge evaluate}. */
@Command(
    name = "evaluate",
    description = "Compare policies on the same episodes (by default, all that suit the problem).")
final class EvaluateCommand extends StudyCommand {
  @Parameters(arity = "1..*", paramLabel = "PROBLEM", description = "A YAML or JSON problem file.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      order = 13,
      description = "Simulate this problem, while the policies believe in theirs.")
  private @Nullable Path truth;

  @Override
  int run() throws IOException {
    return compare(
        files.stream()
            .map(file -> new Paper.Experiment(ProblemSource.read(file), Map.of()))
            .toList(),
        Optional.ofNullable(truth).map(ProblemSource::read),
        List.of());
  }
}
