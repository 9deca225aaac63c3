package org.dualhedge.estimation.internal;

import java.util.Arrays;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.internal.Readings;
import org.dualhedge.api.internal.ShortVectors;
import org.dualhedge.numerics.internal.Fit;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A normal law of z = [x; {@linkplain ParameterPrior η}] in one scenario, with the steps of a
 * Kalman filter on a {@link Linearisation}. One thread uses it.
 */
public final class Component {
  /** Bounds the time of a step. Where the linearisations settle, a few are enough. */
  private static final int MOST_PASSES = 10;

  /** A reading that leaves more than this share of a deviation calls for no further pass. */
  private static final double NARROWED = 0.7;

  /** How many times its own size and noise an entry of the state may be after a gap. */
  private static final double VAGUE = 1e3;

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
  private final Linearisation step;
  private final Correction correction;
  private final Fit fit = new Fit();
  private final Fit ignored = new Fit();
  private final double[] state;

  private final double[] next;
  private final double[] reading;
  private final double[] predictions;
  private final @Nullable GainCache cache;

  /** The noise of the last step, which is that of the readings where the state is seen exactly. */
  private DMatrixRMaj stepNoise;

  /** The weight of the exact reading from which the next step starts. */
  private double trust = 1;

  /** How far the last reading was believed. */
  private double readingWeight = 1;

  // Null until they are asked for, and never changed.
  private @Nullable ParameterPosterior posterior;
  private @Nullable Normal cut;

  /** A Kalman filter for one scenario, which has started at zero. */
  public Component(FilterModel spec, int scenario) {
    this(spec, new JointPrior(spec, true), scenario, BeliefModel.BAYES, null);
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
    step = new Linearisation(model, spec.parameters());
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

  /** Lets θ drift for that many steps. */
  void drift(long steps) {
    for (int k = 0; k < size - n; k++) {
      if (spec.parameters().get(k).drift() > 0) {
        law.addNoise(n + k, spec.parameters().get(k).drift() * Math.sqrt((double) steps));
      }
    }
    law.compress();
    revised(trust);
  }

  /** Forgets the state, but for the entries of the given one that are not NaN. */
  void forgetState(double[] given) {
    Normal before = moments().copy();
    double[] noise = Roots.deviations(stepNoise);
    for (int i = 0; i < n; i++) {
      law.fix(i);
      law.mean()[i] = Double.isNaN(given[i]) ? before.mean()[i] : given[i];
      if (Double.isNaN(given[i])) {
        double scale = Math.abs(before.mean()[i]) + prior.uncut().deviation(i) + noise[i];
        law.addNoise(i, Math.max(before.deviation(i), VAGUE * (scale > 0 ? scale : 1)));
      }
    }
    law.compress();
    revised(1);
  }

  /** Becomes one part of the law that it holds, and gives the log of that part's weight. */
  double becomePart(int part, Normal whole) {
    double logWeight = prior.splitting().narrow(law, part, whole);
    revised(trust);
    return logWeight + (prior.isCut() ? posterior().logMass() : 0);
  }

  void set(Component other) {
    law.set(other.law);
    trust = other.trust;
    posterior = other.posterior;
    cut = other.cut;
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
    cut = null;
  }

  /** Predicts the step from time t, and corrects by what is read after it. */
  public void advance(int t, double[] control, double[] output) {
    if (!spec.curvature().parameters().isEmpty()) {
      advanceIteratively(t, control, output);
      return;
    }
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
      for (int i = 0; i < n; i++) {
        law.mean()[i] = next[i];
      }
    }
    law.borrowRoot(known.after());
    moveMean(known.correction(), t + 1, output);
    checkFit();
  }

  /**
   * A sharp reading leaves θ far from where the step was linearised. So the step is taken again,
   * linearised over θ's posterior (García-Fernández, Svensson, Morelande and Särkkä 2015).
   */
  private void advanceIteratively(int t, double[] control, double[] output) {
    Normal before = law.copy();
    Normal about = moments().copy();
    double trustBefore = trust;
    for (int pass = 1; ; pass++) {
      stepNoise = step.overLaw(t, control, about, law);
      correct(t + 1, output);
      if (pass == MOST_PASSES || !fit.isFinite() || agrees(about, moments())) {
        return;
      }
      about.replace(n, size, moments());
      law.set(before);
      revised(trustBefore);
    }
  }

  private boolean agrees(Normal about, Normal found) {
    for (int k : spec.curvature().parameters()) {
      double width = about.deviation(n + k);
      if (Math.abs(found.mean()[n + k] - about.mean()[n + k]) > width
          || found.deviation(n + k) < NARROWED * width) {
        return false;
      }
    }
    return true;
  }

  /** Takes the law through the step from time t. */
  void predict(int t, double[] control) {
    Curvature curvature = spec.curvature();
    stepNoise =
        !curvature.parameters().isEmpty() || (curvature.bilinear() && !law.isCertain(n))
            ? step.overLaw(t, control, moments(), law)
            : step.alongTangent(t, control, moments().mean(), law);
    cut = null;
  }

  /** Conditions on what is read at time t, in which NaN is a missing reading. */
  public void correct(int t, double[] output) {
    if (discounts) {
      predicted.set(law);
    }
    double logMass = prior.isCut() ? posterior().logMass() : 0;
    boolean exact = findGains(law, correction, t, output);
    moveMean(correction, t, output);
    revised(trust);
    readingWeight = 1;
    if (checkFit() && prior.isCut()) {
      // The flat law finds nothing surprising, so the box's loss of mass counts as distance.
      double gain = posterior().logMass() - logMass;
      fit.scale(gain, Math.max(0, fit.squaredDistance() - 2 * gain));
    }
    if (size > n && !rule.learns()) {
      law.replace(n, size, prior.uncut());
      revised(trust);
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
      ShortVectors.copy(mean, state);
      model.read(t, state, reading);
      for (int k = 0; k < reading.length; k++) {
        mean[size + k] = reading[k];
      }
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
    readingWeight = Math.min(own, trust);
    if (readingWeight < 1) {
      if (exact) {
        predicted.replace(0, n, law);
      }
      law.mix(readingWeight, predicted, 1 - readingWeight);
    }
    revised(exact ? own : 1);
  }

  /** The live normal law with the posterior's moments. It is not to be changed. */
  Normal moments() {
    if (cut == null && prior.isCut()) {
      cut = prior.cut(law, posterior());
    }
    return cut == null ? law : cut;
  }

  /** The posterior mean of x, which is valid until the next call. */
  double[] estimate() {
    ShortVectors.copy(moments().mean(), state);
    return state;
  }

  /** A copy of the covariance of x. */
  DMatrixRMaj covariance() {
    return moments().covariance(n);
  }

  /** A copy of the covariance of x with θ, by Stein's lemma. */
  DMatrixRMaj crossCovariance() {
    DMatrixRMaj cross = CommonOps_DDRM.extract(moments().covariance(size), 0, n, n, size);
    double[] slopes = posterior().mean();
    Arrays.setAll(slopes, k -> spec.parameters().get(k).slope(slopes[k]));
    CommonOps_DDRM.multCols(cross, slopes);
    return cross;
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

  double readingWeight() {
    return readingWeight;
  }

  double trust() {
    return trust;
  }
}
