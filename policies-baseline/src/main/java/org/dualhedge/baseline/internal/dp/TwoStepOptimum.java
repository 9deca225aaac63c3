package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.Locale;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.Problem;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.Workers;
import org.dualhedge.lqg.StepRegret;
import org.dualhedge.numerics.internal.Gaussian;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The optimum of a two-step problem. The second control is the cautious one, and the first is found
 * by a global search on a fixed sample of the noise. Fresh samples then price it.
 */
final class TwoStepOptimum {
  private static final int MOST_INPUTS = 6;
  private static final int MOST_SCENARIOS = 64;

  /** The largest scenarios × (states + inputs)², which is about the work of one sample. */
  private static final int LARGEST_SIZE = 4000;

  private static final int REPLICATES = 16;

  /** The best first control from one state and belief, and its regret over both steps. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Start(double[] state, double[] belief, double[] control, double regret) {}

  private final Problem problem;
  private final int[] live;
  private final int points;

  /** Episodes share their start, so the latest search is kept. */
  private volatile @Nullable Start latest;

  TwoStepOptimum(Problem problem, int[] live, double effort) {
    this.problem = problem;
    this.live = live;
    int inputs = problem.controlSize();
    double size = live.length * Math.pow(problem.stateSize() + problem.signalSize() + inputs, 2);
    if (inputs > MOST_INPUTS || live.length > MOST_SCENARIOS || size > LARGEST_SIZE) {
      throw new UnsupportedProblemException(
          String.format(
              Locale.ROOT,
              "the two-step search needs at most %d inputs and %d scenarios, and scenarios ×"
                  + " (states + inputs)² at most %d; tl-multi has no such limit",
              MOST_INPUTS,
              MOST_SCENARIOS,
              LARGEST_SIZE));
    }
    double samples = effort * Math.max(512, Math.min(4096, 2e6 / (size * inputs)));
    points = (int) Math.max(16, samples / live.length);
  }

  Solution solve(Workers workers) {
    double[] x0 = problem.initialState();
    Start start = search(x0, Belief.priorOf(problem));
    double[] regrets = new double[REPLICATES];
    workers.forEach(
        REPLICATES,
        k -> {
          Belief prior = Belief.priorOf(problem);
          regrets[k] =
              new LastStep(problem).regret(0, x0, prior).of(start.control())
                  + new SecondStep(problem, 2 * points, k + 1).regret(x0, prior, start.control());
        });
    double mean = Arrays.stream(regrets).average().orElseThrow();
    double squares = Arrays.stream(regrets).map(r -> (r - mean) * (r - mean)).sum();
    double standardError = Math.sqrt(squares / (REPLICATES - 1) / REPLICATES);
    // Where the search's own sample misjudged its choice, a better control may have been missed.
    double error = 3 * standardError + Math.abs(mean - start.regret());
    return new Solution(
        random -> newController(), new Optimum(Solution.knownCost(problem, live) + mean, error));
  }

  private Controller newController() {
    LastStep last = new LastStep(problem);
    return (t, state, belief, control) -> {
      if (t == 0) {
        System.arraycopy(search(state, belief).control(), 0, control, 0, control.length);
      } else {
        last.decide(t, state, belief, control);
      }
    };
  }

  private Start search(double[] state, Belief belief) {
    Start start = latest;
    if (start != null
        && Arrays.equals(start.state(), state)
        && Arrays.equals(start.belief(), belief.probabilities())) {
      return start;
    }
    StepRegret first = new LastStep(problem).regret(0, state, belief);
    Gaussian metric = Gaussian.of(first.curvature());
    if (metric.isSingular() && latest == null) {
      throw Solution.freeProbe(0);
    }
    SecondStep second = new SecondStep(problem, points, 0);
    DMatrixRMaj axes = metric.whitener();
    BallSearch ball =
        new BallSearch(axes.numRows, z -> second.regret(state, belief, control(first, axes, z)));
    double regret = first.least() + ball.minimise();
    start =
        new Start(state.clone(), belief.probabilities(), control(first, axes, ball.best()), regret);
    latest = start;
    return start;
  }

  /** The control ū + axes′z, whose regret in the first step is |z|²/2 above the least. */
  private static double[] control(StepRegret first, DMatrixRMaj axes, double[] z) {
    double[] control = first.cautious().clone();
    for (int k = 0; k < z.length; k++) {
      for (int j = 0; j < control.length; j++) {
        control[j] += axes.get(k, j) * z[k];
      }
    }
    return control;
  }
}
