package org.dualhedge.estimation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.internal.BeliefUpdate;
import org.dualhedge.api.internal.Readings;
import org.dualhedge.api.internal.ShortVectors;
import org.dualhedge.api.internal.ShownState;
import org.dualhedge.numerics.internal.Fit;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of the scenario, the state and the parameters: a {@link GaussianSum} for each
 * scenario, weighed by how well it foresaw each reading. Under transitions it is the
 * interacting-multiple-model filter (Blom and Bar-Shalom 1988): when the scenario moves on, each
 * component restarts from the mixture of those that lead to it.
 *
 * <p>Scenario s[t] governs the step to t + 1, and s[t+1] the reading there. So where the sensors
 * differ, the components are mixed before the reading. Where all are alike, the reading tells only
 * of s[t], and they are mixed after it.
 *
 * <p>A scenario whose weight is exactly zero is not filtered, and shows the likeliest one's law.
 */
final class MixtureFilter implements Learner {
  /** A longer gap counts as this many transitions, which bounds its time. */
  private static final int MOST_MIXINGS = 100_000;

  private final FilterModel spec;
  private final @Nullable ScenarioChain chain;
  private final double redrawChance;
  private final boolean drifts;
  private final double[] initialState;
  private final double[] estimate;
  private final Belief belief;
  private final Belief origins;
  private final BeliefUpdate update;
  private final GaussianSum[] components;

  /** Each component's branch in which θ is drawn again at this step; none if it never is. */
  private final GaussianSum[] redrawn;

  /** Room for the components while they are mixed; none without transitions. */
  private final GaussianSum[] mixed;

  private final Fit[] fits;
  private final Fit[] branches = new Fit[2];
  private final Evidence ofBranches = new Evidence(2);

  MixtureFilter(Problem problem, FilterModel spec, BeliefModel rule) {
    this.spec = spec;
    chain = problem.transitions().orElse(null);
    redrawChance = spec.parameters().isEmpty() ? 0 : rule.redrawChance();
    initialState = problem.initialState();
    estimate = new double[initialState.length];
    belief = Belief.priorOf(problem);
    origins = belief.copy();
    int count = belief.size();
    update = new BeliefUpdate(rule, belief);
    components = new GaussianSum[count];
    redrawn = new GaussianSum[redrawChance > 0 ? count : 0];
    mixed = new GaussianSum[chain == null ? 0 : count];
    JointPrior prior = new JointPrior(spec, rule.learns());
    drifts = spec.parameters().drifts() && rule.learns();
    // Mixing makes the covariances depend on the readings.
    GainCache gains = chain == null ? spec.gains() : null;
    for (GaussianSum[] bank : List.of(components, redrawn, mixed)) {
      Arrays.setAll(
          bank, i -> new GaussianSum(prior, () -> new Component(spec, prior, i, rule, gains)));
    }
    fits = new Fit[count];
    Arrays.setAll(fits, i -> components[i].fit());
    start(belief, initialState);
  }

  @Override
  public void start(Belief belief, double[] state) {
    this.belief.set(belief);
    System.arraycopy(initialState, 0, estimate, 0, estimate.length);
    Readings.overwrite(estimate, state, estimate.length);
    for (GaussianSum component : components) {
      component.start(estimate);
    }
    update.forget();
  }

  @Override
  public void observeFirst(double[] output) {
    correct(components, 0, output);
    weigh();
    combine();
  }

  @Override
  public void observe(int t, double[] control, double[] output) {
    if (!components[0].isSingle()) {
      forEachPossible(components, GaussianSum::refine);
    }
    for (int i = 0; i < redrawn.length; i++) {
      redrawn[i].set(components[i]);
      redrawn[i].forEach(Component::redraw);
    }
    if (chain != null && !spec.sharesSensors().test(t + 1)) {
      predictAndMix(components, chain, t, control);
      predictAndMix(redrawn, chain, t, control);
      chain.predict(belief);
      correct(components, t + 1, output);
      correct(redrawn, t + 1, output);
      mergeBranches();
      weigh();
    } else {
      advance(components, t, control, output);
      advance(redrawn, t, control, output);
      mergeBranches();
      weigh();
      if (chain != null) {
        mix(components, chain);
        chain.predict(belief);
      }
    }
    drift(1);
    combine();
  }

  /** The first readings after a gap are of a vague state, so they do not weigh the scenarios. */
  @Override
  public void resume(int t, long steps, double[] state, double[] output) {
    for (long step = 0; chain != null && step < Math.min(steps, MOST_MIXINGS); step++) {
      mix(components, chain);
      chain.predict(belief);
    }
    drift(steps);
    forEachPossible(components, sum -> sum.forEach(part -> part.forgetState(state)));
    if (output.length > 0) {
      forEachPossible(components, sum -> sum.forEach(part -> part.correct(t, output)));
    }
    update.forget();
    combine();
  }

  private void drift(long steps) {
    if (drifts) {
      forEachPossible(components, sum -> sum.forEach(part -> part.drift(steps)));
    }
  }

  private void forEachPossible(GaussianSum[] bank, Consumer<GaussianSum> action) {
    for (int i = 0; i < bank.length; i++) {
      if (isPossible(i)) {
        action.accept(bank[i]);
      }
    }
  }

  private boolean isPossible(int scenario) {
    return belief.logWeight(scenario) > Double.NEGATIVE_INFINITY;
  }

  private void advance(GaussianSum[] bank, int t, double[] control, double[] output) {
    for (int i = 0; i < bank.length; i++) {
      if (isPossible(i)) {
        bank[i].advance(t, control, output);
      }
    }
  }

  private void predictAndMix(GaussianSum[] bank, ScenarioChain by, int t, double[] control) {
    forEachPossible(bank, sum -> sum.forEach(part -> part.predict(t, control)));
    mix(bank, by);
  }

