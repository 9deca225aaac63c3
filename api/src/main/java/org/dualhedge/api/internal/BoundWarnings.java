package org.dualhedge.api.internal;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dualhedge.api.Problem;

/** Words for the bounds that a controller cannot keep. */
public final class BoundWarnings {
  private BoundWarnings() {}

  /**
   * The warning for some of a problem's bounds. There is none where breaking them has a price.
   *
   * @param failure what goes before their names, such as "no plan keeps"
   */
  public static Optional<String> of(Problem problem, BitSet unkept, String failure) {
    return problem
        .stateBounds()
        .filter(bounds -> !unkept.isEmpty() && bounds.price(0).isEmpty())
        .map(
            bounds ->
                unkept.stream()
                    .mapToObj(k -> "'" + bounds.names().get(k) + "'")
                    .collect(
                        Collectors.joining(
                            " and ", failure + " ", ", so the control comes as near as it can")));
  }
}
