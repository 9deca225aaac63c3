package org.dualhedge.estimation.internal;

import java.util.random.RandomGenerator;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.numerics.internal.BoxedNormal;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;

/** The law of the parameters in one scenario. Immutable. */
final class ParameterPosterior implements ParameterLaw {
  private final double[] priorMeans;
  private final BoxedNormal deviations;

  /** Takes the law of their deviations from the prior means. */
  ParameterPosterior(double[] priorMeans, BoxedNormal deviations) {
    this.priorMeans = priorMeans;
    this.deviations = deviations;
  }

  BoxedNormal deviations() {
    return deviations;
  }

  /** The log of the share of the uncut law that the uniform parameters' intervals admit. */
  double logMass() {
    return deviations.logMass();
  }

  @Override
  public double[] mean() {
    return values(deviations.mean());
  }

  @Override
  public DMatrixRMaj root() {
    return deviations.root();
  }

  @Override
  public DMatrixRMaj covariance() {
    return Roots.covariance(root());
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return values(deviations.sample(random));
  }

  private double[] values(double[] deviation) {
    for (int k = 0; k < deviation.length; k++) {
      deviation[k] += priorMeans[k];
    }
    return deviation;
  }
}
