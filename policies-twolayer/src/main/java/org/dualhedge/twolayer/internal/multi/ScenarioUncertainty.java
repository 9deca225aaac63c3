package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Describes a belief in an {@link Ensemble} as an {@link Uncertainty}, whose unknown is the true
 * member's place in the {@link Modes}. What does not depend on the belief is worked out once for
 * each step, when a trajectory first gets there. It holds workspace.
 */
final class ScenarioUncertainty {
  /** Keeps a member that does not care about some input from hiding what the others lose by it. */
  private static final double LEAST_CURVATURE = 1e-6;

  /** The members' mean [A B offset], its slopes in θ, and those of the signal. */
  private record Dynamics(
      LinearStage stage, DMatrixRMaj meanMap, DMatrixRMaj maps, DMatrixRMaj signals) {}

  /** The slopes of the scaled gains, and the N that they give. */
  private record Gains(DMatrixRMaj slopes, DMatrixRMaj noiseWeight) {}

  private final Ensemble ensemble;
  private final Window window;
  private final Modes modes;
  private final List<Dynamics> dynamics = new ArrayList<>();
  private final List<Gains> gains = new ArrayList<>();
  private final DMatrixRMaj[] scheduleWeights;
  private final double[] tempered;
  private final double[] mean;
  private final double[] state;
  private final DMatrixRMaj map = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj next = new DMatrixRMaj(0, 0);

  /** For a linear ensemble whose window has a later step. */
  ScenarioUncertainty(Ensemble ensemble, boolean scheduled) {
    this.ensemble = ensemble;
    window = ensemble.window();
    modes =
        new Modes(
            List.of(
                each(ensemble.stage(0), LinearStep::signal),
                gainsAt(1),
                gainsAt(scheduled ? window.depth() : 1)));
    tempered = new double[ensemble.size()];
    mean = new double[modes.size()];
    state = new double[window.problem().stateSize()];
    if (scheduled && mean.length > 0) {
      List<DMatrixRMaj> path = nominalPath();
      scheduleWeights =
          ScheduleWeights.of(
              window,
              mean.length,
              k -> Uncertainty.weight(gains(k - 1).slopes, path.get(k), mean.length));
    } else {
      scheduleWeights = new DMatrixRMaj[] {new DMatrixRMaj(mean.length, mean.length)};
    }
  }

  /** The length of θ, which is zero if the members differ in nothing that a control could show. */
  int size() {
    return modes.size();
  }

  /** Describes step k, given the members' probabilities and estimates there. */
  void describe(int k, double[] p, double[][] estimates, double tempering, Uncertainty unknown) {
    temper(p, tempering);
    modes.moments(tempered, mean, unknown.covariance);
    Dynamics moves = dynamics(k);
    if (moves.stage.steps().get(0).reading() == null) {
      Vectors.copy(estimates[0], state);
      Uncertainty.atState(moves.signals, state, unknown.signal);
    } else {
      setSignalOfEstimates(moves, estimates, unknown.signal);
    }
    Modes.combine(moves.meanMap, moves.maps, mean, map);
    Uncertainty.atState(map, state, next);
    Gains later = gains(k);
    unknown.setControlError(later.slopes, next);
    unknown.noiseWeight = later.noiseWeight;
    unknown.scheduleWeight = scheduleWeights[Math.min(k, scheduleWeights.length - 1)];
  }

  private void temper(double[] p, double power) {
    double total = 0;
    for (int i = 0; i < p.length; i++) {
      tempered[i] = p[i] > 0 ? Math.pow(p[i], power) : 0;
      total += tempered[i];
    }
    for (int i = 0; i < p.length; i++) {
      tempered[i] /= total;
    }
  }

  /** Behind sensors, the members' estimates differ too, and that adds to the signal. */
  private void setSignalOfEstimates(Dynamics moves, double[][] estimates, DMatrixRMaj signal) {
    Arrays.fill(state, 0);
    for (int i = 0; i < tempered.length; i++) {
      if (tempered[i] > 0) {
        Vectors.along(state, estimates[i], tempered[i], state);
      }
    }
    Uncertainty.atState(moves.signals, state, signal);
    for (int i = 0; i < tempered.length; i++) {
      DMatrixRMaj own = moves.stage.steps().get(i).signal();
      for (int row = 0; tempered[i] > 0 && row < own.numRows; row++) {
        double gap = 0;
        for (int j = 0; j < state.length; j++) {
          gap += own.unsafe_get(row, j) * (estimates[i][j] - state[j]);
        }
        for (int a = 0; a < mean.length; a++) {
          signal.add(row * mean.length + a, signal.numCols - 1, modes.coordinate(i, a) * gap);
        }
      }
    }
  }

