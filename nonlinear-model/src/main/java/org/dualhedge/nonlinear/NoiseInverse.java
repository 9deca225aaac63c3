package org.dualhedge.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.numerics.internal.Differences;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The likelihood under noise that varies. For a step y = g(ξ), it finds the draws ξ that explain an
 * observation, by Gauss–Newton, and replaces g by its tangent there, with J = ∂g/∂ξ:
 *
 * <pre>y ~ N(g(ξ) − Jξ, JJ′)</pre>
 *
 * <p>At the observation this normal law has exactly the true density, φ(ξ) / |det J|. Holds
 * workspace.
 */
final class NoiseInverse {
  private static final int MAX_ITERATIONS = 200;
  private static final double SHORTEST_STEP = 0x1p-40;

  /** In standard deviations, or relative to the draws if they are larger. */
  private static final double TOLERANCE = 1e-9;

  /** A step this small ends the search too, if round-off leaves it without effect. */
  private static final double RESOLUTION = 1e-4;

  /** Relative error of the finite differences, with room to spare. */
  private static final double ROUND_OFF = 1e-9;

  private final Noise noise;
  private final Differences differences;
  private final SemidefiniteSolver solver;
  private final DMatrixRMaj jacobian;
  private final DMatrixRMaj scaledJacobian;
  private final DMatrixRMaj normal;
  private final DMatrixRMaj covariance;
  private final DMatrixRMaj residual;
  private final DMatrixRMaj slope;
  private final DMatrixRMaj step;
  private final double[] draws;
  private final double[] trial;
  private final double[] reached;

  /** How far the noise moves each state. Misses are measured in these units. */
  private final double[] spreads;

  NoiseInverse(Noise noise, int stateSize) {
    this.noise = noise;
    int count = noise.draws();
    differences = new Differences(count, stateSize);
    solver = new SemidefiniteSolver(count);
    jacobian = new DMatrixRMaj(stateSize, count);
    normal = new DMatrixRMaj(count, count);
    covariance = new DMatrixRMaj(stateSize, stateSize);
    residual = new DMatrixRMaj(stateSize, 1);
    slope = new DMatrixRMaj(count, 1);
    step = new DMatrixRMaj(count, 1);
    draws = new double[count];
    trial = new double[count];
    reached = new double[stateSize];
    spreads = new double[stateSize];
    scaledJacobian = jacobian.createLike();
  }

  /**
   * The tangent's noise, or nothing if no draws come near the observation.
   *
   * @param mean the noiseless step on entry, and the tangent's mean on return
   * @throws InvalidInputException if there are more draws than states, and g is not affine
   */
  Optional<Gaussian> tangent(int t, double[] x, double[] u, double[] observation, double[] mean) {
    Differences.VectorFunction g =
        (normals, next) -> {
          System.arraycopy(mean, 0, next, 0, next.length);
          noise.disturb(t, x, u, normals, next);
        };
    Arrays.fill(draws, 0);
    if (draws.length > mean.length) {
      differences.jacobian(g, draws, jacobian);
      requireAffine(g, mean);
    } else if (invert(g, mean, observation)) {
      g.at(draws, reached);
      Arrays.setAll(mean, i -> reached[i] - Matrices.rowTimes(jacobian, i, draws));
    } else {
      return Optional.empty();
    }
    CommonOps_DDRM.multTransB(jacobian, jacobian, covariance);
    return Optional.of(Gaussian.of(covariance));
  }

  private boolean invert(Differences.VectorFunction g, double[] mean, double[] observation) {
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      differences.jacobian(g, draws, jacobian);
      if (iteration == 0) {
        measureSpreads(g, mean);
      }
      double miss = miss(g, draws, observation);
      scaledJacobian.setTo(jacobian);
      CommonOps_DDRM.divideRows(spreads, scaledJacobian);
      CommonOps_DDRM.multTransA(scaledJacobian, scaledJacobian, normal);
      CommonOps_DDRM.multTransA(scaledJacobian, residual, slope);
      if (!Double.isFinite(miss) || MatrixFeatures_DDRM.hasUncountable(normal)) {
        return false;
      }
      solver.solve(normal, slope, step);
      double size = 0;
      for (int k = 0; k < draws.length; k++) {
        size = Math.max(size, Math.abs(step.data[k]) / Math.max(1, Math.abs(draws[k])));
      }
      if (size <= TOLERANCE || !approach(g, observation, miss)) {
        return size <= RESOLUTION;
      }
    }
    return false;
  }

  /**
   * Adds the slopes at zero to the move that some small draws make, since a slope may vanish there.
   * A state that neither moves has no say in the search.
   */
  private void measureSpreads(Differences.VectorFunction g, double[] mean) {
    Arrays.setAll(trial, k -> 1 / (k + 2.0));
    g.at(trial, reached);
    for (int i = 0; i < spreads.length; i++) {
      double spread = Double.isFinite(reached[i]) ? Math.abs(reached[i] - mean[i]) : 0;
      for (int k = 0; k < trial.length; k++) {
        spread += Math.abs(jacobian.unsafe_get(i, k));
      }
      spreads[i] = spread == 0 ? Double.POSITIVE_INFINITY : spread;
    }
  }

  /** Halves the step until it brings g(ξ) nearer to the observation, and takes it. */
  private boolean approach(Differences.VectorFunction g, double[] observation, double miss) {
    for (double length = 1; length >= SHORTEST_STEP; length /= 2) {
      for (int k = 0; k < draws.length; k++) {
        trial[k] = draws[k] + length * step.data[k];
      }
      if (miss(g, trial, observation) < miss) {
        System.arraycopy(trial, 0, draws, 0, draws.length);
        return true;
      }
    }
    return false;
  }

  /** Writes the residual y − g(ξ) in spreads, and returns its squared length. */
  private double miss(Differences.VectorFunction g, double[] normals, double[] observation) {
    g.at(normals, reached);
    double sum = 0;
    for (int i = 0; i < reached.length; i++) {
      residual.data[i] = (observation[i] - reached[i]) / spreads[i];
      sum += residual.data[i] * residual.data[i];
    }
    return sum;
  }

  /** Compares g with its tangent at draws that have no symmetry to hide a difference. */
  private void requireAffine(Differences.VectorFunction g, double[] mean) {
    Arrays.setAll(trial, k -> Math.sqrt(k + 2.0));
    g.at(trial, reached);
    for (int i = 0; i < mean.length; i++) {
      double size = Math.abs(mean[i]);
      for (int k = 0; k < trial.length; k++) {
        size += (Math.abs(jacobian.unsafe_get(i, k)) + Math.abs(mean[i])) * trial[k];
      }
      if (Math.abs(reached[i] - mean[i] - Matrices.rowTimes(jacobian, i, trial))
          > ROUND_OFF * size) {
        throw new InvalidInputException(
            "noise",
            "with more draws than states, expected a next state that is affine in the draws");
      }
    }
  }
}
