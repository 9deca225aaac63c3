package org.dualhedge.api;

import java.util.List;
import java.util.Set;

/**
 * A named extension, found by {@link java.util.ServiceLoader}. Implement one of the subinterfaces
 * in a public class with a public no-argument constructor, and list it in {@code
 * META-INF/services}.
 */
public interface Provider {
  /** The name that users type: lower case, with hyphens. */
  String name();

  /** One line for {@code dualhedge list}. */
  String description();

  /** The options that users may set, as in {@code name:key=value,key=value}. */
  default List<Option<?>> options() {
    return List.of();
  }

  /**
   * The features that a policy or solver takes into account. On a problem with any other, a solver
   * is refused, since its answer would be wrong. A policy runs with a warning, since its measured
   * cost is still true.
   */
  default Set<Feature> features() {
    return Set.of();
  }
}
