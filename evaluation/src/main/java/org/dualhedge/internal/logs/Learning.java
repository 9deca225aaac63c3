package org.dualhedge.internal.logs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.internal.input.ProblemSource;

/** What a problem's filter has learnt from some logs. */
public final class Learning {
  /**
   * The likeliest size of a noise.
   *
   * @param factor on the covariance that the file gave
   * @param standardError absent where the log hardly tells
   */
  public record Noise(String key, double factor, OptionalDouble standardError) {}

  private final List<ProblemKind> kinds;
  private final BeliefModel rule;
  private final Logs logs;
  private final List<Noise> noises = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final ProblemSource source;
  private final Problem problem;
  private final Replay replay;
  private final Agreement agreement;

  /**
   * Runs the filter over the files, in their order.
   *
   * @param given the problem that the source builds
   * @param fitNoise whether to estimate the sizes of the noises first
   * @throws InvalidInputException for a bad row, or logs that hold no step
   */
  public Learning(
      ProblemSource written,
      Problem given,
      List<ProblemKind> kinds,
      BeliefModel rule,
      List<Path> files,
      boolean fitNoise) {
    if (given.signalSize() > 0) {
      throw new UnsupportedProblemException(
          given.name() + " learns from signals such as returns, which a log has no columns for");
    }
    if (files.isEmpty()) {
      throw new InvalidInputException("logs", "expected at least one");
    }
    this.kinds = kinds;
    this.rule = rule;
    logs = new Logs(files, given);
    Replay asGiven = replay(given, files);
    source = fitNoise ? withFittedNoise(written, asGiven) : written;
    problem = fitNoise ? source.interpret(kinds).problem() : given;
    replay = fitNoise ? replay(problem, files) : asGiven;
    agreement = replay.agreement();
    Agreement.Counts counts = agreement.counts();
    if (2 * counts.steps() < counts.rows() - files.size()) {
      warnings.add(
          "only %s of the %s rows could be compared with the one before, since t jumps or controls are missing"
              .formatted(counts.steps(), counts.rows()));
    }
    if (problem.parameters().isPresent() && known().parameters().isEmpty()) {
      throw new UnsupportedProblemException("the belief model does not learn parameters");
    }
  }

  private Replay replay(Problem model, List<Path> files) {
    Replay judged = new Replay(model, rule, true);
    logs.forEach(judged::accept);
    judged.catchUp();
    Agreement.Counts counts = judged.agreement().counts();
    long readings = counts.rows() * Replay.readingNames(model).size();
    if (counts.steps() == 0 || counts.missingReadings() == readings) {
      throw new InvalidInputException(
          files.stream().map(Path::toString).collect(Collectors.joining(", ")),
          "holds no step to learn from; expected rows with readings and controls, in which t rises"
              + " by one");
    }
    return judged;
  }

  private ProblemSource withFittedNoise(ProblemSource written, Replay asGiven) {
    String original = written.interpret(kinds).fingerprint();
    List<String> keys =
        Stream.of("noise", "sensorNoise").filter(key -> canScale(written, key, original)).toList();
    if (keys.isEmpty() || asGiven.innovations().readings() == 0) {
      throw new InvalidInputException(
          written.label(),
          "fitting the noise needs a noise or a sensorNoise above zero to scale, and a belief model"
              + " that gives likelihoods");
    }
    NoiseFit fit =
        new NoiseFit(
            keys.size(),
            factors ->
                new Replay(scaled(written, keys, factors).interpret(kinds).problem(), rule, false));
    fit.fit(logs);
    for (int k = 0; k < keys.size(); k++) {
      noises.add(new Noise(keys.get(k), fit.factors()[k], fit.standardError(k)));
      if (fit.standardError(k).isEmpty()) {
        warnings.add("the log hardly tells the size of " + keys.get(k) + ", which may be zero");
      }
    }
    if (!fit.isSettled()) {
      warnings.add("the fit of the noise did not settle, so other sizes may be likelier");
    }
    return scaled(written, keys, fit.factors());
  }

  /** Whether the file has such a noise that is not zero. */
  private boolean canScale(ProblemSource written, String key, String original) {
    try {
      if (written.scaled(key, 1).interpret(kinds).fingerprint().equals(original)) {
        return !written.scaled(key, 2).interpret(kinds).fingerprint().equals(original);
      }
    } catch (InvalidInputException e) {
      // Only the other keys had shown how to read its table.
    }
    throw new InvalidInputException(
        written.label() + ": " + key,
        "cannot be scaled while its table can be read in two ways; give it index, header or"
            + " decimal");
  }

  private static ProblemSource scaled(ProblemSource written, List<String> keys, double[] factors) {
    ProblemSource changed = written;
    for (int k = 0; k < factors.length; k++) {
      changed = changed.scaled(keys.get(k), factors[k]);
    }
    return changed;
  }

  /** The problem that was filtered, with any fitted noises and its old prior. */
  public Problem problem() {
    return problem;
  }

  /** The posterior at the last row. */
  public InformationState known() {
    return replay.known();
  }

  /** How well that problem explains the logs. */
  public Agreement agreement() {
    return agreement;
  }

  /** The noises that were fitted. */
  public List<Noise> noises() {
    return List.copyOf(noises);
  }

  /** What the files hold that was skipped. */
  public List<String> notes() {
    return List.copyOf(logs.notes());
  }

  /** Doubts about the result, apart from the agreement. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The problem again, with the posterior as its prior. */
  public NewPrior newPrior() {
    return NewPrior.of(source, known(), kinds);
  }
}
