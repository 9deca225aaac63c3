package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What a unit of each parameter adds to the dynamics of one stage. A stage's own dynamics are those
 * at the parameters' prior means.
 *
 * @param ofScenarios for each scenario, each parameter's effect; empty where there are no
 *     parameters
 */
public record Effects(List<List<AffineStep>> ofScenarios) {
  /** Those of a problem without parameters. */
  public static final Effects NONE = new Effects(List.of());

  /**
   * A plant with that many units of each of a scenario's effects added. It shares the matrices that
   * stay the same.
   */
  public AffineStep added(AffineStep plant, int scenario, double[] amounts) {
    List<AffineStep> effects = ofScenarios.get(scenario);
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

  private static void mask(DMatrixRMaj effect, DMatrixRMaj matrix) {
    for (int at = 0; at < effect.getNumElements(); at++) {
      matrix.data[at] = effect.data[at] == 0 ? matrix.data[at] : Double.NaN;
    }
  }
}
