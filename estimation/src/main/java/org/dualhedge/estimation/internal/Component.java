package org.dualhedge.estimation.internal;

import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.internal.Readings;
import org.dualhedge.numerics.internal.Fit;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * One scenario's normal law of z = [x; θ − θ̄], where θ̄ is the prior mean, with the steps of an
 * extended Kalman filter. One thread uses it.
 */
public final class Component {
  /**
   * To follow exact sensors, the state gets a deviation this far below any noise in the others. Its
   * square, which is what they then move the estimate by, is round-off, and it is not itself.
   */
  private static final double SLIGHT = 1e-6;

  private final StageModel model;
  private final FilterModel spec;
  private final BeliefModel rule;
  private final JointPrior prior;
  private final int scenario;
  private final int n;
  private final int size;
  private final boolean hasSensors;
  private final boolean discounts;
  private final Normal law;
  private final Normal predicted;
  private final Normal slight;
  private final Correction correction;
  private final Fit fit = new Fit();
  private final Fit ignored = new Fit();
  private final double[] state;
  private final double[] values;
  private final double[] centre;
  private final double[] next;
  private final double[] reading;
  private final double[] predictions;
  private final @Nullable GainCache cache;

  /** The noise of the last step, which is that of the readings where the state is seen exactly. */
  private DMatrixRMaj stepNoise;

  /** The weight of the exact reading from which the next step starts. */
  private double trust = 1;

  /** Null until it is asked for. */
  private @Nullable ParameterPosterior posterior;

  /** A Kalman filter for one scenario, which has started at zero. */
  public Component(FilterModel spec, int scenario) {
    this(spec, new JointPrior(spec), scenario, BeliefModel.BAYES, null);
  }

  /** The same under a rule, with the gains that recur, if any do. */
  Component(
      FilterModel spec,
      JointPrior prior,
      int scenario,
      BeliefModel rule,
      @Nullable GainCache gains) {
    this.spec = spec;
    this.prior = prior;
    this.rule = rule;
    this.scenario = scenario;
    model = spec.stageModels().apply(scenario);
    n = model.stateSize();
    size = n + spec.parameters().size();
    hasSensors = spec.outputs() > 0;
    discounts = rule.readingWeight(1, Double.MAX_VALUE) < 1;
    law = new Normal(size, spec.outputs());
    predicted = new Normal(size, spec.outputs());
    slight = new Normal(size, spec.outputs());
    correction = newCorrection();
    state = new double[n];
    values = new double[size - n];
    centre = new double[size];
    next = new double[n];
    reading = new double[spec.outputs()];
    predictions = new double[hasSensors ? reading.length : n];
    stepNoise = spec.initialRoot();
    cache = size == n && !discounts ? gains : null;
    start(state);
  }

  private Correction newCorrection() {
    return hasSensors
        ? new Correction(size, spec.outputs(), size + spec.outputs())
        : new Correction(0, n, size);
  }

  /** Goes back to the prior, about the given state. */
  void start(double[] initialState) {
    law.set(prior.uncut());
    System.arraycopy(initialState, 0, law.mean(), 0, n);
    revised(1);
  }

  /** Draws θ again from its prior. */
  void redraw() {
    law.replace(n, size, prior.matched());
    revised(trust);
  }

  void set(Component other) {
    law.set(other.law);
    trust = other.trust;
    posterior = other.posterior;
  }

  /** Takes the moments of the mixture of itself and another, with these weights. */
  void mix(double ownWeight, Component other, double otherWeight) {
    law.mix(ownWeight, other.law, otherWeight);
    double share = otherWeight / (ownWeight + otherWeight);
    revised(share == 1 ? other.trust : trust + share * (other.trust - trust));
  }

  /** Follows a change of the {@link #law}. */
  void revised(double newTrust) {
    trust = newTrust;
    posterior = null;
  }

  /** Predicts the step from time t, and corrects by what is read after it. */
  public void advance(int t, double[] control, double[] output) {
    if (cache == null || !cache.covers(t) || Readings.hasGap(output)) {
      predict(t, control);
      correct(t + 1, output);
      return;
    }
    GainCache.Step known = cache.find(t, scenario, law);
    if (known == null) {
      Normal before = law.copy();
      Correction gains = newCorrection();
      predict(t, control);
      findGains(law, gains, t + 1, output);
      known = new GainCache.Step(before, law.copy(), gains);
      cache.put(t, scenario, known);
    } else {
      model.step(t, estimate(), control, next);
      System.arraycopy(next, 0, law.mean(), 0, n);
      law.setRoot(known.after());
    }
    moveMean(known.correction(), t + 1, output);
    checkFit();
  }

  /** Takes the law through the step from time t, which is linearised at the posterior mean. */
  void predict(int t, double[] control) {
    double[] x = estimate();
    double[] mean = law.mean();
    if (size > n) {
      for (int k = 0; k < values.length; k++) {
        values[k] = spec.parameters().get(k).mean() + (prior.isCut() ? centre : mean)[n + k];
      }
      model.setParameters(values);
    }
    model.step(t, x, control, next);
    DMatrixRMaj a = law.isCertain(n) ? null : model.stepJacobian(t, x, control);
    DMatrixRMaj j = size == n ? null : model.parameterJacobian(t, x, control);
    stepNoise = model.noiseRoot(t, x, control);
    if (prior.isCut()) {
      // The law that is carried is the uncut one, whose mean lies elsewhere.
      for (int k = 0; k < size; k++) {
        centre[k] = mean[k] - centre[k];
      }
      for (int i = 0; i < n; i++) {
        next[i] += Normal.rowTimes(a, i, n, centre, 0) + Normal.rowTimes(j, i, size - n, centre, n);
      }
    }
    System.arraycopy(next, 0, mean, 0, n);
    boolean singular = Correction.isSingular(stepNoise);
    if (singular) {
      law.noteScales();
    }
    law.map(0, n, n, a, j, singular);
    if (singular) {
      law.fixCancelled();
    }
    law.addNoise(0, stepNoise);
  }

