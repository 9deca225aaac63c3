package org.dualhedge.api.internal;

import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.Workers;

/**
 * Lets a policy for listed scenarios work on parameters, by drawing its scenarios afresh from the
 * posterior at each step.
 */
public final class ScenarioRedrawing extends PlanningController {
  private final Setting setting;
  private final Parameters parameters;
  private final Function<Setting, Policy> listed;
  private final RandomGenerator random;
  private long safeguarded;
  private long unsettled;

  /** What is known, in terms of the drawn scenarios. Each has the estimate of its listed one. */
  private record Drawn(InformationState listed, Belief belief) implements InformationState {
    @Override
    public double[] estimate() {
      return listed.estimate();
    }

    @Override
    public double[] estimate(int scenario) {
      return listed.estimate(scenario / (belief.size() / listed.belief().size()));
    }

    @Override
    public double[] save() {
      return belief.memory().and(Memory.of(estimate())).save();
    }
  }

  private ScenarioRedrawing(
      Setting setting,
      Parameters parameters,
      Function<Setting, Policy> listed,
      RandomGenerator random) {
    super(setting);
    this.setting = setting;
    this.parameters = parameters;
    this.listed = listed;
    this.random = random;
  }

  /**
   * The policy as it is where the problem has no parameters, and otherwise prepared again for each
   * step.
   */
  public static Policy policy(Setting setting, Function<Setting, Policy> listed) {
    Parameters parameters = setting.problem().parameters().orElse(null);
    if (parameters == null) {
      return listed.apply(setting);
    }
    // Refuses now, and not in the first episode, if the policy cannot take such scenarios.
    Objects.requireNonNull(
        listed.apply(setting.withProblem(parameters.asScenarios(0, setting.newLearner()))));
    Setting silent = setting.withWorkers(Workers.SERIAL).withListener(residual -> {});
    return random -> new ScenarioRedrawing(silent, parameters, listed, random);
  }

  @Override
  public void decide(int t, InformationState known, double[] control) {
    Problem rest = parameters.asScenarios(t, known);
    Controller controller = listed.apply(setting.withProblem(rest)).newController(random);
    controller.decide(0, new Drawn(known, Belief.priorOf(rest)), control);
    safeguarded += controller.safeguardedSolves();
    unsettled += controller.unsettledSolves();
  }

  @Override
  public long safeguardedSolves() {
    return safeguarded;
  }

  @Override
  public long unsettledSolves() {
    return unsettled;
  }
}
