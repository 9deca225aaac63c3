package org.dualhedge.internal.study.definition;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Workers;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.simulation.Failures;
import org.dualhedge.internal.simulation.KnownOptima;

/**
 * One problem of a study, at one point of the problem sweeps.
 *
 * @param problem what the policies believe in
 * @param truth what is simulated; usually the problem itself
 * @param source the problem's file, with swept values in place; absent if it was built in Java
 * @param truthSource likewise, for a separate truth
 * @param sweep the value of each swept problem key
 * @param published the paper's figure for each policy that it lists
 */
public record Case(
    Problem problem,
    Problem truth,
    Optional<ProblemSource> source,
    Optional<ProblemSource> truthSource,
    Map<String, String> sweep,
    Map<String, Double> published) {

  /** The problem's name, followed by any swept values. */
  public String title() {
    return problem.name()
        + sweep.entrySet().stream().map(value -> ", " + value).collect(Collectors.joining());
  }

  /**
   * Solves the simulated scenarios now, so that a plant whose least cost overflows is refused
   * before any episode of any problem has run.
   *
   * @throws InvalidInputException naming the file and the scenario
   */
  public void requireFiniteOptima() {
    try {
      KnownOptima.require(truth, Workers.SERIAL);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          truthSource.map(ProblemSource::label).orElseGet(this::origin), Failures.describe(e));
    }
  }

  /** The problem's file, or else its title. */
  public String origin() {
    return source.map(ProblemSource::label).orElseGet(this::title);
  }
}
