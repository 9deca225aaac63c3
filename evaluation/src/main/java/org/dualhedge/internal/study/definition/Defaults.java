package org.dualhedge.internal.study.definition;

import java.util.List;
import java.util.ResourceBundle;

/**
 * The policies that are used unasked. A resource names them, since this module's code names none.
 */
public final class Defaults {
  /** The name of that resource. */
  public static final String BUNDLE = "org.dualhedge.internal.study.definition.defaults";

  private Defaults() {}

  /** The policies that the key lists. */
  public static List<String> policies(String key) {
    return List.of(ResourceBundle.getBundle(BUNDLE).getString(key).split(" "));
  }
}
