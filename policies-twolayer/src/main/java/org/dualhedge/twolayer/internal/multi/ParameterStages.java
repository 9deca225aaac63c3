package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.lqg.LqgDynamics;
import org.dualhedge.lqg.LqgStage;
import org.dualhedge.numerics.internal.Gaussian;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * The steps of a window as linear in one normal unknown θ of mean zero: [A B offset] = Θ + Σₐ θₐEₐ.
 * Its first entries are the parameters' errors. If several listed scenarios are in doubt, the
 * others are their {@link Modes}, so that θ gives the plant the mean and the covariance that the
 * belief does.
 */
final class ParameterStages {
  /**
   * What stays the same while the problem's stage does.
   *
   * @param map Θ
   * @param effects the Eₐ, interleaved as in {@link Modes#slopes}
   * @param signals the same, in standard deviations of the noise
   * @param cost takes [x; u; 1] to twice the stage's cost
   */
  record Stage(
      DMatrixRMaj map,
      DMatrixRMaj effects,
      DMatrixRMaj signals,
      Gaussian noise,
      DMatrixRMaj shock,
      DMatrixRMaj cost) {}

  /**
   * The cost-to-go at the end of a step.
   *
   * @param onEffects its second derivative P times each Eₐ, interleaved
   */
  record CostToGo(DMatrixRMaj form, DMatrixRMaj onEffects) {}

  private final LinearModel linear;
  private final Window window;
  private final Members members;
  private final List<double[]> means;
  private final IntFunction<DMatrixRMaj> forms;
  private final Modes modes;

  private final DMatrixRMaj covariance;
  private final List<Stage> stages = new ArrayList<>();
  private final List<CostToGo> costsToGo = new ArrayList<>();

  /**
   * Describes a window.
   *
   * @param laws of the parameters in each member
   * @param forms gives the cost-to-go on [x; 1] at the start of a step
   */
  ParameterStages(
      LinearModel linear,
      Window window,
      Members members,
      List<ParameterLaw> laws,
      IntFunction<DMatrixRMaj> forms) {
    this.linear = linear;
    this.window = window;
    this.members = members;
    this.forms = forms;
    means = laws.stream().map(ParameterLaw::mean).toList();
    modes = new Modes(List.of(maps(window.time()), maps(window.time() + window.depth())));

    DMatrixRMaj between = new DMatrixRMaj(0, 0);
    modes.moments(members.belief().probabilities(), new double[modes.size()], between);
    int parameters = means.get(0).length;
    DMatrixRMaj within = new DMatrixRMaj(parameters, parameters);
    for (int i = 0; i < laws.size(); i++) {
      CommonOps_DDRM.addEquals(within, members.belief().probability(i), laws.get(i).covariance());
    }
    covariance = new DMatrixRMaj(parameters + modes.size(), parameters + modes.size());
    CommonOps_DDRM.insert(within, covariance, 0, 0);
    CommonOps_DDRM.insert(between, covariance, parameters, parameters);
  }

  /** The covariance of θ at the decision, which is not to be changed. */
  DMatrixRMaj covariance() {
    return covariance;
  }

  Stage stage(int k) {
    for (int step = stages.size(); step <= k; step++) {
      int t = window.time() + step;
      stages.add(step > 0 && linear.stageStart(t) < t ? stages.get(step - 1) : stageAt(t));
    }
    return stages.get(k);
  }

  CostToGo after(int k) {
    for (int step = costsToGo.size(); step <= k; step++) {
      DMatrixRMaj form = forms.apply(step + 1);
      DMatrixRMaj curvature =
          CommonOps_DDRM.extract(form, 0, form.numRows - 1, 0, form.numRows - 1);
      costsToGo.add(new CostToGo(form, Modes.times(curvature, stage(step).effects)));
    }
    return costsToGo.get(k);
  }

  /** Each member's [A B offset] at its mean parameters. */
  private List<DMatrixRMaj> maps(int t) {
    LqgStage stage = linear.problem().stage(t);
    return IntStream.range(0, members.size())
        .mapToObj(i -> LinearStep.mapOf(stage.dynamics(members.scenario(i), means.get(i))))
        .toList();
  }

  private Stage stageAt(int t) {
    LqgStage stage = linear.problem().stage(t);
    List<DMatrixRMaj> maps = maps(t);
    DMatrixRMaj map = maps.get(0).createLike();
    DMatrixRMaj slopes = modes.slopes(maps);
    int size = covariance.numRows;
    int parameters = size - modes.size();
    DMatrixRMaj effects = new DMatrixRMaj(map.numRows * size, map.numCols);
    for (int i = 0; i < maps.size(); i++) {
      double p = members.belief().probability(i);
      CommonOps_DDRM.addEquals(map, p, maps.get(i));
      List<LqgDynamics> own = stage.effects(members.scenario(i));
      for (int a = 0; a < parameters; a++) {
        DMatrixRMaj effect = LinearStep.mapOf(own.get(a));
        for (int at = 0; at < effect.getNumElements(); at++) {
          effects.add(at / map.numCols * size + a, at % map.numCols, p * effect.data[at]);
        }
      }
    }
    for (int row = 0; row < map.numRows; row++) {
      int length = modes.size() * map.numCols;
      System.arraycopy(
          slopes.data, row * length, effects.data, (row * size + parameters) * map.numCols, length);
    }
    Gaussian noise =
        linear.at(t).steps().get(members.scenario(members.belief().likeliest())).noise();
    return new Stage(
        map, effects, Modes.times(noise.whitener(), effects), noise, noise.root(), cost(stage));
  }

  private static DMatrixRMaj cost(LqgStage stage) {
    SimpleMatrix cross = SimpleMatrix.wrap(stage.cross());
    SimpleMatrix weights =
        SimpleMatrix.wrap(stage.q())
            .concatColumns(cross)
            .concatRows(cross.transpose().concatColumns(SimpleMatrix.wrap(stage.r())));
    SimpleMatrix targets =
        new SimpleMatrix(stage.target()).concatRows(new SimpleMatrix(stage.controlTarget()));
    SimpleMatrix errors =
        SimpleMatrix.identity(targets.getNumRows()).concatColumns(targets.negative());
    return errors.transpose().mult(weights).mult(errors).getDDRM();
  }
}
