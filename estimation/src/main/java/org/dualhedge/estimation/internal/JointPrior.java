package org.dualhedge.estimation.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.dualhedge.numerics.internal.BoxedNormal;
import org.dualhedge.numerics.internal.NormalVector;

/**
 * The prior of z = [x; {@linkplain ParameterPrior η}]. A uniform law is carried as a flat normal
 * one, and a posterior is cut to its interval whenever it is read. That keeps the posterior exact.
 */
final class JointPrior {
  private final int n;
  private final Normal uncut;
  private final Normal matched;
  private final ParameterPriors priors;
  private final Splitting splitting;
  private final double[] bounds;
  private final boolean cut;

  JointPrior(FilterModel spec, boolean learns) {
    n = spec.initialRoot().numRows;
    priors = spec.parameters();
    splitting = new Splitting(spec, n, learns);
    bounds = new double[n + priors.size()];
    Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    uncut = new Normal(bounds.length, spec.outputs());
    matched = new Normal(bounds.length, spec.outputs());
    boolean bounded = false;
    for (int k = 0; k < priors.size(); k++) {
      bounds[n + k] = priors.get(k).bound();
      bounded |= Double.isFinite(bounds[n + k]);
      uncut.addNoise(source(k, ParameterPrior::uncutDeviation));
      matched.addNoise(source(k, ParameterPrior::deviation));
    }
    uncut.addNoise(0, spec.initialRoot());
    cut = bounded;
  }

  /** One column of the root, for the given deviations. */
  private double[] source(int k, ToDoubleFunction<ParameterPrior> deviation) {
    double[] column = new double[bounds.length];
    for (int i = 0; i < priors.size(); i++) {
      column[n + i] = deviation.applyAsDouble(priors.get(i)) * priors.root().get(i, k);
    }
    return column;
  }

  Splitting splitting() {
    return splitting;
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
    return new ParameterPosterior(priors, box(law, n));
  }

  /** A new normal law with the moments that a law has once it is cut. */
  Normal cut(Normal law, ParameterPosterior posterior) {
    int from = law.isCertain(n) ? n : 0;
    BoxedNormal rest = from == n ? posterior.deviations() : box(law, 0);
    Normal moments = law.copy();
    moments.clear();
    moments.addNoise(from, rest.root());
    System.arraycopy(rest.mean(), 0, moments.mean(), from, bounds.length - from);
    return moments;
  }

  /** The cut law of the entries from the given one on. */
  private BoxedNormal box(Normal law, int from) {
    int to = bounds.length;
    return new BoxedNormal(
        new NormalVector(Arrays.copyOfRange(law.mean(), from, to), law.root(from, to)),
        Arrays.copyOfRange(bounds, from, to));
  }
}
