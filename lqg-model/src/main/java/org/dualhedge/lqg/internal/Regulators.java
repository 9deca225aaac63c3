package org.dualhedge.lqg.internal;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One plant's {@link Regulator} at each time. Only the latest is kept, so memory does not grow with
 * the number of stages, and it is handed out again until its parts change. Not thread-safe.
 */
final class Regulators implements IntFunction<Regulator> {
  private record Latest(AffineStep plant, Costs costs, Regulator regulator) {}

  private final IntFunction<AffineStep> plantAt;
  private final IntFunction<Costs> costsAt;
  private final boolean affine;
  private final double discount;
  private @Nullable Latest latest;

  Regulators(
      IntFunction<AffineStep> plantAt,
      IntFunction<Costs> costsAt,
      boolean affine,
      double discount) {
    this.plantAt = plantAt;
    this.costsAt = costsAt;
    this.affine = affine;
    this.discount = discount;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public Regulator apply(int t) {
    AffineStep plant = plantAt.apply(t);
    Costs costs = costsAt.apply(t);
    if (latest == null || plant != latest.plant || costs != latest.costs) {
      latest = new Latest(plant, costs, Regulator.of(plant, costs, affine, discount));
    }
    return latest.regulator;
  }
}
