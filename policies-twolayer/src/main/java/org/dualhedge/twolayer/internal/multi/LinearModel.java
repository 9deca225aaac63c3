package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The dynamics of an LQG problem, scenario by scenario, so that a trajectory pays only for those
 * that represent the belief. A direction without noise is given a little, which keeps every probe
 * finite and every likelihood smooth. Immutable.
 */
final class LinearModel {
  /** The variance given to a direction without noise, as a share of its neighbours'. */
  private static final double FLOOR = 1e-8;

  private final int states;
  private final int inputs;

  /** [A B offset]. */
  private final DMatrixRMaj[] maps;

  private final Gaussian[] noises;
  private final Gaussian meanNoise;
  private final DMatrixRMaj whitener;
  private final boolean sharesNoise;

  LinearModel(LqgProblem problem) {
    states = problem.stateSize();
    inputs = problem.controlSize();
    maps = new DMatrixRMaj[problem.scenarios().size()];
    noises = new Gaussian[maps.length];
    DMatrixRMaj mean = new DMatrixRMaj(states, states);
    for (int i = 0; i < maps.length; i++) {
      CommonOps_DDRM.addEquals(mean, problem.scenarios().get(i).prior(), problem.noise(i));
    }
    double[] floors = floors(problem, mean);
    meanNoise = floored(mean, floors);
    whitener = meanNoise.whitener();
    DMatrixRMaj covariance = new DMatrixRMaj(0, 0);
    Gaussian noise = meanNoise;
    int kinds = 0;
    for (int i = 0; i < maps.length; i++) {
      maps[i] =
          CommonOps_DDRM.concatColumnsMulti(
              problem.a(i), problem.b(i), new DMatrixRMaj(problem.offset(i)));
      if (problem.scenarios().get(i).prior() > 0) {
        DMatrixRMaj own = problem.noise(i);
        if (!Arrays.equals(own.data, covariance.data)) {
          covariance = own;
          noise = floored(own, floors);
          kinds++;
        }
      }
      noises[i] = noise;
    }
    sharesNoise = kinds == 1;
  }

  private static double[] floors(LqgProblem problem, DMatrixRMaj noise) {
    double size =
        Stream.of(problem.initialState(), problem.target())
            .flatMapToDouble(Arrays::stream)
            .map(entry -> entry * entry)
            .sum();
    double trace = CommonOps_DDRM.trace(noise);
    double fallback = trace > 0 ? trace : FLOOR * (size > 0 ? size : 1);
    return IntStream.range(0, noise.numRows)
        .mapToDouble(j -> FLOOR * (noise.get(j, j) > 0 ? noise.get(j, j) : fallback))
        .toArray();
  }

  private static Gaussian floored(DMatrixRMaj covariance, double[] floors) {
    DMatrixRMaj sum = CommonOps_DDRM.diag(floors);
    CommonOps_DDRM.addEquals(sum, covariance);
    return Gaussian.of(sum);
  }

  /** Writes [x; u; 1]. */
  void stack(double[] state, double[] control, double[] stacked) {
    for (int j = 0; j < states; j++) {
      stacked[j] = state[j];
    }
    for (int j = 0; j < inputs; j++) {
      stacked[states + j] = control[j];
    }
    stacked[states + inputs] = 1;
  }

  /** Writes the mean next state, from [x; u; 1]. */
  void predict(int scenario, double[] stacked, double[] mean) {
    for (int row = 0; row < states; row++) {
      mean[row] = Matrices.rowTimes(maps[scenario], row, stacked);
    }
  }

  Gaussian noise(int scenario) {
    return noises[scenario];
  }

  /** Whether all possible scenarios have the same noise. */
  boolean sharesNoise() {
    return sharesNoise;
  }

  /** The noise whose covariance is the prior mean of the scenarios'. */
  Gaussian meanNoise() {
    return meanNoise;
  }

  /**
   * The map from [x; u; 1] to the gap between two scenarios' predictions, in units of the noise.
   */
  DMatrixRMaj separation(int one, int other) {
    return CommonOps_DDRM.mult(
        whitener, CommonOps_DDRM.subtract(maps[one], maps[other], null), null);
  }
}
