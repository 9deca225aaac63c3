package org.dualhedge.internal.study.definition;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What is needed, besides the problems, to repeat a run.
 *
 * @param arguments the command line after the program's name, word by word and unquoted
 * @param version of dualhedge
 * @param seed absent for a solve, which draws nothing
 * @param solver as typed, where one stands in for the problems' own
 * @param plugins the loaded jars
 */
public record Provenance(
    List<String> arguments,
    String version,
    OptionalLong seed,
    Optional<String> solver,
    List<PluginJar> plugins) {

  /** A jar's file name, and the SHA-256 of its content. */
  public record PluginJar(String name, String sha256) {}
}
