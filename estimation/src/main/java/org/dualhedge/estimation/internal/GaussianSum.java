package org.dualhedge.estimation.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.numerics.internal.Fit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One scenario's law of the state and the parameters, as weighted {@link Component}s (Alspach and
 * Sorenson 1972). There is only one unless the step bends in a parameter. A wide law is then
 * {@linkplain Splitting split}, and its parts are merged again once they have come together. One
 * thread uses it.
 */
final class GaussianSum {
  /** A component with less weight than this, beside the heaviest, is dropped. */
  private static final double NEGLIGIBLE = 1e-7;

  private final JointPrior prior;
  private final Component[] components;
  private final Component middle;
  private final double[] weights;
  private final double[] logWeights;
  private final Fit[] fits;
  private final Evidence evidence;
  private final Fit fit;
  private final double[] estimate;

  GaussianSum(JointPrior prior, Supplier<Component> parts) {
    this.prior = prior;
    components = Stream.generate(parts).limit(prior.splitting().parts()).toArray(Component[]::new);
    middle = components[components.length / 2];
    weights = new double[components.length];
    logWeights = weights.clone();
    fits = Arrays.stream(components).map(Component::fit).toArray(Fit[]::new);
    evidence = new Evidence(components.length);
    fit = isSingle() ? middle.fit() : new Fit();
    estimate = middle.estimate().clone();
    keepMiddle();
  }

  /** Whether it is never split. */
  boolean isSingle() {
    return components.length == 1;
  }

  private void keepMiddle() {
    Arrays.fill(weights, 0);
    weights[weights.length / 2] = 1;
  }

  /** Goes back to the prior, about the given state. */
  void start(double[] initialState) {
    middle.start(initialState);
    keepMiddle();
  }

  /** Does something to each component that has weight. */
  void forEach(Consumer<Component> action) {
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 0) {
        action.accept(components[k]);
      }
    }
  }

  void set(GaussianSum other) {
    for (int k = 0; k < weights.length; k++) {
      weights[k] = other.weights[k];
      if (weights[k] > 0) {
        components[k].set(other.components[k]);
      }
    }
  }

  /** Mixes each component with its counterpart in another sum, for these weights of the sums. */
  void mix(double ownWeight, GaussianSum other, double otherWeight) {
    for (int k = 0; k < weights.length; k++) {
      double own = ownWeight * weights[k];
      double added = otherWeight * other.weights[k];
      if (added > 0) {
        components[k].mix(own, other.components[k], added);
      }
      weights[k] = (own + added) / (ownWeight + otherWeight);
    }
  }

  /** Merges or splits, ahead of a step. */
  void refine() {
    Splitting splitting = prior.splitting();
    if (isSingle() || !splitting.areTogether(components, weights)) {
      return;
    }
    double total = weights[weights.length / 2];
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 0 && k != weights.length / 2) {
        middle.mix(total, components[k], weights[k]);
        total += weights[k];
      }
    }
    keepMiddle();
    if (splitting.isWide(middle.moments())) {
      Normal whole = middle.moments().copy();
      Arrays.stream(components).forEach(part -> part.set(middle));
      Arrays.setAll(logWeights, k -> components[k].becomePart(k, whole));
      normalise(1);
    }
  }

  /** Predicts the step from time t, and corrects by what is read after it. */
  void advance(int t, double[] control, double[] output) {
    if (isSingle()) {
      middle.advance(t, control, output);
    } else {
      forEach(component -> component.advance(t, control, output));
      reweigh();
    }
  }

  /** Conditions on what is read at time t. */
  void correct(int t, double[] output) {
    forEach(component -> component.correct(t, output));
    if (!isSingle()) {
      reweigh();
    }
  }

  /** Bayes' rule over the components, as far as the likeliest one believes the reading. */
  private void reweigh() {
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] == 0 || !fits[k].isFinite()) {
        fits[k].ruleOut();
      }
    }
    Fit.compare(fits, evidence::set);
    int best = 0;
    for (int k = 0; k < weights.length; k++) {
      logWeights[k] =
          fits[k].isFinite()
              ? Math.log(weights[k]) + evidence.logLikelihood(k)
              : Double.NEGATIVE_INFINITY;
      best = logWeights[k] > logWeights[best] ? k : best;
    }
    fit.set(fits[best]);
    if (fit.isFinite()) {
      // The sum's likelihood is any component's, times its prior over its posterior.
      double logPrior = Math.log(weights[best]);
      fit.scale(logPrior + normalise(components[best].readingWeight()), fit.squaredDistance());
    }
  }

  /**
   * Moves the weights by a share of the way to the log-weights, and gives minus the log of the
   * largest probability among those.
   */
  private double normalise(double share) {
    double largest = Arrays.stream(logWeights).max().orElseThrow();
    double total = 0;
    for (double logWeight : logWeights) {
      total += Math.exp(logWeight - largest);
    }
    double kept = 0;
    for (int k = 0; k < weights.length; k++) {
      double weight = share * Math.exp(logWeights[k] - largest) / total + (1 - share) * weights[k];
      boolean sound = logWeights[k] > Double.NEGATIVE_INFINITY;
      weights[k] = sound && (weight * total >= NEGLIGIBLE || logWeights[k] == largest) ? weight : 0;
      kept += weights[k];
    }
    for (int k = 0; k < weights.length; k++) {
      weights[k] /= kept;
    }
    return Math.log(total);
  }

  /** How well the last readings were foreseen, live. */
  Fit fit() {
    return fit;
  }

  /** The posterior mean of x, which is valid until the next call. */
  double[] estimate() {
    if (isSingle()) {
      return middle.estimate();
    }
    // It is averaged about one component, so that entries on which all agree keep their value.
    double[] base = null;
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 0) {
        double[] own = components[k].estimate();
        for (int i = 0; i < estimate.length; i++) {
          estimate[i] = base == null ? own[i] : estimate[i] + weights[k] * (own[i] - base[i]);
        }
        base = base == null ? own : base;
      }
    }
    return estimate;
  }

  /** A copy of the covariance of x. */
  DMatrixRMaj covariance() {
    return pooled(Component::covariance, Component::estimate, estimate());
  }

  /** A copy of the covariance of x with θ. */
  DMatrixRMaj crossCovariance() {
    return pooled(Component::crossCovariance, own -> own.posterior().mean(), posterior().mean());
  }

  /** The covariance of x with a vector, by the law of total covariance. */
  private DMatrixRMaj pooled(
      Function<Component, DMatrixRMaj> within, Function<Component, double[]> means, double[] mean) {
    double[] state = estimate();
    DMatrixRMaj sum = new DMatrixRMaj(state.length, mean.length);
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 0) {
        CommonOps_DDRM.addEquals(sum, weights[k], within.apply(components[k]));
        double[] x = components[k].estimate();
        double[] other = means.apply(components[k]);
        for (int i = 0; i < state.length; i++) {
          for (int j = 0; j < mean.length; j++) {
            sum.add(i, j, weights[k] * (x[i] - state[i]) * (other[j] - mean[j]));
          }
        }
      }
    }
    return sum;
  }

  ParameterLaw posterior() {
    return ParameterMixture.of(weights, k -> components[k].posterior());
  }

  /** The live weights, which sum to one. */
  double[] weights() {
    return weights;
  }

  Component component(int k) {
    return components[k];
  }
}
