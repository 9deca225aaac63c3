package org.dualhedge.estimation.internal;

import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Problem;
import org.dualhedge.api.internal.Readings;
import org.dualhedge.api.internal.RuleLearner;
import org.dualhedge.api.internal.ShownState;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The special case of the {@link MixtureFilter} without sensors or parameters. While the whole
 * state is seen, all components are one point, and the plant's own likelihoods weigh the scenarios.
 * The general filter takes over from a missing reading until the state is whole again.
 */
final class ExactStateFilter implements Learner {
  private final Problem problem;
  private final FilterModel spec;
  private final BeliefModel rule;

  /** It holds the belief and the estimate at all times. */
  private final RuleLearner point;

  /** Null until a reading has been missing. */
  private @Nullable MixtureFilter general;

  private boolean inGap;
  private boolean generalLearntLast;

  ExactStateFilter(Problem problem, FilterModel spec, BeliefModel rule) {
    this.problem = problem;
    this.spec = spec;
    this.rule = rule;
    point = new RuleLearner(problem, rule);
  }

  private MixtureFilter general() {
    if (general == null) {
      general = new MixtureFilter(problem, spec, rule);
    }
    return general;
  }

  /** Takes the belief and the estimate from the general filter. */
  private void adopt(boolean gap) {
    point.set(general());
    inGap = gap;
    generalLearntLast = true;
  }

  @Override
  public void start(Belief belief, double[] state) {
    if (Readings.hasGap(state)) {
      general().start(belief, state);
      adopt(false);
    } else {
      point.start(belief, state);
      inGap = false;
      generalLearntLast = false;
    }
  }

  @Override
  public void observe(int t, double[] control, double[] observation) {
    boolean gap = Readings.hasGap(observation);
    if (gap || inGap) {
      if (!inGap) {
        general().start(point.belief(), point.estimate());
      }
      general().observe(t, control, observation);
      adopt(gap);
    } else {
      point.observe(t, control, observation);
      generalLearntLast = false;
    }
  }

  @Override
  public void resume(int t, long steps, double[] state, double[] output) {
    if (!inGap) {
      general().start(point.belief(), point.estimate());
    }
    general().resume(t, steps, state, output);
    adopt(Readings.hasGap(state));
  }

  @Override
  public Belief belief() {
    return point.belief();
  }

  @Override
  public double[] estimate() {
    return point.estimate();
  }

  @Override
  public double[] estimate(int scenario) {
    return inGap ? general().estimate(scenario) : point.estimate();
  }

  @Override
  public DMatrixRMaj covariance(int scenario) {
    return inGap ? general().covariance(scenario) : point.covariance(scenario);
  }

  @Override
  public boolean skipsMissingStates() {
    return true;
  }

  @Override
  public boolean isSurprised() {
    return generalLearntLast ? general().isSurprised() : point.isSurprised();
  }

  @Override
  public void set(InformationState other) {
    if (ShownState.source(other) instanceof ExactStateFilter filter && filter.inGap) {
      general().set(filter.general());
      adopt(true);
    } else {
      start(other.belief(), other.estimate());
    }
  }

  @Override
  public double[] save() {
    return inGap ? general().save() : point.save();
  }

  @Override
  public void restore(double[] saved) {
    if (SavedFilter.isCurrent(saved)) {
      general().restore(saved);
      adopt(true);
    } else {
      point.restore(saved);
      start(point.belief(), point.estimate());
    }
  }
}
