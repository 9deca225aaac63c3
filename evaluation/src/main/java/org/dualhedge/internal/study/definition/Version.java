package org.dualhedge.internal.study.definition;

import java.util.Objects;

/** The version of dualhedge. */
public final class Version {
  private Version() {}

  /** The version in the jar's manifest, or "development" when running from class files. */
  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "development");
  }
}
