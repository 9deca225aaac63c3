package org.dualhedge.internal.study.definition;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Option;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.Provider;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Names;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.plugins.Choice;
import org.dualhedge.internal.simulation.PolicyFactories;
import org.dualhedge.internal.simulation.PolicyFactory;

/** The policies and belief models of a study, and the sweeps over their options. */
public final class PolicySelection {
  /** Every pair of them is compared on every episode. */
  private static final int MOST_VARIANTS = 500;

  private final Catalog catalog;
  private final boolean requested;
  private final List<Choice<PolicyProvider>> policies;
  private final List<Choice<BeliefModelProvider>> beliefs;

  /** Looks up what was typed. No policy means all of them, and no belief model the default. */
  public PolicySelection(Catalog catalog, List<String> policies, List<String> beliefs) {
    this.catalog = catalog;
    requested = !policies.isEmpty();
    List<String> all = catalog.all(PolicyProvider.class).stream().map(Provider::name).toList();
    this.policies = choose(PolicyProvider.class, requested ? policies : all);
    this.beliefs =
        choose(
            BeliefModelProvider.class,
            beliefs.isEmpty() ? List.of(PolicyFactory.DEFAULT_BELIEF) : beliefs);
  }

  private <P extends Provider> List<Choice<P>> choose(Class<P> type, List<String> typed) {
    return typed.stream().distinct().map(label -> catalog.choose(type, label)).toList();
  }

  /**
   * Whether a sweep is over an option: {@code NAME:option}, {@code NAME.option}, or an option's
   * name alone where no kind of problem has such a key.
   *
   * @throws InvalidInputException if it names an option that nothing in the study has
   */
  public boolean varies(Sweep sweep) {
    String[] parts = sweep.key().split("[:.\\[]", 2);
    boolean problemKey =
        catalog.all(ProblemKind.class).stream()
            .anyMatch(kind -> Names.find(parts[0], kind.keys()).isPresent());
    if (problemKey && !sweep.key().contains(":")) {
      return false;
    }
    if (chosen().anyMatch(provider -> option(provider, sweep).isPresent())) {
      return true;
    }
    if (sweep.key().contains(":") || chosen().anyMatch(provider -> isNamed(provider, parts[0]))) {
      List<String> valid =
          chosen()
              .flatMap(p -> p.options().stream().map(option -> p.name() + ":" + option.name()))
              .distinct()
              .toList();
      throw new InvalidInputException("--sweep", Names.unknown("option", sweep.key(), valid));
    }
    return false;
  }

  private Stream<Provider> chosen() {
    return Stream.concat(policies.stream(), beliefs.stream()).map(Choice::provider);
  }

  private static boolean isNamed(Provider provider, String name) {
    return Names.normalise(provider.name()).equals(Names.normalise(name));
  }

  private static Optional<String> option(Provider provider, Sweep sweep) {
    String[] parts = sweep.key().split("[:.]", 2);
    if (parts.length == 2 && !isNamed(provider, parts[0])) {
      return Optional.empty();
    }
    return Names.find(
        parts[parts.length - 1], provider.options().stream().map(Option::name).toList());
  }

  /** Each policy under each belief model, at each value of the sweeps over their options. */
  public List<PolicyVariant> variants(
      PolicyFactories factories, List<Sweep> sweeps, Optional<String> solver) {
    Map<List<String>, PolicyVariant> variants = new LinkedHashMap<>();
    for (Choice<BeliefModelProvider> belief : beliefs) {
      for (Choice<PolicyProvider> policy : policies) {
        String series = policy.label() + (beliefs.size() > 1 ? " with " + belief.label() : "");
        List<Sweep> own =
            sweeps.stream()
                .filter(
                    s ->
                        option(policy.provider(), s)
                            .or(() -> option(belief.provider(), s))
                            .isPresent())
                .toList();
        for (Map<String, String> point : Sweep.grid(own)) {
          PolicyLabel label =
              new PolicyLabel(label(policy, own, point), label(belief, own, point), series, point);
          PolicyFactory factory =
              factories.named(label.policy(), label.belief(), solver.orElse(null));
          variants.putIfAbsent(
              List.of(label.policy(), label.belief()),
              new PolicyVariant(label, factory, requested, false));
        }
      }
    }
    Limits.require(
        "--policy",
        "combinations of policies, belief models and swept options",
        variants.size(),
        MOST_VARIANTS);
    return List.copyOf(variants.values());
  }

  private static String label(Choice<?> choice, List<Sweep> sweeps, Map<String, String> point) {
    StringBuilder label = new StringBuilder(choice.label());
    for (Sweep sweep : sweeps) {
      Optional<String> option = option(choice.provider(), sweep);
      if (option.isPresent()) {
        label.append(label.indexOf(":") < 0 ? ':' : ',');
        label.append(option.get()).append('=').append(point.get(sweep.key()));
      }
    }
    return label.toString();
  }
}
