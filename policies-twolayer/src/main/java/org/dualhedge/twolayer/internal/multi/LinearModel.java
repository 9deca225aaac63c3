package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.LqgStage;
import org.dualhedge.numerics.internal.Gaussian;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The dynamics of an LQG problem with its state seen, by time and scenario. A direction without
 * noise is given a little, which keeps every probe finite and every likelihood smooth. Immutable.
 */
final class LinearModel {
  /** The variance given to a direction without noise, as a share of its neighbours'. */
  private static final double FLOOR = 1e-8;

  private final LqgProblem problem;
  private final NavigableMap<Integer, LinearStage> stages = new TreeMap<>();
  private final int[] starts;
  private boolean scheduled;
  private boolean sharesNoise = true;

  LinearModel(LqgProblem problem) {
    this.problem = problem;
    double[] dynamicsBefore = {};
    double[] firstCosts = costs(problem.stage(0));
    starts = problem.stageStarts();
    for (int t : starts) {
      if (t > problem.horizon()) {
        break;
      }
      LqgStage stage = problem.stage(t);
      DMatrixRMaj[] maps = new DMatrixRMaj[problem.scenarios().size()];
      DMatrixRMaj[] noises = new DMatrixRMaj[maps.length];
      Arrays.setAll(maps, i -> LinearStep.mapOf(stage.a(i), stage.b(i), stage.offset(i)));
      Arrays.setAll(noises, stage::noise);
      double[] dynamics = entries(Stream.of(maps, noises).flatMap(Arrays::stream));
      if (!Arrays.equals(dynamics, dynamicsBefore)) {
        stages.put(t, stage(maps, noises));
      }
      dynamicsBefore = dynamics;
      scheduled |= stages.size() > 1 || !Arrays.equals(costs(stage), firstCosts);
    }
  }

  private static double[] costs(LqgStage stage) {
    return entries(
        Stream.of(
            stage.q(),
            stage.r(),
            stage.cross(),
            new DMatrixRMaj(stage.target()),
            new DMatrixRMaj(stage.controlTarget())));
  }

  private static double[] entries(Stream<DMatrixRMaj> matrices) {
    return matrices.flatMapToDouble(matrix -> Arrays.stream(matrix.data)).toArray();
  }

  private LinearStage stage(DMatrixRMaj[] maps, DMatrixRMaj[] noises) {
    DMatrixRMaj mean = noises[0].createLike();
    for (int i = 0; i < maps.length; i++) {
      CommonOps_DDRM.addEquals(mean, problem.scenarios().get(i).prior(), noises[i]);
    }
    double size =
        Stream.of(
                problem.initialState(), problem.target(), problem.stage(problem.horizon()).target())
            .mapToDouble(x -> Vectors.dot(x, x))
            .sum();
    DMatrixRMaj floor = floor(mean, FLOOR * (size > 0 ? size : 1));
    Gaussian meanNoise = Gaussian.of(CommonOps_DDRM.add(mean, floor, null));
    DMatrixRMaj whitener = meanNoise.whitener();
    List<LinearStep> steps = new ArrayList<>();
    double[] covariance = {};
    Gaussian noise = meanNoise;
    for (int i = 0; i < maps.length; i++) {
      if (problem.isPossible(i) && !Arrays.equals(noises[i].data, covariance)) {
        sharesNoise &= covariance.length == 0;
        covariance = noises[i].data;
        noise = Gaussian.of(CommonOps_DDRM.add(noises[i], floor, null));
      }
      steps.add(new LinearStep(maps[i], CommonOps_DDRM.mult(whitener, maps[i], null), noise, null));
    }
    return new LinearStage(List.copyOf(steps), meanNoise.root());
  }

  /** The little that is added to a covariance, given the variance to go by if it is zero. */
  static DMatrixRMaj floor(DMatrixRMaj covariance, double otherwise) {
    double trace = CommonOps_DDRM.trace(covariance);
    double fallback = trace > 0 ? trace : otherwise;
    double[] floors = new double[covariance.numRows];
    Arrays.setAll(
        floors, j -> FLOOR * (covariance.get(j, j) > 0 ? covariance.get(j, j) : fallback));
    return CommonOps_DDRM.diag(floors);
  }

  LqgProblem problem() {
    return problem;
  }

  /** The stage at a time. It is one object for as long as the dynamics stay the same. */
  LinearStage at(int t) {
    return Objects.requireNonNull(stages.floorEntry(t)).getValue();
  }

  /** The time since which nothing in the problem has changed. */
  int stageStart(int t) {
    int place = Arrays.binarySearch(starts, t);
    return starts[place < 0 ? -place - 2 : place];
  }

  /** The members' stages from a time on, for an {@link Ensemble}. */
  IntFunction<LinearStage> from(int t, Members members) {
    LinearStage first = at(t);
    LinearStage own = first.among(members);
    return k -> stages.size() == 1 || at(t + k).equals(first) ? own : at(t + k).among(members);
  }

  /** Whether the dynamics or the costs change with time. */
  boolean isScheduled() {
    return scheduled;
  }

  /** Whether all possible scenarios always have the same noise. */
  boolean sharesNoise() {
    return sharesNoise;
  }
}
