package org.dualhedge;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.internal.input.ProblemText;
import org.dualhedge.internal.logs.Learning;
import org.dualhedge.internal.logs.LearningReport;
import org.dualhedge.internal.logs.NewPrior;
import org.dualhedge.internal.output.Format;

/** A problem whose prior was {@linkplain Experiment#learn learnt from logs}. */
public final class LearntProblem {
  private final Learning learning;
  private final NewPrior prior;

  LearntProblem(Learning learning, NewPrior prior) {
    this.learning = learning;
    this.prior = prior;
  }

  /** The new problem. */
  public Problem problem() {
    return prior.problem();
  }

  /** Its file's keys as JSON, in which matrix files have their whole paths. */
  public String keys() {
    return ProblemText.json(prior.keys());
  }

  /**
   * Writes its file at one stroke, as YAML or JSON.
   *
   * @throws InvalidInputException unless the name ends in .yaml, .yml or .json
   */
  public void write(Path file) throws IOException {
    prior.write(file);
  }

  /**
   * Why the model does not explain the logs, what else is in doubt, and where the new prior only
   * approximates the posterior.
   */
  public List<String> warnings() {
    Stream<String> verdict =
        learning.agreement().faults().isEmpty()
            ? Stream.empty()
            : Stream.of(String.join(" ", learning.agreement().verdict()));
    return Stream.concat(
            verdict, Stream.concat(learning.warnings().stream(), prior.warnings().stream()))
        .toList();
  }

  /** The posterior and the figures of the fit, as {@code learn --format json} prints them. */
  public String figures() {
    return print(Format.JSON);
  }

  /** The command line's table, after any notes on what was skipped. */
  @Override
  public String toString() {
    return String.join(
        System.lineSeparator(),
        Stream.concat(learning.notes().stream(), Stream.of(print(Format.TABLE))).toList());
  }

  private String print(Format format) {
    StringWriter text = new StringWriter();
    LearningReport.print(new PrintWriter(text), learning, format);
    return text.toString();
  }
}
