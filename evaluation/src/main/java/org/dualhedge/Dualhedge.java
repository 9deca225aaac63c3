package org.dualhedge;

import com.google.common.collect.MapMaker;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

  /** What each problem was built from, for its report. */
  private final Map<Problem, ProblemSource> sources = new MapMaker().weakKeys().makeMap();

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
    return build(ProblemSource.read(file));
  }

  /**
   * Builds a problem of any kind from the keys of a problem file. A value is a number, a text,
   * null, or an array, a collection or a map of values.
   *
   * @throws InvalidInputException naming the key and what was expected
   */
  public Problem problem(Map<String, ?> keys) {
    return build(ProblemSource.of("problem", keys));
  }

  private Problem build(ProblemSource source) {
    Problem problem = problems.build(source);
    sources.put(problem, source);
    return problem;
  }

  /** Starts work on a problem, whether it was read from a file or built in Java. */
  public Experiment experiment(Problem problem) {
    return new Experiment(catalog, factories, runners, problem, sources);
  }

  /** Releases the plugin jars. Nothing that came from them may be used afterwards. */
  @Override
  public void close() {
    catalog.close();
  }
}
