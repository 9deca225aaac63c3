package org.dualhedge.estimation.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.numerics.internal.BoxedNormal;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;

/** The law of the parameters in one component. Immutable. */
final class ParameterPosterior implements ParameterLaw {
  private final ParameterPriors priors;

  private final BoxedNormal deviations;

  /** Takes the law of their {@linkplain ParameterPrior η}. */
  ParameterPosterior(ParameterPriors priors, BoxedNormal deviations) {
    this.priors = priors;
    this.deviations = deviations;
  }

  private boolean isLogarithm(int k) {
    return priors.get(k).shape() == ParameterPrior.Shape.LOGNORMAL;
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
    double[] eta = deviations.mean();
    for (int k = 0; k < eta.length; k++) {
      eta[k] += isLogarithm(k) ? Math.pow(Roots.deviations(deviations.root())[k], 2) / 2 : 0;
    }
    return values(eta);
  }

  @Override
  public DMatrixRMaj root() {
    boolean linear = true;
    for (int k = 0; k < priors.size(); k++) {
      linear &= !isLogarithm(k);
    }
    return linear ? deviations.root() : Roots.ofSum(Gaussian.of(covariance()).liveRoot());
  }

  @Override
  public DMatrixRMaj covariance() {
    DMatrixRMaj covariance = Roots.covariance(deviations.root());
    double[] mean = mean();
    for (int k = 0; k < mean.length; k++) {
      for (int l = 0; l < mean.length; l++) {
        double ofEta = covariance.get(k, l);
        double slopes = priors.get(k).slope(mean[k]) * priors.get(l).slope(mean[l]);
        covariance.set(
            k, l, slopes * (isLogarithm(k) && isLogarithm(l) ? Math.expm1(ofEta) : ofEta));
      }
    }
    return covariance;
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return values(deviations.sample(random));
  }

  private double[] values(double[] eta) {
    Arrays.setAll(eta, k -> priors.get(k).value(eta[k]));
    return eta;
  }
}
