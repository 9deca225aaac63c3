package org.dualhedge.twolayer.internal.multi;

import java.util.random.RandomGenerator;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.PlanningController;
import org.dualhedge.twolayer.internal.EpisodeStart;

/**
 * Prepares what all episodes share: the noise of the nominal trajectories, the tuning of their
 * probes, and the first decision, which gets many more trajectories since it is made only once.
 */
final class MultiPolicy implements Policy {
  private static final int TRAJECTORIES = 16;

  /** Without a closed-form probe and midway trajectories, estimates need more of them. */
  private static final int NONLINEAR_FACTOR = 8;

  /** Opposite draws teach the same about the size of the noise, so their errors do not cancel. */
  private static final int OWN_NOISE_FACTOR = 4;

  private static final int FIRST_DECISION_FACTOR = 32;
  private static final int MOST_FOR_FIRST_DECISION = 4096;

  /** The (states + inputs)² above which trajectories are cut back to keep decisions quick. */
  private static final double LARGE = 400;

  private final Setting setting;
  private final EpisodeStart start;
  private final double[] firstControl;
  private final ThreadLocal<ControlSearch> searches;

  MultiPolicy(Setting setting, double effort) {
    Problem problem = setting.problem();
    ScenarioOptima scenarios = new ScenarioOptima(problem);
    this.setting = setting;
    start = new EpisodeStart(setting);
    Learner known = setting.newLearner();
    firstControl = new double[problem.controlSize()];

    double share = Math.min(1, LARGE / Math.pow(problem.stateSize() + problem.controlSize(), 2));
    double count = effort * TRAJECTORIES * Math.max(0.5, share) * variability(scenarios);
    double firstCount = Math.min(count * FIRST_DECISION_FACTOR, MOST_FOR_FIRST_DECISION) * share;
    TrajectoryNoise many = new TrajectoryNoise(problem, Math.max(count, firstCount));
    ControlSearch first =
        new ControlSearch(
            setting, scenarios, many, ProbeTuning.USUAL, effort * FIRST_DECISION_FACTOR);
    ProbeTuning tuning = first.tune(known);
    first.decide(0, known, firstControl);

    TrajectoryNoise draws = new TrajectoryNoise(problem, count);
    searches =
        ThreadLocal.withInitial(() -> new ControlSearch(setting, scenarios, draws, tuning, effort));
  }

  private static int variability(ScenarioOptima scenarios) {
    LinearModel linear = scenarios.linear();
    return linear == null ? NONLINEAR_FACTOR : linear.sharesNoise() ? 1 : OWN_NOISE_FACTOR;
  }

  @Override
  public Controller newController(RandomGenerator random) {
    return new PlanningController(setting) {
      @Override
      public void decide(int t, InformationState known, double[] control) {
        if (start.matches(t, known)) {
          System.arraycopy(firstControl, 0, control, 0, control.length);
        } else {
          searches.get().decide(t, known, control);
        }
      }
    };
  }
}
