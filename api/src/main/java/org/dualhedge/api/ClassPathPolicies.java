package org.dualhedge.api;

import java.util.List;
import java.util.ServiceLoader;
import org.dualhedge.api.internal.Names;

/** Finds policies for a setting that no catalog of plugins stands behind, as in a test. */
final class ClassPathPolicies {
  private ClassPathPolicies() {}

  /**
   * Prepares the policy that is typed as {@code NAME} or {@code NAME:key=value,key=value}, from the
   * providers on the class path.
   *
   * @throws InvalidInputException for an unknown name or key, or an invalid value
   */
  static Policy prepare(String typed, Setting setting) {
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