  private void correct(GaussianSum[] bank, int t, double[] output) {
    forEachPossible(bank, sum -> sum.correct(t, output));
  }

  /** Gives component j the moments of the mixture with weights pᵢπᵢⱼ. */
  private void mix(GaussianSum[] bank, ScenarioChain by) {
    for (int to = 0; to < bank.length; to++) {
      double total = 0;
      boolean reached = findOrigins(by, to);
      for (int from = 0; reached && from < bank.length; from++) {
        double weight = origins.probability(from);
        if (weight > 0) {
          mixed[to].mix(total, bank[from], weight);
          total += weight;
        }
      }
    }
    for (int to = 0; to < bank.length; to++) {
      bank[to].set(mixed[to]);
    }
  }

  /** Finds the law of the scenario that came before the given one, if any leads there. */
  private boolean findOrigins(ScenarioChain by, int to) {
    for (int i = 0; i < belief.size(); i++) {
      if (isPossible(i) && by.probability(i, to) > 0) {
        origins.setLogWeights(from -> belief.logWeight(from) + Math.log(by.probability(from, to)));
        return true;
      }
    }
    return false;
  }

  /** Mixes each component with its redrawn branch, by their posterior probabilities. */
  private void mergeBranches() {
    for (int i = 0; i < redrawn.length; i++) {
      branches[0] = fits[i];
      branches[1] = redrawn[i].fit();
      Fit.compare(branches, ofBranches::set);
      double logOdds =
          Math.log(redrawChance / (1 - redrawChance))
              + (ofBranches.logLikelihood(1) - ofBranches.logLikelihood(0));
      if (isPossible(i) && !Double.isNaN(logOdds)) {
        double kept = 1 / (1 + Math.exp(logOdds));
        double drawn = 1 / (1 + Math.exp(-logOdds));
        components[i].mix(kept, redrawn[i], drawn);
        // The mixture's likelihood is either branch's, times its prior over its posterior.
        fits[i].set(branches[drawn > kept ? 1 : 0]);
        double ratio = drawn > kept ? redrawChance / drawn : (1 - redrawChance) / kept;
        fits[i].scale(Math.log(ratio), fits[i].squaredDistance());
      }
    }
  }

  /** Updates the belief. If it keeps a scenario that has no law, that takes a sound one's. */
  private void weigh() {
    int sound = -1;
    for (int i = 0; i < fits.length; i++) {
      if (!isPossible(i)) {
        fits[i].ruleOut();
      } else if (fits[i].isFinite()
          && (sound < 0 || belief.logWeight(i) > belief.logWeight(sound))) {
        sound = i;
      }
    }
    if (sound < 0) {
      throw new NumericalFailureException(
          "no scenario gives the observation a finite likelihood; the posterior has grown past the"
              + " range of floating point");
    }
    Fit.compare(fits, update.evidence()::set);
    update.apply(belief);
    for (int i = 0; i < fits.length; i++) {
      if (isPossible(i) && !fits[i].isFinite()) {
        components[i].set(components[sound]);
      }
    }
  }

  /** Averages the estimates about the likeliest, so that equal ones keep their value. */
  private void combine() {
    int likeliest = belief.likeliest();
    double[] base = components[likeliest].estimate();
    ShortVectors.copy(base, estimate);
    for (int i = 0; i < components.length; i++) {
      double probability = belief.probability(i);
      if (i != likeliest && probability > 0) {
        double[] own = components[i].estimate();
        for (int j = 0; j < estimate.length; j++) {
          estimate[j] += probability * (own[j] - base[j]);
        }
      }
    }
  }

  private GaussianSum component(int scenario) {
    return components[isPossible(scenario) ? scenario : belief.likeliest()];
  }

  @Override
  public Belief belief() {
    return belief;
  }

  @Override
  public double[] estimate() {
    return estimate;
  }

  @Override
  public double[] estimate(int scenario) {
    return component(scenario).estimate();
  }

  @Override
  public DMatrixRMaj covariance(int scenario) {
    return component(scenario).covariance();
  }

  @Override
  public Optional<ParameterLaw> parameters() {
    return spec.parameters().isEmpty()
        ? Optional.empty()
        : Optional.of(ParameterMixture.of(belief.probabilities(), i -> components[i].posterior()));
  }

  @Override
  public DMatrixRMaj crossCovariance(int scenario) {
    return spec.parameters().isEmpty()
        ? Learner.super.crossCovariance(scenario)
        : component(scenario).crossCovariance();
  }

  @Override
  public Optional<ParameterLaw> parameters(int scenario) {
    return spec.parameters().isEmpty()
        ? Optional.empty()
        : Optional.of(component(scenario).posterior());
  }

  @Override
  public boolean skipsMissingStates() {
    return true;
  }

  @Override
  public boolean isSurprised() {
    return update.isSurprising();
  }

  @Override
  public void set(InformationState other) {
    if (ShownState.source(other) instanceof MixtureFilter filter) {
      belief.set(filter.belief);
      System.arraycopy(filter.estimate, 0, estimate, 0, estimate.length);
      for (int i = 0; i < components.length; i++) {
        if (isPossible(i)) {
          components[i].set(filter.components[i]);
        }
      }
      update.forget();
    } else {
      restore(other.save());
    }
  }

  @Override
  public double[] save() {
    return SavedFilter.write(
        belief, IntStream.range(0, components.length).mapToObj(this::component).toList());
  }

  @Override
  public void restore(double[] saved) {
    SavedFilter.read(
        SavedFilter.isCurrent(saved) ? saved : EarlierLayouts.migrate(saved, spec, belief.size()),
        belief,
        components);
    update.forget();
    combine();
  }
}