  /** Conditions on what is read at time t, in which NaN is a missing reading. */
  public void correct(int t, double[] output) {
    if (discounts) {
      predicted.set(law);
    }
    double logMass = prior.isCut() ? posterior().logMass() : 0;
    boolean exact = findGains(law, correction, t, output);
    moveMean(correction, t, output);
    posterior = null;
    if (checkFit() && prior.isCut()) {
      // The flat law finds nothing surprising, so the box's loss of mass counts as distance.
      double gain = posterior().logMass() - logMass;
      fit.scale(gain, Math.max(0, fit.squaredDistance() - 2 * gain));
    }
    if (size > n && !rule.learns()) {
      law.replace(n, size, prior.uncut());
      posterior = null;
    } else if (discounts && fit.dimension() > 0 && (size > n || !exact)) {
      discount(exact);
    }
  }

  /** Conditions a root on the readings, and tells whether none of the sensors has noise. */
  private boolean findGains(Normal of, Correction by, int t, double[] output) {
    System.arraycopy(of.mean(), 0, state, 0, n);
    DMatrixRMaj noise = hasSensors ? model.sensorNoiseRoot(t, state) : stepNoise;
    boolean singular = Correction.isSingular(noise);
    if (singular) {
      of.noteScales();
    }
    if (hasSensors) {
      of.map(size, reading.length, n, model.sensorJacobian(t, state), null, singular);
      of.addNoise(size, noise);
    }
    by.findGains(of, noise, singular ? model.supportError(t) : 0, output);
    return !hasSensors || noise.numCols == 0;
  }

  private void moveMean(Correction by, int t, double[] output) {
    boolean contradicted = by.apply(withReadings(law.mean(), t), output, predictions, fit);
    if (!hasSensors) {
      Readings.overwrite(law.mean(), output, n);
    } else if (contradicted) {
      followExactSensors(t, output);
    }
  }

  /** Writes the predicted readings below a mean. */
  private double[] withReadings(double[] mean, int t) {
    if (hasSensors) {
      System.arraycopy(mean, 0, state, 0, n);
      model.read(t, state, reading);
      System.arraycopy(reading, 0, mean, size, reading.length);
    }
    return mean;
  }

  /** Takes the shortest step that makes the estimate agree with the readings without noise. */
  private void followExactSensors(int t, double[] output) {
    DMatrixRMaj c = model.sensorJacobian(t, state);
    DMatrixRMaj d = model.sensorNoiseRoot(t, state);
    double deviation = Double.POSITIVE_INFINITY;
    for (int k = 0; k < reading.length; k++) {
      double noise = Normal.rowTimes(d, k, d.numCols, d.data, k * d.numCols);
      double ratio = Math.sqrt(noise / Normal.rowTimes(c, k, n, c.data, k * n));
      deviation = noise > 0 ? Math.min(deviation, SLIGHT * ratio) : deviation;
    }
    slight.set(law);
    slight.clear();
    for (int i = 0; i < n; i++) {
      slight.addNoise(i, Double.isFinite(deviation) ? deviation : 1);
    }
    findGains(slight, correction, t, output);
    correction.apply(withReadings(slight.mean(), t), output, predictions, ignored);
    System.arraycopy(slight.mean(), 0, law.mean(), 0, n);
  }

  /** The filter of a wrong scenario can overflow, which rules out that scenario alone. */
  private boolean checkFit() {
    boolean finite = fit.isFinite();
    for (int i = 0; i < size; i++) {
      finite &= Double.isFinite(law.mean()[i]);
    }
    if (!finite) {
      fit.ruleOut();
    }
    return finite;
  }

  /**
   * Mixes the corrected law with the predicted one by the reading's weight, as probabilistic data
   * association does (Bar-Shalom and Tse 1975). The state keeps an exact reading all the same. The
   * next step then starts from a suspect value, which has great leverage, so it weighs no more.
   */
  private void discount(boolean exact) {
    double own = rule.readingWeight(fit.dimension(), fit.squaredDistance());
    double weight = Math.min(own, trust);
    if (weight < 1) {
      if (exact) {
        predicted.replace(0, n, law);
      }
      law.mix(weight, predicted, 1 - weight);
      posterior = null;
    }
    trust = exact ? own : 1;
  }

  /** The posterior mean of x, which is valid until the next call. */
  double[] estimate() {
    if (prior.isCut()) {
      prior.cutMean(law, posterior(), centre);
    }
    System.arraycopy(prior.isCut() ? centre : law.mean(), 0, state, 0, n);
    return state;
  }

  /** A copy of the covariance of x. */
  DMatrixRMaj covariance() {
    return prior.isCut() && !law.isCertain(n) ? prior.cutCovariance(law) : law.covariance(n);
  }

  /** A copy of a square root of the covariance of x, where no prior is uniform. */
  public DMatrixRMaj root() {
    return law.root(0, n);
  }

  ParameterPosterior posterior() {
    if (posterior == null) {
      posterior = prior.posterior(law);
    }
    return posterior;
  }

  /** How well the last readings were foreseen, live. */
  Fit fit() {
    return fit;
  }

  /** The live law, before it is cut to the intervals of uniform priors. */
  Normal law() {
    return law;
  }

  double trust() {
    return trust;
  }
}
