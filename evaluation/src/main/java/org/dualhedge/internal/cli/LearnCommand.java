package org.dualhedge.internal.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.logs.Learning;
import org.dualhedge.internal.logs.LearningReport;
import org.dualhedge.internal.logs.NewPrior;
import org.dualhedge.internal.output.Format;
import org.dualhedge.internal.simulation.PolicyFactories;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dualhedge learn}. */
@Command(
    name = "learn",
    description = "Learn from recorded runs, and say how well the model explains them.",
    footer = {
      "%nA row holds what was measured and the control that was then applied. The columns are",
      "named after the states (or the outputs) and the controls: x1, y1, u1 and so on, unless the",
      "problem names them. An empty cell is a missing reading. An optional column t counts steps."
    })
final class LearnCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "PROBLEM", description = "A YAML or JSON problem file.")
  private Path file = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "LOG",
      description = "A CSV table with a row for each step.")
  private List<Path> logs = new ArrayList<>();

  @Option(
      names = "--fit-noise",
      order = 10,
      description = "Also estimate the sizes of noise and sensorNoise.")
  private boolean fitNoise;

  @Mixin private BeliefOption belief = new BeliefOption();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 51,
      description = "Write the problem again, as YAML or JSON, with the posterior as its prior.")
  private @Nullable Path out;

  @Mixin private FormatOption format = new FormatOption();

  @Inject private Terminal terminal;
  @Inject private List<ProblemKind> kinds;
  @Inject private PolicyFactories factories;

  @Override
  int run() throws IOException {
    if (out != null) {
      NewPrior.requireWritable(out);
    }
    ProblemSource source = ProblemSource.read(file);
    Learning learning =
        new Learning(
            source,
            source.build(kinds),
            kinds,
            factories.beliefModel(belief.get()),
            logs,
            fitNoise);
    Logger log = LoggerFactory.getLogger(LearnCommand.class);
    learning.notes().forEach(note -> log.info("{}", note));
    learning.warnings().forEach(warning -> log.warn("{}", warning));
    if (format.get() != Format.TABLE && !learning.agreement().faults().isEmpty()) {
      log.warn("{}", String.join(" ", learning.agreement().verdict()));
    }
    LearningReport.print(terminal.out(), learning, format.get());
    if (out != null) {
      terminal.out().flush();
      NewPrior prior = learning.newPrior();
      prior.write(out);
      prior.warnings().forEach(warning -> log.warn("{}", warning));
    }
    return DONE;
  }
}
