package org.dualhedge.internal.study.definition;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.dualhedge.internal.plugins.Catalog;

/**
 * What is needed, besides the problems, to repeat a run.
 *
 * @param arguments the command line after the program's name, word by word and unquoted; empty if a
 *     program ran it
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

  /** A run of this version, with the catalog's jars. */
  public static Provenance of(
      List<String> arguments, OptionalLong seed, Optional<String> solver, Catalog catalog) {
    List<PluginJar> jars =
        catalog.jars().stream()
            .map(jar -> new PluginJar(String.valueOf(jar.getFileName()), catalog.hash(jar)))
            .toList();
    return new Provenance(arguments, Version.current(), seed, solver, jars);
  }

  /** A jar's file name, and the SHA-256 of its content. */
  public record PluginJar(String name, String sha256) {}
}
