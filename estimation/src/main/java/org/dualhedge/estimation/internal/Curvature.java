package org.dualhedge.estimation.internal;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Where a step is not affine in what is uncertain, so that no Kalman filter is exact.
 *
 * @param parameters the places of those in which it bends even while all readings arrive
 * @param bilinear whether any parameter multiplies the state, which matters once that is in doubt
 */
public record Curvature(List<Integer> parameters, boolean bilinear) {
  /** That of an affine step. */
  public static final Curvature NONE = new Curvature(List.of(), false);

  /** That of a step which bends in the given θ, and in η wherever θ is log-normal. */
  public static Curvature of(ParameterPriors priors, IntPredicate bends, boolean bilinear) {
    return new Curvature(
        IntStream.range(0, priors.size())
            .filter(k -> priors.get(k).varies())
            .filter(k -> bends.test(k) || priors.get(k).shape() == ParameterPrior.Shape.LOGNORMAL)
            .boxed()
            .toList(),
        bilinear);
  }
}
