package org.dualhedge.estimation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The joint law of a problem's continuous unknowns. Immutable.
 *
 * @param root a square root of the correlation matrix of their {@linkplain ParameterPrior η}, in
 *     which a uniform one has its own column
 */
public record ParameterPriors(List<ParameterPrior> laws, DMatrixRMaj root) {
  /** Those of a problem that has none. */
  public static final ParameterPriors NONE = new ParameterPriors(List.of(), new DMatrixRMaj(0, 0));

  /**
   * Joins the laws.
   *
   * @param correlation that of the laws that are not uniform, in their order; null for none
   */
  public static ParameterPriors of(List<ParameterPrior> laws, @Nullable Gaussian correlation) {
    DMatrixRMaj root = CommonOps_DDRM.identity(laws.size());
    int[] places = correlated(laws);
    for (int i = 0; correlation != null && i < places.length; i++) {
      DMatrixRMaj given = correlation.liveRoot();
      for (int j = 0; j < places.length; j++) {
        root.set(places[i], places[j], j < given.numCols ? given.get(i, j) : 0);
      }
    }
    return new ParameterPriors(List.copyOf(laws), root);
  }

  /** The places of the laws that a correlation matrix is about. */
  public static int[] correlated(List<ParameterPrior> laws) {
    return IntStream.range(0, laws.size())
        .filter(k -> laws.get(k).shape() != ParameterPrior.Shape.UNIFORM)
        .toArray();
  }

  /** The number of unknowns. */
  public int size() {
    return laws.size();
  }

  /** Whether there are none. */
  public boolean isEmpty() {
    return laws.isEmpty();
  }

  /** One unknown's own law. */
  public ParameterPrior get(int k) {
    return laws.get(k);
  }

  /** As {@link Parameters#draw}. */
  public double[] draw(RandomGenerator random) {
    double[] draws = new double[size()];
    for (int k = 0; k < draws.length; k++) {
      boolean uniform = get(k).shape() == ParameterPrior.Shape.UNIFORM;
      draws[k] = uniform ? 2 * random.nextDouble() - 1 : random.nextGaussian();
    }
    double[] values = new double[draws.length];
    Arrays.setAll(values, k -> get(k).value(get(k).spread() * Matrices.rowTimes(root, k, draws)));
    return values;
  }

  /** As {@link Parameters#drifts}. */
  public boolean drifts() {
    return laws.stream().anyMatch(law -> law.drift() > 0);
  }

  /** As {@link Parameters#drift}. */
  public void drift(double[] values, double[] normals) {
    Arrays.setAll(
        values, k -> get(k).drift() > 0 ? get(k).drifted(values[k], normals[k]) : values[k]);
  }

  /** As {@link Parameters#toSupport}. */
  public void toSupport(double[] values, double[] mean, double[] deviations) {
    Arrays.setAll(values, k -> get(k).toSupport(values[k], mean[k], deviations[k]));
  }
}
