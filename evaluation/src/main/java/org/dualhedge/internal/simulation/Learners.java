package org.dualhedge.internal.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Learner;
import org.dualhedge.api.PastControls;
import org.dualhedge.api.Problem;
import org.dualhedge.api.internal.Readings;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The two learners of an episode: the exact one over the truth's scenarios, whose posterior weighs
 * the regret, and the policy's own over its model's. With an exact and true model they are one.
 */
final class Learners {
  private final Learner held;
  private @Nullable Learner exact;
  private final Belief heldPrior;
  private final Belief truePrior;
  private final Environment environment;
  private final boolean sharesScenarios;
  private final boolean hasSensors;
  private final PastControls heldPast;
  private final PastControls truePast;

  Learners(Environment environment, BeliefModel model) {
    this.environment = environment;
    sharesScenarios = environment.sharesScenarios();
    hasSensors = environment.truth().sensors().isPresent();
    held = model.newLearner(environment.model());
    heldPast = hasSensors ? PastControls.NONE : environment.model().pastControls();
    truePast = hasSensors ? PastControls.NONE : environment.truth().pastControls();
    boolean needsOwn =
        environment.optima().isPresent() && !(environment.modelIsTrue() && model.isExact());
    exact = needsOwn ? BeliefModel.BAYES.newLearner(environment.truth()) : null;
    heldPrior = Belief.priorOf(environment.model());
    truePrior = Belief.priorOf(environment.truth());
    held.start(heldPrior, environment.model().initialState());
  }

  /** Begins an episode with what is measured first. */
  void start(double[] measured) {
    start(held, environment.model(), heldPrior, measured);
    if (exact != null) {
      start(exact, environment.truth(), truePrior, measured);
    }
  }

  /** Follows {@link #start}, and makes the exact learner the filter that knows the drawn plant. */
  void know(Problem drawn, int scenario, double[] measured) {
    Belief certain = truePrior.copy();
    certain.setLogWeights(i -> i == scenario ? 0 : Double.NEGATIVE_INFINITY);
    exact = BeliefModel.BAYES.newLearner(drawn);
    start(exact, drawn, certain, measured);
  }

  private void start(Learner learner, Problem problem, Belief prior, double[] measured) {
    boolean whole = !hasSensors && problem.pastControls().size() == 0;
    learner.start(
        prior,
        whole
            ? measured
            : Readings.overwrite(
                problem.initialState(), measured, hasSensors ? 0 : measured.length));
    if (hasSensors) {
      learner.observeFirst(measured);
    }
  }

  void observe(int t, double[] control, double[] observation) {
    if (exact != null) {
      exact.observe(t, control, truePast.after(exact.estimate(), control, observation));
    }
    held.observe(t, control, heldPast.after(held.estimate(), control, observation));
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
      trace.add(
          Trace.Series.ESTIMATES,
          point,
          Arrays.copyOf(held.estimate(), environment.model().plantStateSize()));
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
