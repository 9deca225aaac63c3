package org.dualhedge.internal.simulation;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.ScenarioSolverProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.Workers;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.plugins.Choice;
import org.jspecify.annotations.Nullable;

/**
 * A policy with the parts chosen to go with it, not yet tied to a problem.
 *
 * @param policy prepares the policy
 * @param beliefModel makes the rule by which it learns
 * @param solver makes a lower-layer solver for a problem
 */
public record PolicyFactory(
    Function<Setting, Policy> policy,
    Supplier<BeliefModel> beliefModel,
    Function<Problem, ScenarioSolver> solver) {

  /** The belief model used when none is named. */
  public static final String DEFAULT_BELIEF = "bayes";

  /**
   * Looks the parts up, each given as {@code NAME} or {@code NAME:key=value,...}.
   *
   * @param solver null for each problem's own
   * @throws InvalidInputException for a name or an option that is not known
   */
  public static PolicyFactory named(
      Catalog catalog, String policy, String belief, @Nullable String solver) {
    Choice<PolicyProvider> choice = catalog.choose(PolicyProvider.class, policy);
    return of(
        catalog, setting -> choice.provider().prepare(setting, choice.options()), belief, solver);
  }

  /** As {@link #named}, for a policy that is not in the catalog. */
  public static PolicyFactory of(
      Catalog catalog, Function<Setting, Policy> policy, String belief, @Nullable String solver) {
    Choice<BeliefModelProvider> model = catalog.choose(BeliefModelProvider.class, belief);
    Function<Problem, ScenarioSolver> solvers = Problem::newSolver;
    if (solver != null) {
      Choice<ScenarioSolverProvider> choice = catalog.choose(ScenarioSolverProvider.class, solver);
      solvers = problem -> choice.provider().create(problem, choice.options());
    }
    return new PolicyFactory(policy, () -> model.provider().create(model.options()), solvers);
  }

  /** The setting in which to prepare the policy for a problem. */
  public Setting setting(Problem problem, Workers workers) {
    return Setting.of(problem)
        .withBeliefModel(
            Objects.requireNonNull(beliefModel.get(), "the provider made no belief model"))
        .withSolvers(() -> solver.apply(problem))
        .withWorkers(workers);
  }

  /** Prepares the policy. */
  public Policy prepare(Setting setting) {
    return Objects.requireNonNull(policy.apply(setting), "the provider prepared no policy");
  }

  /** Prepares the policy for an environment's model, ready to run episodes of its truth. */
  public Simulator simulator(Environment environment, Workers workers) {
    Setting setting = setting(environment.model(), workers);
    return new Simulator(environment, prepare(setting), setting.beliefModel());
  }
}
