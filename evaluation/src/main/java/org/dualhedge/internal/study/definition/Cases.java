package org.dualhedge.internal.study.definition;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.internal.Names;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.Problems;
import org.slf4j.LoggerFactory;

/** Builds a study's problems at each point of the sweeps over their keys. */
public final class Cases {
  private static final String OF_TRUTH = "truth.";

  private final Problems problems;
  private final Optional<ProblemSource> truth;
  private final List<Map<String, String>> points;
  private final Set<String> titles = new HashSet<>();

  /** Cases that simulate the given truth, if any. A sweep's key is the truth's after "truth.". */
  public Cases(Problems problems, Optional<ProblemSource> truth, List<Sweep> sweeps) {
    this.problems = problems;
    this.truth = truth;
    points = Sweep.grid(sweeps);
    for (Sweep sweep : sweeps) {
      if (truth.isEmpty() && sweep.key().startsWith(OF_TRUTH)) {
        throw new InvalidInputException("--sweep " + sweep.key(), "expected --truth FILE as well");
      }
    }
  }

  /** One problem's cases. All are built now, so that a bad value is refused before any work. */
  public List<Case> of(ProblemSource source, Map<String, Double> published) {
    List<Case> cases = new ArrayList<>();
    for (Map<String, String> point : points) {
      ProblemSource model = source;
      Optional<ProblemSource> plant = truth;
      for (Map.Entry<String, String> swept : point.entrySet()) {
        String key = swept.getKey();
        if (key.startsWith(OF_TRUTH)) {
          plant = plant.map(file -> file.with(key.substring(OF_TRUTH.length()), swept.getValue()));
        } else {
          model = model.with(key, swept.getValue());
        }
        if (Names.normalise(key).equals("horizon")) {
          plant = plant.map(file -> file.with(key, swept.getValue()));
        }
      }
      cases.add(build(model, plant, point, point.isEmpty() ? published : Map.of()));
    }
    if (!titles.add(cases.get(0).title())) {
      LoggerFactory.getLogger(Cases.class)
          .warn(
              "{}: an earlier problem is also called '{}'; set 'name' to tell their results apart",
              source.label(),
              cases.get(0).problem().name());
    }
    return cases;
  }

  private Case build(
      ProblemSource model,
      Optional<ProblemSource> plant,
      Map<String, String> point,
      Map<String, Double> published) {
    Problem problem = problems.build(model);
    Problem simulated = plant.map(problems::build).orElse(problem);
    plant.ifPresent(
        file -> Environment.requireSameSizes("--truth " + file.label(), problem, simulated));
    return new Case(problem, simulated, Optional.of(model), plant, point, published);
  }
}
