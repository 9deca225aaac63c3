package org.dualhedge.numerics.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Weighs one observation under several normal laws, some of which may be singular. Immutable.
 *
 * <p>Singular laws are {@linkplain Fit#compare compared} by their supports first. So an observation
 * that no law explains exactly still gives weights. Lengths and volumes are those of the sum of the
 * covariances, and laws that have the same support as that sum get their true density on it.
 */
public final class Likelihoods {
  /** Takes the weight of one law. */
  @FunctionalInterface
  public interface Receiver {
    /** Takes the length of the standardised noise ξ, |ξ|² and log |det ∂ξ/∂y|. */
    void set(int law, int dimension, double squaredDistance, double logJacobian);
  }

  private final Gaussian[] laws;
  private final double[] logJacobians;

  /** Null for a definite law. */
  private final @Nullable Support[] supports;

  private final boolean allDefinite;

  /** Compares laws of one size. A law that is listed several times is prepared once. */
  public Likelihoods(Gaussian... laws) {
    this.laws = laws.clone();
    logJacobians = new double[laws.length];
    supports = new Support[laws.length];
    boolean singular = false;
    for (int i = 0; i < laws.length; i++) {
      logJacobians[i] = laws[i].logJacobian();
      singular |= laws[i].isSingular();
    }
    allDefinite = !singular;
    if (singular) {
      measureSupports();
    }
  }

  private void measureSupports() {
    List<Gaussian> distinct = Arrays.stream(laws).distinct().toList();
    double error = distinct.stream().mapToDouble(Gaussian::supportError).max().orElseThrow();
    Spectrum pooled = pool(distinct, error);
    double pooledJacobian = -0.5 * pooled.logPseudoDeterminant();
    Map<Spectrum, Support> measured = new HashMap<>();
    for (int i = 0; i < laws.length; i++) {
      Spectrum own = laws[i].singularSpectrum().orElse(null);
      if (own != null) {
        Support support = measured.computeIfAbsent(own, key -> new Support(key, pooled, error));
        supports[i] = support;
        logJacobians[i] = pooledJacobian - support.logVolume();
      }
    }
  }

  /** The sum of the covariances, in which supports that differ only by their error are one. */
  private static Spectrum pool(List<Gaussian> laws, double supportError) {
    if (laws.size() == 1) {
      return laws.get(0).singularSpectrum().orElseThrow();
    }
    DMatrixRMaj sum = laws.get(0).covariance().createLike();
    laws.forEach(law -> CommonOps_DDRM.addEquals(sum, law.covariance()));
    return Spectrum.of(sum, supportError * supportError);
  }

  /** The number of laws. */
  public int size() {
    return laws.length;
  }

  /** Reports how well each law, about its own mean, explains an observation. */
  public void explain(double[][] means, double[] observation, Receiver receiver) {
    if (allDefinite) {
      for (int i = 0; i < laws.length; i++) {
        receiver.set(
            i, laws[i].rank(), laws[i].squaredDistance(observation, means[i]), logJacobians[i]);
      }
    } else {
      explainSingular(means, observation, receiver);
    }
  }

  private void explainSingular(double[][] means, double[] observation, Receiver receiver) {
    Fit[] fits = new Fit[laws.length];
    for (int i = 0; i < laws.length; i++) {
      Support support = supports[i];
      fits[i] = new Fit();
      fits[i].set(laws[i].rank(), laws[i].squaredDistance(observation, means[i]), logJacobians[i]);
      if (support != null) {
        support.measureMiss(observation, means[i], fits[i]);
      }
    }
    Fit.compare(fits, receiver);
  }
}
