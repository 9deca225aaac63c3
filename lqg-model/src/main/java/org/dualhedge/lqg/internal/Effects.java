package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * What a unit of each parameter adds to the dynamics of one stage. A stage's own dynamics are those
 * at the parameters' prior means.
 *
 * @param ofScenarios for each scenario, each parameter's effect; empty where there are no
 *     parameters
 * @param sampled null unless the dynamics are not linear in the parameters, and the effects only
 *     their derivatives at the means
 */
public record Effects(List<List<AffineStep>> ofScenarios, @Nullable SampledPlants sampled) {
  /** Those of a problem without parameters. */
  public static final Effects NONE = new Effects(List.of(), null);

  /** A scenario's plant where the parameters are that far from their means. */
  AffineStep moved(AffineStep atMeans, int scenario, double[] deviations) {
    return sampled == null
        ? sum(atMeans, ofScenarios.get(scenario), deviations)
        : sampled.step(scenario, deviations);
  }

  /** A plant with that many units of each effect added. It shares the matrices that stay. */
  public static AffineStep sum(AffineStep plant, List<AffineStep> effects, double... amounts) {
    return new AffineStep(
        added(plant.a(), effects, AffineStep::a, amounts),
        added(plant.b(), effects, AffineStep::b, amounts),
        added(plant.offset(), effects, AffineStep::offset, amounts));
  }

  private static DMatrixRMaj added(
      DMatrixRMaj base,
      List<AffineStep> effects,
      Function<AffineStep, DMatrixRMaj> part,
      double[] amounts) {
    DMatrixRMaj sum = base.copy();
    for (int k = 0; k < amounts.length; k++) {
      if (amounts[k] != 0) {
        CommonOps_DDRM.addEquals(sum, amounts[k], part.apply(effects.get(k)));
      }
    }
    return Arrays.equals(sum.data, base.data) ? base : sum;
  }

  /** Whether a parameter moves the constant term. */
  boolean hasOffset() {
    return ofScenarios.stream().flatMap(List::stream).anyMatch(AffineStep::hasOffset);
  }

  /** The plant with NaN in each entry that a parameter moves. */
  AffineStep masked(AffineStep plant, int scenario) {
    AffineStep masked = new AffineStep(plant.a().copy(), plant.b().copy(), plant.offset().copy());
    for (AffineStep effect : ofScenarios.get(scenario)) {
      mask(effect.a(), masked.a());
      mask(effect.b(), masked.b());
      mask(effect.offset(), masked.offset());
    }
    return masked;
  }

  private void mask(DMatrixRMaj effect, DMatrixRMaj matrix) {
    for (int at = 0; at < effect.getNumElements(); at++) {
      matrix.data[at] = effect.data[at] == 0 && sampled == null ? matrix.data[at] : Double.NaN;
    }
  }
}
