package org.dualhedge.estimation.internal;

import java.util.Arrays;
import org.dualhedge.numerics.internal.BoxedNormal;
import org.dualhedge.numerics.internal.NormalVector;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The prior of z = [x; θ − θ̄]. A uniform law is carried as a flat normal one, and a posterior is
 * cut to its interval whenever it is read. That keeps the posterior exact.
 */
final class JointPrior {
  private final int n;
  private final Normal uncut;
  private final Normal matched;
  private final double[] means;
  private final double[] bounds;
  private final boolean cut;

  JointPrior(FilterModel spec) {
    n = spec.initialRoot().numRows;
    means = new double[spec.parameters().size()];
    bounds = new double[n + means.length];
    Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    uncut = new Normal(bounds.length, spec.outputs());
    matched = new Normal(bounds.length, spec.outputs());
    boolean bounded = false;
    for (int k = 0; k < means.length; k++) {
      ParameterPrior prior = spec.parameters().get(k);
      means[k] = prior.mean();
      bounds[n + k] = prior.bound();
      bounded |= Double.isFinite(prior.bound());
      uncut.addNoise(n + k, prior.uncutDeviation());
      matched.addNoise(n + k, prior.deviation());
    }
    uncut.addNoise(0, spec.initialRoot());
    cut = bounded;
  }

  /** The law that a filter starts from, about zero. It is never changed. */
  Normal uncut() {
    return uncut;
  }

  /** The normal law with the moments of θ's prior. It is never changed. */
  Normal matched() {
    return matched;
  }

  /** Whether any parameter has an interval. */
  boolean isCut() {
    return cut;
  }

  ParameterPosterior posterior(Normal law) {
    return new ParameterPosterior(means, box(law, n));
  }

  /** Writes the mean of z once it is cut. */
  void cutMean(Normal law, ParameterPosterior posterior, double[] mean) {
    int from = law.isCertain(n) ? n : 0;
    double[] rest = (from == n ? posterior.deviations() : box(law, 0)).mean();
    System.arraycopy(law.mean(), 0, mean, 0, from);
    System.arraycopy(rest, 0, mean, from, rest.length);
  }

  /** The covariance of x once z is cut. */
  DMatrixRMaj cutCovariance(Normal law) {
    return CommonOps_DDRM.extract(Roots.covariance(box(law, 0).root()), 0, n, 0, n);
  }

  /** The cut law of the entries from the given one on. */
  private BoxedNormal box(Normal law, int from) {
    int to = bounds.length;
    return new BoxedNormal(
        new NormalVector(Arrays.copyOfRange(law.mean(), from, to), law.root(from, to)),
        Arrays.copyOfRange(bounds, from, to));
  }
}
