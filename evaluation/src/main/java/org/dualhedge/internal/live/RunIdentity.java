package org.dualhedge.internal.live;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Provider;
import org.dualhedge.api.internal.Numbers;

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
