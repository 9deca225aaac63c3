package org.dualhedge.internal.simulation;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Provider;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.ScenarioSolverProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.plugins.Choice;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Puts policies, belief models and solvers together, and holds them to the features that they
 * declare.
 */
@Singleton
public final class PolicyFactories {
  private final Catalog catalog;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  @Inject
  PolicyFactories(Catalog catalog) {
    this.catalog = catalog;
  }

  /**
   * Looks the parts up, each given as {@code NAME} or {@code NAME:key=value,...}.
   *
   * @param solver null for each problem's own
   * @throws InvalidInputException for a name or an option that is not known
   */
  public PolicyFactory named(String policy, String belief, @Nullable String solver) {
    return of(catalog.choose(PolicyProvider.class, policy), belief, solver);
  }

  /** As {@link #named}, for a policy that need not be in the catalog. */
  public PolicyFactory of(Choice<PolicyProvider> policy, String belief, @Nullable String solver) {
    Choice<BeliefModelProvider> model = catalog.choose(BeliefModelProvider.class, belief);
    Choice<ScenarioSolverProvider> lower =
        solver == null ? null : catalog.choose(ScenarioSolverProvider.class, solver);
    return new PolicyFactory(
        policy.label(),
        setting -> prepare(policy, setting),
        () -> model.provider().create(model.options()),
        problem -> lower == null ? problem.newSolver() : newSolver(lower, problem));
  }

  /** The belief model of that name. */
  public BeliefModel beliefModel(String belief) {
    Choice<BeliefModelProvider> model = catalog.choose(BeliefModelProvider.class, belief);
    return model.provider().create(model.options());
  }

  private Policy prepare(Choice<PolicyProvider> choice, Setting setting) {
    Setting withCatalog =
        setting.withPolicies(
            (name, inner) -> prepare(catalog.choose(PolicyProvider.class, name), inner));
    Policy policy =
        Objects.requireNonNull(
            choice.provider().prepare(withCatalog, choice.options()),
            "the provider prepared no policy");
    unhandled(choice.provider(), setting.problem())
        .map(
            gap ->
                setting.problem().name()
                    + ": "
                    + gap
                    + ", so it may control poorly; its measured cost is still true")
        .filter(warned::add)
        .ifPresent(warning -> LoggerFactory.getLogger(PolicyFactories.class).warn("{}", warning));
    return policy;
  }

  private static ScenarioSolver newSolver(Choice<ScenarioSolverProvider> choice, Problem problem) {
    Optional<String> gap = unhandled(choice.provider(), problem);
    if (gap.isPresent()) {
      throw new UnsupportedProblemException("the solver " + gap.get());
    }
    return choice.provider().create(problem, choice.options());
  }

  /** The features of the problem that the provider does not handle, in words. */
  private static Optional<String> unhandled(Provider provider, Problem problem) {
    return problem.features().stream()
        .filter(feature -> !provider.features().contains(feature))
        .sorted()
        .map(feature -> feature.name().toLowerCase(Locale.ROOT).replace('_', ' '))
        .reduce((some, last) -> some + " and " + last)
        .map(names -> provider.name() + " does not say that it handles " + names);
  }
}
