package org.dualhedge.internal.simulation;

import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Problem;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The two learners of an episode: the exact one over the truth's scenarios, whose posterior weighs
 * the regret, and the policy's own over its model's. With an exact and true model they are one.
 */
final class Learners {
  private final Learner held;
  private final @Nullable Learner exact;
  private final Belief heldPrior;
  private final Belief truePrior;
  private final Environment environment;
  private final boolean sharesScenarios;
  private final boolean hasSensors;

  Learners(Environment environment, BeliefModel model) {
    this.environment = environment;
    sharesScenarios = environment.sharesScenarios();
    hasSensors = environment.truth().sensors().isPresent();
    held = model.newLearner(environment.model());
    boolean needsOwn =
        environment.optima().isPresent() && !(environment.modelIsTrue() && model.isExact());
    exact = needsOwn ? BeliefModel.BAYES.newLearner(environment.truth()) : null;
    heldPrior = Belief.priorOf(environment.model());
    truePrior = Belief.priorOf(environment.truth());
    held.start(heldPrior, environment.truth().initialState());
  }

  /** Begins an episode with what is measured first. */
  void start(double[] measured) {
    start(held, environment.model(), heldPrior, measured);
    if (exact != null) {
      start(exact, environment.truth(), truePrior, measured);
    }
  }

  private void start(Learner learner, Problem problem, Belief prior, double[] measured) {
    learner.start(prior, hasSensors ? problem.initialState() : measured);
    if (hasSensors) {
      learner.observeFirst(measured);
    }
  }

  void observe(int t, double[] control, double[] observation) {
    if (exact != null) {
      exact.observe(t, control, observation);
    }
    held.observe(t, control, observation);
  }

  /** The policy's learner. */
  Learner held() {
    return held;
  }

  /** The exact learner, where the truth has known optima. */
  Learner exact() {
    return exact == null ? held : exact;
  }

  /** The policy's belief in one of the truth's scenarios; zero if its model has others. */
  double inScenario(int scenario) {
    return sharesScenarios ? held.belief().probability(scenario) : 0;
  }

  /**
   * Adds to a trajectory what the policy knows, where the true state and the first scenario do not
   * say it all.
   */
  void record(Trace trace, int point) {
    if (hasSensors || environment.truth().transitions().isPresent()) {
      trace.add(Trace.Series.BELIEFS, point, held.belief().probabilities());
    }
    if (hasSensors) {
      trace.add(Trace.Series.ESTIMATES, point, held.estimate());
    }
    held.parameters()
        .ifPresent(
            law -> {
              DMatrixRMaj covariance = law.covariance();
              trace.add(Trace.Series.PARAMETER_MEANS, point, law.mean());
              trace.add(
                  Trace.Series.PARAMETER_DEVIATIONS,
                  point,
                  IntStream.range(0, covariance.numRows)
                      .mapToDouble(k -> Math.sqrt(covariance.get(k, k)))
                      .toArray());
            });
  }
}
