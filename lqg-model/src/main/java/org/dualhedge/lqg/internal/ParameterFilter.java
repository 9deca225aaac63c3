package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Memory;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.internal.ShownState;
import org.dualhedge.api.internal.Ties;
import org.dualhedge.numerics.internal.BoxedNormal;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.NormalVector;
import org.dualhedge.numerics.internal.Regression;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of the scenario and the parameters. The next state is linear in the parameters,
 *
 * <pre>x⁺ = Ax + Bu + offset + Σₖ (θₖ − θ̄ₖ)(Aₖx + Bₖu + offsetₖ) + noise,</pre>
 *
 * <p>so each scenario keeps a Bayesian regression, and is weighed by how well that foresaw the
 * step. A uniform law is a flat normal one, which is cut to its interval whenever it is read.
 */
public final class ParameterFilter implements Learner {
  private final LqgModel model;
  private final BeliefModel rule;
  private final double[] scales;
  private final double[] bounds;
  private final NormalVector prior;
  private final Belief belief;
  private final Evidence evidence;
  private final double[] state;
  private final double[] prediction;
  private final double[][] regressors;

  /** For each scenario, the uncut law of θ − θ̄. */
  private final NormalVector[] regressions;

  /** The same once cut; null until it is asked for. */
  private final @Nullable ParameterPosterior[] posteriors;

  private final IdentityHashMap<Gaussian, Regression> ofNoises = new IdentityHashMap<>();
  private @Nullable Noises latestNoises;

  /** A filter that has started from the belief, which it keeps, and the state. */
  public ParameterFilter(LqgModel model, BeliefModel rule, Belief belief, double[] state) {
    this.model = model;
    this.rule = rule;
    this.belief = belief;
    this.state = state.clone();
    scales = model.parameters().stream().mapToDouble(ParameterPrior::uncutDeviation).toArray();
    bounds = model.parameters().stream().mapToDouble(ParameterPrior::bound).toArray();
    prior = new NormalVector(scales);
    evidence = new Evidence(belief.size());
    prediction = new double[state.length];
    regressors = new double[scales.length][state.length];
    regressions = Stream.generate(prior::copy).limit(belief.size()).toArray(NormalVector[]::new);
    posteriors = new ParameterPosterior[belief.size()];
  }

  @Override
  public void start(Belief belief, double[] state) {
    this.belief.set(belief);
    for (NormalVector regression : regressions) {
      regression.set(prior);
    }
    Arrays.fill(posteriors, null);
    System.arraycopy(state, 0, this.state, 0, this.state.length);
  }

  @Override
  public void observe(int t, double[] control, double[] observation) {
    if (rule.learns()) {
      Stage stage = model.stage(t);
      for (int i = 0; i < regressions.length; i++) {
        learn(stage, i, control, observation);
      }
      Ties.restore(belief, evidence);
      rule.update(belief, evidence);
    }
    System.arraycopy(observation, 0, state, 0, state.length);
  }

  private void learn(Stage stage, int scenario, double[] control, double[] observation) {
    int plant = model.candidate(scenario);
    stage.dynamics().get(plant).predict(state, control, prediction);
    List<Dynamics> effects = stage.effects().ofScenarios().get(plant);
    for (int k = 0; k < regressors.length; k++) {
      effects.get(k).predict(state, control, regressors[k]);
    }
    double massBefore = logMass(scenario);
    Regression.Fit fit =
        regression(stage.noises(), plant)
            .update(regressions[scenario], scales, regressors, prediction, observation);
    posteriors[scenario] = null;
    if (!Double.isFinite(fit.logJacobian())
        || !Arrays.stream(regressions[scenario].mean()).allMatch(Double::isFinite)) {
      throw new NumericalFailureException(
          "the posterior of the parameters has grown past the range of floating point");
    }
    evidence.set(
        scenario,
        fit.dimension(),
        fit.squaredDistance(),
        fit.logJacobian() + logMass(scenario) - massBefore);
  }

  /**
   * What the intervals add to a scenario's log-likelihood so far, where there are scenarios to
   * compare.
   */
  private double logMass(int scenario) {
    return regressions.length == 1 ? 0 : posterior(scenario).logMass();
  }

  private Regression regression(Noises noises, int scenario) {
    if (!noises.equals(latestNoises)) {
      ofNoises.clear();
      latestNoises = noises;
    }
    return ofNoises.computeIfAbsent(noises.laws().get(scenario), Regression::new);
  }

  private ParameterPosterior posterior(int scenario) {
    ParameterPosterior posterior = posteriors[scenario];
    if (posterior == null) {
      posterior =
          new ParameterPosterior(
              model.parameters(), new BoxedNormal(regressions[scenario], bounds));
      posteriors[scenario] = posterior;
    }
    return posterior;
  }

  @Override
  public Belief belief() {
    return belief;
  }

  @Override
  public double[] estimate() {
    return state;
  }

  @Override
  public Optional<ParameterLaw> parameters() {
    List<ParameterLaw> all =
        IntStream.range(0, regressions.length).<ParameterLaw>mapToObj(this::posterior).toList();
    return Optional.of(all.size() == 1 ? all.get(0) : new ParameterMixture(belief.copy(), all));
  }

  @Override
  public Optional<ParameterLaw> parameters(int scenario) {
    return Optional.of(posterior(scenario));
  }

  @Override
  public void set(InformationState other) {
    if (ShownState.source(other) instanceof ParameterFilter filter) {
      belief.set(filter.belief);
      System.arraycopy(filter.state, 0, state, 0, state.length);
      for (int i = 0; i < regressions.length; i++) {
        regressions[i].set(filter.regressions[i]);
        posteriors[i] = filter.posteriors[i];
      }
    } else {
      restore(other.save());
    }
  }

  @Override
  public double[] save() {
    return memory().save();
  }

  @Override
  public void restore(double[] saved) {
    memory().restore(saved);
    Arrays.fill(posteriors, null);
  }

  private Memory memory() {
    return belief
        .memory()
        .and(Memory.of(state))
        .and(
            Memory.of(
                Arrays.stream(regressions)
                    .flatMap(own -> Stream.of(own.mean(), own.root().data))
                    .toArray(double[][]::new)));
  }
}
