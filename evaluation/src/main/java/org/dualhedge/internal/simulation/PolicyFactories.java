package org.dualhedge.internal.simulation;

import com.google.common.collect.Sets;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Feature;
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
        handlesBounds(policy),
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
    Setting withCatalog = setting.withPolicies((name, inner) -> prepareWithin(choice, name, inner));
    Policy policy =
        Objects.requireNonNull(
            choice.provider().prepare(withCatalog, choice.options()),
            "the provider prepared no policy");
    // The factory warns of bounds on the state, in words of their own.
    unhandled(
            choice.provider(),
            Sets.difference(setting.problem().features(), Set.of(Feature.STATE_BOUNDS)))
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

  /** A policy that says it handles bounds may hand them to one that does not. */
  private Policy prepareWithin(Choice<PolicyProvider> outer, String name, Setting setting) {
    Choice<PolicyProvider> inner = catalog.choose(PolicyProvider.class, name);
    Problem problem = setting.problem();
    Policy policy = prepare(inner, setting);
    if (problem.stateBounds().isPresent()
        && handlesBounds(outer)
        && !handlesBounds(inner)
        && warned.add(problem.name() + ": " + name)) {
      PolicyFactory.warnOfIgnoredBounds(problem, List.of(name + " within " + outer.label()));
    }
    return policy;
  }

  private static boolean handlesBounds(Choice<PolicyProvider> policy) {
    return policy.provider().features().contains(Feature.STATE_BOUNDS);
  }

  private static ScenarioSolver newSolver(Choice<ScenarioSolverProvider> choice, Problem problem) {
    Optional<String> gap = unhandled(choice.provider(), problem.features());
    if (gap.isPresent()) {
      throw new UnsupportedProblemException("the solver " + gap.get());
    }
    return choice.provider().create(problem, choice.options());
  }

  /** Those of the features that the provider does not handle, in words. */
  private static Optional<String> unhandled(Provider provider, Set<Feature> features) {
    return features.stream()
        .filter(feature -> !provider.features().contains(feature))
        .sorted()
        .map(feature -> feature.name().toLowerCase(Locale.ROOT).replace('_', ' '))
        .reduce((some, last) -> some + " and " + last)
        .map(names -> provider.name() + " does not say that it handles " + names);
  }
}
