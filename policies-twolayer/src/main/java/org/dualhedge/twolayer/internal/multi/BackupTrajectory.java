package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.StateBounds;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Where a bound's g goes in one particle if all later controls do their utmost to lower it, as in a
 * predictive safety filter (Wabersich and Zeilinger 2021). The plant is linearised along a held
 * control. Mutable workspace.
 */
final class BackupTrajectory {
  private final StateBounds bounds;
  private final int n;
  private final int m;

  // By step: the state, and the step's Jacobian and noise.
  private final List<double[]> states = new ArrayList<>();
  private final List<DMatrixRMaj> jacobians = new ArrayList<>();
  private final List<DMatrixRMaj> noises = new ArrayList<>();
  private final List<DMatrixRMaj> sensitivities = new ArrayList<>();

  /** The covariance of the estimate; null if no variance is wanted. */
  private @Nullable DMatrixRMaj error;

  private double[] drift = {};

  private final double[] excess;
  private final DMatrixRMaj boundJacobian;
  private final double[] projected;
  private double[] costate;
  private double[] earlier;
  private int steps;

  /** Whether the present control itself moves the last g that was asked for. */
  boolean isMoved;

  /** That g's variance from noise, drift and the estimate's error, if they are counted. */
  double variance;

  BackupTrajectory(Problem problem, StateBounds bounds) {
    this.bounds = bounds;
    n = problem.stateSize();
    m = problem.controlSize();
    excess = new double[bounds.names().size()];
    boundJacobian = new DMatrixRMaj(excess.length, n);
    projected = new double[Math.max(n, problem.noiseSize())];
    costate = new double[n + m];
    earlier = new double[n + m];
    states.add(new double[n]);
  }

  /** Has it find variances, for an estimate's covariance and each parameter's drift in a step. */
  void countErrors(DMatrixRMaj covariance, double[] driftSteps) {
    error = covariance;
    drift = driftSteps;
  }

  /** Goes one step further from a state at time t; a first step starts it again. */
  void extend(StageModel model, double[] start, int t, int step, double[] control) {
    if (step == 0) {
      System.arraycopy(start, 0, states.get(0), 0, n);
    }
    if (step == jacobians.size()) {
      states.add(new double[n]);
      jacobians.add(new DMatrixRMaj(0, 0));
      noises.add(new DMatrixRMaj(0, 0));
      sensitivities.add(new DMatrixRMaj(0, 0));
    }
    double[] state = states.get(step);
    jacobians.get(step).setTo(model.stepJacobian(t + step, state, control));
    noises.get(step).setTo(model.noiseRoot(t + step, state, control));
    if (drift.length > 0) {
      sensitivities.get(step).setTo(model.parameterJacobian(t + step, state, control));
    }
    model.step(t + step, state, control, states.get(step + 1));
    steps = step + 1;
    bounds.excess(t + steps, states.get(steps), excess);
    bounds.jacobian(t + steps, states.get(steps), boundJacobian);
  }

  /** Gives a in the least mean a + b′u of a bound's g at the last state, and writes b. */
  double lowest(int bound, Reach reach, double[] slope) {
    double[] lasting = new double[drift.length];
    System.arraycopy(boundJacobian.data, bound * n, costate, 0, n);
    Arrays.fill(slope, 0);
    double value = excess[bound];
    variance = 0;
    isMoved = false;
    for (int step = steps - 1; step >= 0; step--) {
      if (error != null) {
        Matrices.transposedTimes(noises.get(step), costate, projected);
        variance += Matrices.dot(projected, projected, noises.get(step).numCols);
      }
      for (int k = 0; step > 0 && k < drift.length; k++) { // A step of drift acts from then on.
        for (int i = 0; i < n; i++) {
          lasting[k] += drift[k] * costate[i] * sensitivities.get(step).unsafe_get(i, k);
        }
        variance += lasting[k] * lasting[k];
      }
      Matrices.transposedTimes(jacobians.get(step), costate, earlier);
      double[] spare = costate;
      costate = earlier;
      earlier = spare;
      for (int i = 0; i < m; i++) {
        double effect = costate[n + i];
        if (effect != 0) {
          isMoved |= step == 0 && !reach.isPinned(i);
          value += effect * reach.move(step, i, effect < 0);
          slope[i] += reach.followsFirst(step, i, effect < 0) ? effect : 0;
        }
      }
    }
    for (int i = 0; error != null && i < n; i++) {
      variance += costate[i] * Matrices.rowTimes(error, i, costate);
    }
    return value - Matrices.dot(slope, reach.first(), m);
  }
}
