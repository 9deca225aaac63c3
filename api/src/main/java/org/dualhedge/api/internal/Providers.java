package org.dualhedge.api.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Provider;
import org.dualhedge.api.Setting;

/** Puts providers to work on a problem, with the checks of its features. */
public final class Providers {
  private Providers() {}

  /** The features of the problem that the provider does not handle, in words. */
  public static Optional<String> unhandled(Provider provider, Problem problem) {
    List<String> names =
        problem.features().stream()
            .filter(feature -> !provider.features().contains(feature))
            .sorted()
            .map(feature -> feature.name().toLowerCase(Locale.ROOT))
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            provider.name() + " does not say that it handles " + String.join(" and ", names));
  }

  /**
   * Prepares the policy that is typed as {@code NAME} or {@code NAME:key=value,key=value}, from the
   * providers on the class path.
   *
   * @throws InvalidInputException for an unknown name or key, or an invalid value
   */
  public static Policy prepareFromClassPath(String typed, Setting setting) {
    List<PolicyProvider> providers =
        ServiceLoader.load(PolicyProvider.class).stream().map(ServiceLoader.Provider::get).toList();
    List<String> names = providers.stream().map(Provider::name).toList();
    String[] parts = typed.split(":", 2);
    String name =
        Names.find(parts[0].strip(), names)
            .orElseThrow(
                () -> new InvalidInputException("policy", Names.unknown("name", parts[0], names)));
    PolicyProvider provider = providers.get(names.indexOf(name));
    return provider.prepare(setting, Options.parse(provider, parts.length > 1 ? parts[1] : ""));
  }
}
