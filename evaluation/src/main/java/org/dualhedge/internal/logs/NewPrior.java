package org.dualhedge.internal.logs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.input.ProblemKeys;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.input.ProblemText;
import org.dualhedge.internal.input.Reading;
import org.dualhedge.internal.study.storage.AtomicFile;

/**
 * A problem file whose prior is a posterior. Its keys have been built, so they are valid.
 *
 * @param warnings each way in which that prior only approximates the posterior
 */
public record NewPrior(
    ProblemKeys keys, ProblemSource source, Problem problem, List<String> warnings) {
  /** A probability that is too small to matter. */
  private static final double SLIGHT = 1e-3;

  private static final String LABEL = "the learnt problem";

  static NewPrior of(ProblemSource old, InformationState known, List<ProblemKind> kinds) {
    Reading original = old.interpret(kinds);
    // Log-normal laws cannot have every covariance, so the correlations may have to give way.
    for (double lost = 0; ; lost = Math.min(1, 2 * lost + SLIGHT)) {
      try {
        return of(old.keys(), original, known, 1 - lost, kinds);
      } catch (InvalidInputException e) {
        if (lost == 1 || !e.key().contains(ParameterPriors.CORRELATION)) {
          throw e;
        }
      }
    }
  }

  private static NewPrior of(
      ProblemKeys keys,
      Reading original,
      InformationState known,
      double kept,
      List<ProblemKind> kinds) {
    Belief belief = known.belief();

    List<String> caveats = new ArrayList<>();
    original.problem().filterApproximation().ifPresent(caveats::add);
    ScenarioPriors.write(belief, original, keys);
    known
        .parameters()
        .ifPresent(law -> ParameterPriors.write(law, kept, original.problem(), keys, caveats));
    if (known.parameters().isPresent() && belief.probability(belief.likeliest()) < 1 - SLIGHT) {
      caveats.add("its parameters no longer depend on the scenario");
    }
    if (kept < 1) {
      caveats.add("its correlations are " + Numbers.show(kept) + " times those of the posterior");
    }
    ProblemSource source = keys.source(LABEL);
    Problem problem = source.interpret(kinds).problem();
    double error =
        IntStream.range(0, belief.size())
            .mapToDouble(i -> Math.abs(problem.scenarios().get(i).prior() - belief.probability(i)))
            .max()
            .orElseThrow();
    if (error > SLIGHT) {
      caveats.add(
          String.format(
              Locale.ROOT,
              "its keys cannot hold the belief, and a probability is off by %.3f",
              error));
    }
    String start = "the new prior only approximates the posterior: ";
    return new NewPrior(keys, source, problem, caveats.stream().map(start::concat).toList());
  }

  /**
   * Refuses a place for the file that cannot be right, before any work is done.
   *
   * @throws InvalidInputException unless it has the extension of YAML or JSON, in a folder
   */
  public static void requireWritable(Path file) {
    if (Files.isDirectory(file) || !file.toString().matches("(?is).*\\.(ya?ml|json)")) {
      throw new InvalidInputException(
          file.toString(), "expected a file whose name ends in .yaml, .yml or .json");
    }
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
      throw new InvalidInputException(file.toString(), "expected a file in a folder that exists");
    }
  }

  /** Replaces a file at one stroke, or leaves it as it was. */
  public void write(Path file) throws IOException {
    requireWritable(file);
    String text = ProblemText.of(keys, file);
    AtomicFile.write(Files.exists(file) ? file.toRealPath() : file, out -> out.write(text));
  }
}
