package org.dualhedge.internal.logs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.dualhedge.internal.input.LogTable.Row;
import org.dualhedge.internal.output.Digits;

/**
 * How well a model explains a log. A fault must be both large and significant, so that neither a
 * short log nor a very long one condemns a useful model.
 *
 * @param meanSquare of the standardised innovations; absent if few readings had a likelihood
 * @param autocorrelations of each reading's innovations, one step apart
 * @param surprises the first rows that the model all but rules out
 * @param faults in words; none if the model explains the log
 */
public record Agreement(
    Counts counts,
    OptionalDouble logLikelihood,
    OptionalDouble meanSquare,
    Map<String, Double> autocorrelations,
    List<Row> surprises,
    List<String> faults) {
  private static final double CHANCE = 1e-3;
  private static final double STANDARD_ERRORS = 3.5;
  private static final double VARIANCE_RATIO = 1.25;
  private static final double CORRELATION = 0.2;

  /**
   * What the log held.
   *
   * @param steps those from one row to the next that were learnt from
   */
  public record Counts(long rows, long steps, long missingReadings, long surprisingRows) {}

  static Agreement of(
      Counts counts,
      Innovations innovations,
      Whiteness whiteness,
      List<String> names,
      List<Row> surprises) {
    List<String> faults = new ArrayList<>();
    OptionalDouble meanSquare = innovations.meanSquare();
    meanSquare.ifPresent(square -> judgeSize(square, innovations.readings(), faults));
    Map<String, Double> correlations = new LinkedHashMap<>();
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      whiteness.autocorrelation(k).ifPresent(value -> correlations.put(name, value));
      if (whiteness.significance(k) > STANDARD_ERRORS
          && Math.abs(whiteness.autocorrelation(k).orElse(0)) > CORRELATION) {
        faults.add(
            "The errors in "
                + name
                + " follow a pattern. The model may lack a delay, an offset, a drift, a state or"
                + " sensor noise.");
      }
    }
    if (!surprises.isEmpty()) {
      faults.add(
          "It all but rules out %s: %s%s."
              .formatted(
                  Digits.counted(counts.surprisingRows(), "row"),
                  surprises.stream().map(Row::place).collect(Collectors.joining("; ")),
                  counts.surprisingRows() > surprises.size() ? "; and more" : ""));
    }
    OptionalDouble logLikelihood =
        meanSquare.isPresent() ? OptionalDouble.of(innovations.logLikelihood()) : meanSquare;
    return new Agreement(counts, logLikelihood, meanSquare, correlations, surprises, faults);
  }

  private static void judgeSize(double meanSquare, long readings, List<String> faults) {
    ChiSquaredDistribution law = ChiSquaredDistribution.of((double) readings);
    double sum = meanSquare * (double) readings;
    boolean large = meanSquare > VARIANCE_RATIO && law.survivalProbability(sum) < CHANCE;
    if (large || (meanSquare < 1 / VARIANCE_RATIO && law.cumulativeProbability(sum) < CHANCE)) {
      faults.add(
          String.format(
              Locale.ROOT,
              "The errors are %.3g times the size that its noise allows for, so the posterior is"
                  + " too %s.",
              Math.sqrt(meanSquare),
              large ? "narrow" : "wide"));
    }
  }

  /** Whether there was anything to judge by. */
  public boolean isJudged() {
    return meanSquare.isPresent() || !faults.isEmpty();
  }

  /** The verdict in one sentence, and then each fault. */
  public List<String> verdict() {
    if (!isJudged()) {
      return List.of(
          "The model cannot be judged. That takes noise above zero, runs of several steps, and a"
              + " belief model that gives likelihoods.");
    }
    List<String> sentences = new ArrayList<>(faults);
    sentences.add(
        0,
        faults.isEmpty() ? "The model explains the log." : "The model does not explain the log.");
    return sentences;
  }
}