  private Dynamics dynamics(int k) {
    for (int step = dynamics.size(); step <= k; step++) {
      LinearStage stage = ensemble.stage(step);
      if (step > 0 && stage.equals(dynamics.get(step - 1).stage)) {
        dynamics.add(dynamics.get(step - 1));
      } else {
        List<DMatrixRMaj> maps = each(stage, LinearStep::map);
        DMatrixRMaj meanMap = maps.get(0).createLike();
        maps.forEach(own -> CommonOps_DDRM.addEquals(meanMap, 1.0 / maps.size(), own));
        dynamics.add(
            new Dynamics(
                stage, meanMap, modes.slopes(maps), modes.slopes(each(stage, LinearStep::signal))));
      }
    }
    return dynamics.get(k);
  }

  /** The gains that follow step k. */
  private Gains gains(int k) {
    for (int step = gains.size(); step <= k; step++) {
      int after = Math.min(step + 1, window.depth());
      DMatrixRMaj scaled = Modes.times(scale(window.time() + after), modes.slopes(gainsAt(after)));
      gains.add(
          new Gains(scaled, Uncertainty.weight(scaled, ensemble.stage(step).shock(), mean.length)));
    }
    return gains.get(k);
  }

  /**
   * A root of the harmonic mean of the members' H. That mean turns the spread of two equally likely
   * members' controls into the exact regret of the cautious one.
   */
  private DMatrixRMaj scale(int t) {
    int inputs = window.problem().controlSize();
    double[] weights = ensemble.members().belief().probabilities();
    Arrays.setAll(
        weights, i -> Math.sqrt(weights[i] + (ensemble.members().chain() == null ? 0 : 1)));
    double[] shares = Vectors.normalised(weights, 0);
    DMatrixRMaj own = new DMatrixRMaj(inputs, inputs);
    double[] diagonal = new double[inputs];
    for (int i = 0; i < shares.length; i++) {
      ensemble.values()[i].curvature(t, own);
      for (int j = 0; j < inputs; j++) {
        diagonal[j] += shares[i] * own.unsafe_get(j, j);
      }
    }
    SemidefiniteSolver solver = new SemidefiniteSolver(inputs);
    DMatrixRMaj identity = CommonOps_DDRM.identity(inputs);
    DMatrixRMaj inverse = own.createLike();
    DMatrixRMaj sum = own.createLike();
    for (int i = 0; i < shares.length; i++) {
      ensemble.values()[i].curvature(t, own);
      for (int j = 0; j < inputs; j++) {
        own.add(j, j, LEAST_CURVATURE * diagonal[j]);
      }
      solver.solve(own, identity, inverse);
      CommonOps_DDRM.addEquals(sum, shares[i], inverse);
    }
    Matrices.symmetrise(sum);
    return Gaussian.of(sum).whitener();
  }

  /** The mean of the members' [x; 1] at each step, if each were known and there were no noise. */
  private List<DMatrixRMaj> nominalPath() {
    List<DMatrixRMaj> path =
        Stream.generate(() -> new DMatrixRMaj(state.length + 1, 1))
            .limit(window.depth() + 1L)
            .toList();
    double[] control = new double[window.problem().controlSize()];
    for (int i = 0; i < ensemble.size(); i++) {
      double p = ensemble.members().belief().probability(i);
      double[] own = ensemble.estimate(i).clone();
      for (int k = 0; k <= window.depth(); k++) {
        for (int j = 0; j <= own.length; j++) {
          path.get(k).data[j] += p * (j < own.length ? own[j] : 1);
        }
        ensemble.values()[i].control(window.time() + k, own, control);
        window.limits(k).clip(control);
        ensemble.stage(k).steps().get(i).predict(own, control, state);
        Vectors.copy(state, own);
      }
    }
    return path;
  }

  private List<DMatrixRMaj> gainsAt(int k) {
    List<DMatrixRMaj> all = new ArrayList<>();
    for (ActionValue value : ensemble.values()) {
      all.add(value.gain(window.time() + k));
    }
    return all;
  }

  private static List<DMatrixRMaj> each(LinearStage stage, Function<LinearStep, DMatrixRMaj> part) {
    List<DMatrixRMaj> all = new ArrayList<>();
    for (LinearStep step : stage.steps()) {
      all.add(part.apply(step));
    }
    return all;
  }
}
