package org.dualhedge.baseline.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.ScenarioRedrawing;

/** {@link Greedy}, but now and then a random scenario's control. */
public final class EpsilonGreedy implements PolicyProvider {
  private enum Exploration {
    POSTERIOR,
    UNIFORM
  }

  private static final Option<Double> EPSILON =
      Option.number("epsilon", 0.1, "The chance of exploring at each step")
          .where(epsilon -> epsilon >= 0 && epsilon <= 1, "a number from 0 to 1");
  private static final Option<Exploration> EXPLORE =
      Option.choice("explore", Exploration.POSTERIOR, "How the random scenario is drawn");

  @Override
  public String name() {
    return "epsilon-greedy";
  }

  @Override
  public String description() {
    return "As greedy, but a random scenario's control with probability epsilon";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(EPSILON, EXPLORE);
  }

  @Override
  public Set<Feature> features() {
    return ScenarioController.FEATURES;
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    return ScenarioRedrawing.policy(
        setting,
        listed ->
            ScenarioControls.clipped(
                listed, name(), controls -> choosing(listed.problem(), controls, options)));
  }

  private static Policy choosing(Problem problem, ScenarioControls controls, Options options) {
    double epsilon = options.get(EPSILON);
    boolean uniform = options.get(EXPLORE) == Exploration.UNIFORM;
    int[] possible =
        IntStream.range(0, problem.scenarios().size()).filter(problem::isPossible).toArray();
    return random ->
        (ScenarioController)
            (t, known, control) -> {
              Belief belief = known.belief();
              int scenario = belief.likeliest();
              if (random.nextDouble() < epsilon) {
                scenario =
                    uniform ? possible[random.nextInt(possible.length)] : belief.sample(random);
              }
              controls.write(scenario, t, known, control);
            };
  }
}
