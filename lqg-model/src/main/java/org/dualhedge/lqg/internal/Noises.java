package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Likelihoods;

/**
 * The noise of one step.
 *
 * @param laws each scenario's
 * @param likelihoods compares the laws of the {@linkplain Unknowns#candidates candidates}
 */
public record Noises(List<Gaussian> laws, Likelihoods likelihoods) {
  /** Prepares the candidates' laws to be compared. */
  public static Noises of(List<Gaussian> laws, int[] candidates) {
    return new Noises(
        laws,
        new Likelihoods(Arrays.stream(candidates).mapToObj(laws::get).toArray(Gaussian[]::new)));
  }
}
