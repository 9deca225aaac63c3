package org.dualhedge.internal.live;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Provider;
import org.dualhedge.api.ScenarioSolverProvider;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.plugins.Choice;
import org.jspecify.annotations.Nullable;

/**
 * What must stay the same for a live run to resume.
 *
 * @param problem a hash of the problem's values
 * @param spelling a hash of its text, which checkpoints of version 1 hold in place of that
 * @param policy the policy, as {@link #spell} gives it
 * @param belief the belief model, likewise
 * @param seed the seed of the policy's random stream
 */
public record RunIdentity(
    String problem, String spelling, String policy, String belief, long seed) {
  /**
   * That of a run whose belief model and solver are given as they were typed.
   *
   * @param solver null for the problem's own
   */
  public static RunIdentity of(
      Catalog catalog,
      String problem,
      String spelling,
      String policy,
      String belief,
      @Nullable String solver,
      long seed) {
    String withSolver =
        solver == null ? "" : " with " + spell(catalog, ScenarioSolverProvider.class, solver);
    return new RunIdentity(
        problem,
        spelling,
        policy + withSolver,
        spell(catalog, BeliefModelProvider.class, belief),
        seed);
  }

  /** The same run with another seed. */
  public RunIdentity withSeed(long other) {
    return new RunIdentity(problem, spelling, policy, belief, other);
  }

  /** As below, for a provider as it was typed. */
  public static String spell(Catalog catalog, Class<? extends Provider> type, String typed) {
    Choice<?> choice = catalog.choose(type, typed);
    return spell(choice.provider(), choice.options());
  }

  /** A provider's name and the options that differ from their defaults, however they were typed. */
  public static String spell(Provider provider, Options options) {
    String changed =
        provider.options().stream()
            .sorted(Comparator.comparing(Option::name))
            .filter(option -> !show(options.get(option)).equals(show(Options.DEFAULTS.get(option))))
            .map(option -> option.name() + "=" + show(options.get(option)))
            .collect(Collectors.joining(","));
    return provider.name() + (changed.isEmpty() ? "" : ":" + changed);
  }

  private static String show(Object value) {
    if (value instanceof double[] values) {
      return Arrays.toString(values);
    }
    return value instanceof Double number ? Numbers.exact(number) : value.toString();
  }

  /** How a saved run differs from this one, if it does. */
  Optional<String> difference(RunIdentity saved) {
    if (!problem.equals(saved.problem) && !spelling.equals(saved.problem)) {
      return Optional.of("another problem");
    }
    if (!policy.equals(saved.policy)) {
      return Optional.of("the policy " + saved.policy + ", not " + policy);
    }
    if (!belief.equals(saved.belief)) {
      return Optional.of("the belief model " + saved.belief + ", not " + belief);
    }
    return seed == saved.seed
        ? Optional.empty()
        : Optional.of("the seed " + saved.seed + ", not " + seed);
  }
}
