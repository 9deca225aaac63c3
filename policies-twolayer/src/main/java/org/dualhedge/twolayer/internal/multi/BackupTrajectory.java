package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.Problem;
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

  private final double[] excess;
  private final DMatrixRMaj boundJacobian;
  private final double[] projected;
  private double[] costate;
  private double[] earlier;
  private int steps;

  /** Whether the present control itself moves the last g that was asked for. */
  boolean isMoved;

  /** That g's variance from noise and the estimate's error, if it was asked for. */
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

  /** Takes the particle one step further from time t; a first step starts it again. */
  void extend(Particle particle, int t, int step, double[] control) {
    if (step == 0) {
      System.arraycopy(particle.state, 0, states.get(0), 0, n);
    }
    if (step == jacobians.size()) {
      states.add(new double[n]);
      jacobians.add(new DMatrixRMaj(0, 0));
      noises.add(new DMatrixRMaj(0, 0));
    }
    double[] state = states.get(step);
    jacobians.get(step).setTo(particle.model.stepJacobian(t + step, state, control));
    noises.get(step).setTo(particle.model.noiseRoot(t + step, state, control));
    particle.model.step(t + step, state, control, states.get(step + 1));
    steps = step + 1;
    bounds.excess(t + steps, states.get(steps), excess);
    bounds.jacobian(t + steps, states.get(steps), boundJacobian);
  }

  /**
   * Gives a in the least mean a + b′u of a bound's g at the last state, and writes b.
   *
   * @param error the covariance of the estimate, or null if the variance is not wanted
   */
  double lowest(int bound, Reach reach, @Nullable DMatrixRMaj error, double[] slope) {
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
      Matrices.transposedTimes(jacobians.get(step), costate, earlier);
      double[] spare = costate;
      costate = earlier;
      earlier = spare;
      for (int i = 0; i < m; i++) {
        double effect = costate[n + i];
        if (effect != 0) {
          isMoved |= step == 0;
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
