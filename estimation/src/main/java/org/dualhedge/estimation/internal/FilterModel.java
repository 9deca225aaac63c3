package org.dualhedge.estimation.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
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
 * @param sharesSensors whether all possible scenarios have the same sensors at a time
 * @param gains null unless the plant and its sensors are linear
 */
public record FilterModel(
    IntFunction<StageModel> stageModels,
    int outputs,
    DMatrixRMaj initialRoot,
    List<ParameterPrior> parameters,
    IntPredicate sharesSensors,
    @Nullable GainCache gains) {
  /** The filter of a problem that has no sensors and no parameters. */
  public static Learner newExactStateFilter(Problem problem, BeliefModel rule) {
    if (problem.newStageModel(0).isEmpty()) {
      return new RuleLearner(problem, rule);
    }
    DMatrixRMaj none = new DMatrixRMaj(problem.stateSize(), 0);
    return new FilterModel(
            i -> problem.newStageModel(i).orElseThrow(), 0, none, List.of(), t -> true, null)
        .newFilter(problem, rule);
  }

  /** The problem's filter, for one thread. It has started from the prior. */
  public Learner newFilter(Problem problem, BeliefModel rule) {
    return outputs == 0 && parameters.isEmpty()
        ? new ExactStateFilter(problem, this, rule)
        : new MixtureFilter(problem, this, rule);
  }
}
