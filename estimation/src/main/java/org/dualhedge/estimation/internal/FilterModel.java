package org.dualhedge.estimation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.internal.RuleLearner;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * What a kind of problem tells the filter. Threads share it.
 *
 * @param stageModels makes a new stage model of a scenario
 * @param outputs the length of y; zero where the state is seen exactly
 * @param initialRoot a root of the covariance of x[0], which is never changed
 * @param parameters the priors of θ
 * @param curvature where the step is not affine
 * @param sharesSensors whether all possible scenarios have the same sensors at a time
 * @param gains null unless the plant and its sensors are linear
 */
public record FilterModel(
    IntFunction<StageModel> stageModels,
    int outputs,
    DMatrixRMaj initialRoot,
    ParameterPriors parameters,
    Curvature curvature,
    IntPredicate sharesSensors,
    @Nullable GainCache gains) {
  /** The filter of a problem that has no sensors and no parameters. */
  public static Learner newExactStateFilter(Problem problem, BeliefModel rule) {
    if (problem.newStageModel(0).isEmpty()) {
      return new RuleLearner(problem, rule);
    }
    DMatrixRMaj none = new DMatrixRMaj(problem.stateSize(), 0);
    return new FilterModel(
            i -> problem.newStageModel(i).orElseThrow(),
            0,
            none,
            ParameterPriors.NONE,
            Curvature.NONE,
            t -> true,
            null)
        .newFilter(problem, rule);
  }

  /** The problem's filter, for one thread. It has started from the prior. */
  public Learner newFilter(Problem problem, BeliefModel rule) {
    return outputs == 0 && parameters.isEmpty()
        ? new ExactStateFilter(problem, this, rule)
        : new MixtureFilter(problem, this, rule);
  }

  /** As {@link Problem#filterApproximation}. */
  public Optional<String> approximation(Problem problem) {
    List<String> reasons = new ArrayList<>();
    if (problem.transitions().isPresent() && (outputs > 0 || !parameters.isEmpty())) {
      reasons.add("interacting multiple models merge the histories of the scenario");
    }
    if (!curvature.parameters().isEmpty()) {
      reasons.add(
          curvature.parameters().stream()
              .map(k -> parameters.get(k).name())
              .collect(Collectors.joining(", ", "the step is expanded to second order in ", "")));
    }
    List<ParameterPrior> cut =
        parameters.laws().stream().filter(law -> Double.isFinite(law.bound())).toList();
    if (cut.stream().anyMatch(law -> law.drift() > 0)) {
      reasons.add("a drift that is reflected at the ends of an interval is cut there instead");
    }
    if (cut.size() > 1) {
      reasons.add("expectation propagation gives the moments of several uniform parameters");
    }
    return reasons.stream().reduce((some, next) -> some + "; " + next);
  }
}
