package org.dualhedge;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.PolicyFactories;
import org.dualhedge.internal.simulation.Problems;
import org.dualhedge.internal.simulation.Runners;
import org.dualhedge.internal.wiring.Wiring;

/**
 * The policies, belief models, solvers and problem kinds that are installed. Threads may share it.
 *
 * <pre>{@code
 * try (Dualhedge dualhedge = Dualhedge.load()) {
 *   Problem problem = dualhedge.read(Path.of("weak-motor.yaml"));
 *   System.out.println(dualhedge.experiment(problem).compare());
 * }
 * }</pre>
 */
public final class Dualhedge implements AutoCloseable {
  private final Catalog catalog;
  private final Problems problems;
  private final PolicyFactories factories;
  private final Runners runners;

  @Inject
  Dualhedge(Catalog catalog, Problems problems, PolicyFactories factories, Runners runners) {
    this.catalog = catalog;
    this.problems = problems;
    this.factories = factories;
    this.runners = runners;
  }

  /**
   * Finds the providers on the class path, and those in the given jars and folders of jars. A jar
   * that cannot be loaded is left out with a logged warning.
   *
   * @throws InvalidInputException for a path that does not exist
   */
  public static Dualhedge load(Path... plugins) {
    return Wiring.injector(Catalog.load(List.of(plugins))).getInstance(Dualhedge.class);
  }

  /**
   * Reads a YAML or JSON problem file.
   *
   * @throws InvalidInputException naming the file, the line, the key and what was expected
   */
  public Problem read(Path file) {
    return problems.build(ProblemSource.read(file));
  }

  /** Starts work on a problem, whether it was read from a file or built in Java. */
  public Experiment experiment(Problem problem) {
    return new Experiment(catalog, factories, runners, problem);
  }

  /** Releases the plugin jars. Nothing that came from them may be used afterwards. */
  @Override
  public void close() {
    catalog.close();
  }
}
