package org.dualhedge.internal.simulation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.Sensors;

/**
 * What all policies of a comparison meet alike. Immutable.
 *
 * @param model the problem that policies believe in
 * @param truth the problem that is simulated; usually the model itself
 * @param optima the truth's exact solutions, if it has them
 * @param sampler draws and weighs the truth's scenarios
 * @param seed fixes every episode's scenario and noise
 */
public record Environment(
    Problem model,
    Problem truth,
    Optional<KnownOptima> optima,
    ScenarioSampler sampler,
    long seed) {
  /** Solves the truth's scenarios. */
  public static Environment of(Problem model, Problem truth, Sampling sampling, long seed) {
    requireSameSizes("truth", model, truth);
    return new Environment(
        model, truth, KnownOptima.of(truth), new ScenarioSampler(truth, sampling), seed);
  }

  /** Refuses a truth that the model's policies cannot be run on. */
  public static void requireSameSizes(String key, Problem model, Problem truth) {
    requireSame(key, "horizon", model, truth, Problem::horizon);
    requireSame(key, "number of states", model, truth, Problem::plantStateSize);
    requireSame(key, "number of inputs", model, truth, Problem::controlSize);
    requireSame(key, "number of observed signals", model, truth, Problem::signalSize);
    requireSame(
        key,
        "number of outputs (rows of C)",
        model,
        truth,
        problem -> problem.sensors().map(Sensors::outputSize).orElse(0));
  }

  private static void requireSame(
      String key, String what, Problem model, Problem truth, Function<Problem, Integer> size) {
    int expected = size.apply(model);
    int found = size.apply(truth);
    if (expected != found) {
      throw new InvalidInputException(
          key,
          "expected the " + what + " of '" + model.name() + "', " + expected + ", found " + found);
    }
  }

  /** Whether the policies believe in the very problem that is simulated. */
  @SuppressWarnings("ReferenceEquality")
  public boolean modelIsTrue() {
    return model == truth;
  }

  /**
   * Whether the policies' beliefs are about the truth's own scenarios. A truth that switches need
   * only give them the same names.
   */
  public boolean sharesScenarios() {
    return modelIsTrue() || (truth.transitions().isPresent() && names(model).equals(names(truth)));
  }

  private static List<String> names(Problem problem) {
    return problem.scenarios().stream().map(Scenario::name).toList();
  }

  /**
   * Whether regret is measured against each episode's own plant, whose least cost is then a sample
   * too.
   */
  public boolean drawsOptima() {
    return truth.parameters().isPresent() && KnownOptima.whyInexact(truth).isEmpty();
  }

  /** Whether episodes have a regret. */
  public boolean hasRegret() {
    return optima.isPresent() || drawsOptima();
  }

  /** The truth's expected cost with the scenario known, where that is exact. */
  public OptionalDouble knownScenarioCost() {
    return optima.stream().mapToDouble(KnownOptima::cost).findAny();
  }
}
