package org.dualhedge.internal.logs;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;
import org.jspecify.annotations.Nullable;

/**
 * Whether each reading's prediction errors follow one another. It counts how often an error has the
 * sign of the last, so neither outliers nor a changing variance sway it. Normal errors with the
 * correlation ρ have signs with the correlation (2/π) arcsin ρ.
 */
final class Whiteness {
  /** An error below this share of the reading is round-off, and has no sign. */
  private static final double ROUND_OFF = 1e-9;

  /** Fewer pairs of errors give no useful figure. */
  private static final int FEWEST_PAIRS = 20;

  private final Problem problem;
  private final @Nullable StageModel[] models;
  private final double[] next;
  private final double[] predicted;
  private final int[] lastSigns;
  private final long[] pairs;
  private final long[] agreement;

  Whiteness(Problem problem, int readings) {
    this.problem = problem;
    models = new StageModel[problem.scenarios().size()];
    next = new double[problem.stateSize()];
    predicted = problem.sensors().isPresent() ? new double[readings] : next;
    lastSigns = new int[readings];
    pairs = new long[readings];
    agreement = new long[readings];
  }

  /** Compares what followed the step from time t with the likeliest scenario's prediction. */
  void add(int t, InformationState before, double[] control, double[] readings) {
    int scenario = before.belief().likeliest();
    if (models[scenario] == null) {
      models[scenario] = problem.newStageModel(scenario).orElse(null);
    }
    StageModel model = models[scenario];
    if (model == null) {
      return;
    }
    before.parameters(scenario).ifPresent(law -> model.setParameters(law.mean()));
    model.step(t, before.estimate(scenario), control, next);
    if (problem.sensors().isPresent()) {
      model.read(t + 1, next, predicted);
    }
    for (int k = 0; k < readings.length; k++) {
      double error = readings[k] - predicted[k];
      int sign = Math.abs(error) > ROUND_OFF * Math.abs(readings[k]) ? (int) Math.signum(error) : 0;
      pairs[k] += Math.abs(sign * lastSigns[k]);
      agreement[k] += (long) sign * lastSigns[k];
      lastSigns[k] = sign;
    }
  }

  /** The next error has none before it. */
  void interrupt() {
    Arrays.fill(lastSigns, 0);
  }

  /** The correlation of a reading's errors one step apart, if there were enough. */
  OptionalDouble autocorrelation(int reading) {
    return pairs[reading] < FEWEST_PAIRS
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.sin(Math.PI / 2 * agreement[reading] / pairs[reading]));
  }

  /** How many standard errors that is from zero. */
  double significance(int reading) {
    return Math.abs(agreement[reading]) / Math.sqrt((double) Math.max(1, pairs[reading]));
  }
}
