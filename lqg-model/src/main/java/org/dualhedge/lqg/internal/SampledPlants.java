package org.dualhedge.lqg.internal;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Continuous-time plants in which a parameter moves A. Once sampled they are not linear in the
 * parameters, so they are sampled anew for each value. Immutable.
 *
 * @param atMeans each scenario's plant at the prior means
 * @param effects what a unit of each parameter adds to it
 */
public record SampledPlants(
    List<AffineStep> atMeans, List<AffineStep> effects, double sampleTime, Augmentation whole) {
  /** The step of a central difference, as a share of A·sampleTime, which balances its errors. */
  private static final double DIFFERENCE = 1e-5;

  /** A scenario's step where the parameters are that far from their means. */
  AffineStep step(int scenario, double[] deviations) {
    AffineStep plant = Effects.sum(atMeans.get(scenario), effects, deviations);
    return whole.step(new ZeroOrderHold(sampleTime).discretise(plant));
  }

  /** That step's derivative in each parameter. */
  List<AffineStep> slopes(int scenario, double[] deviations) {
    return slopes(
        Effects.sum(atMeans.get(scenario), effects, deviations), new ZeroOrderHold(sampleTime));
  }

  /** The same about a continuous-time plant, with a hold that may know its flow. */
  public List<AffineStep> slopes(AffineStep plant, ZeroOrderHold hold) {
    return effects.stream().map(effect -> whole.effect(slope(plant, effect, hold))).toList();
  }

  private AffineStep slope(AffineStep plant, AffineStep effect, ZeroOrderHold hold) {
    if (!effect.hasA()) {
      return hold.discretiseEffect(plant.a(), effect);
    }
    double by = DIFFERENCE / (sampleTime * CommonOps_DDRM.elementMaxAbs(effect.a()));
    List<AffineStep> sides =
        Stream.of(by, -by)
            .map(amount -> hold.discretise(Effects.sum(plant, List.of(effect), amount)))
            .toList();
    AffineStep zero = Effects.sum(effect, List.of(effect), -1);
    return Effects.sum(zero, sides, 0.5 / by, -0.5 / by);
  }
}
