package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.lqg.LqgProblem;
import org.jspecify.annotations.Nullable;

/** Plans for listed scenarios, from each one's exact action value. */
final class ScenarioPlanner implements Planner {
  private final Setting setting;
  private final Problem problem;
  private final ActionValue[] values;
  private final @Nullable LinearModel linear;
  private final double costPerStep;

  /** Whether a scenario that is known stays so, and its own control is then the best. */
  private final boolean settles;

  private final @Nullable SaturationFit saturation;

  /** The cost of saturation over an episode, from which each decision's fit starts. */
  private final @Nullable SaturationCost guess;

  ScenarioPlanner(Setting setting, InformationState start, ProbeTuning tuning) {
    this.setting = setting;
    problem = setting.problem();
    linear = problem instanceof LqgProblem lqg ? new LinearModel(lqg) : null;
    if (linear == null && problem.sensors().isPresent()) {
      throw new UnsupportedProblemException("it plans behind sensors only if the plant is linear");
    }
    values = new ActionValue[problem.scenarios().size()];
    Arrays.setAll(
        values,
        i ->
            problem.isPossible(i)
                ? ActionValue.of(problem, optimum(problem, i))
                : new ActionValue(0, 0, 0, 0));
    costPerStep = costPerStep(problem);
    boolean limited = problem.features().contains(Feature.LIMITS);
    settles = !limited && problem.transitions().isEmpty();
    saturation = limited && linear != null ? new SaturationFit(problem, costPerStep) : null;
    guess =
        saturation == null
            ? null
            : saturation.overEpisode(
                trajectory(ensemble(0, start, SaturationCost.LONGEST), start), tuning);
  }

  private static KnownOptimum optimum(Problem problem, int scenario) {
    return problem
        .knownOptimum(scenario)
        .orElseThrow(
            () ->
                new UnsupportedProblemException(
                    "it needs each scenario's exact action value, which this problem lacks"));
  }

  /** As {@link #costPerStep()}, for any problem with known optima. */
  static double costPerStep(Problem problem) {
    double cheapest =
        IntStream.range(0, problem.scenarios().size())
            .filter(problem::isPossible)
            .mapToDouble(i -> optimum(problem, i).cost())
            .min()
            .orElseThrow();
    double discount = new Window(problem, 0, 0).discount();
    return cheapest
        / (discount < 1
            ? (1 - Math.pow(discount, problem.horizon())) / (1 - discount)
            : problem.horizon());
  }

  @Override
  public boolean decideAtOnce(int t, InformationState known, double[] control) {
    int likeliest = known.belief().likeliest();
    boolean settled = settles && known.belief().probability(likeliest) > 1 - Members.RULED_OUT;
    if (settled) {
      values[likeliest].control(t, known.estimate(likeliest), control);
    }
    return settled;
  }

  @Override
  public Planning plan(int t, InformationState known, ProbeTuning tuning) {
    Ensemble ensemble = ensemble(t, known, TrajectoryNoise.DEPTH);
    ScenarioTrajectory trajectory = trajectory(ensemble, known);
    if (saturation != null && guess != null && ensemble.window().depth() > 0) {
      saturation.improve(trajectory, guess.within(ensemble), tuning);
    }
    return new Planning(ensemble.window(), trajectory, regretNow(ensemble, known));
  }

  private Ensemble ensemble(int t, InformationState known, int depth) {
    Members members = Members.of(problem, known.belief());
    double[][] estimates = new double[members.size()][];
    ActionValue[] own = new ActionValue[members.size()];
    Arrays.setAll(estimates, i -> known.estimate(members.scenario(i)));
    Arrays.setAll(own, i -> values[members.scenario(i)]);
    IntFunction<LinearStage> stages =
        linear == null
            ? null
            : problem.sensors().isPresent()
                ? new FilteredStages(linear, t, members, known)
                : linear.from(t, members);
    return new Ensemble(new Window(problem, t, depth), members, estimates, own, stages);
  }

  /**
   * A learner with memory cannot be driven without the true state, so behind sensors Bayes' rule
   * stands in for it.
   */
  private ScenarioTrajectory trajectory(Ensemble ensemble, InformationState known) {
    BeliefModel model = setting.beliefModel();
    if (linear == null || (model.hasMemory() && problem.sensors().isEmpty())) {
      return new LearnerTrajectory(
          ensemble, setting, known, linear != null && linear.isScheduled());
    }
    return new LinearTrajectory(
        ensemble, model.hasMemory() ? BeliefModel.BAYES : model, linear.isScheduled());
  }

  /** This step's regret. It counts every scenario, unless only the members know of the limits. */
  private StepCost regretNow(Ensemble ensemble, InformationState known) {
    boolean all = ensemble.members().sampled() && saturation == null;
    double[] p = (all ? known.belief() : ensemble.members().belief()).probabilities();
    double[][] estimates = new double[p.length][];
    Arrays.setAll(estimates, all ? known::estimate : ensemble::estimate);
    Window window = ensemble.window();
    return new ExpectedRegret(p.length, window)
        .at(window.time(), all ? values : ensemble.values(), estimates, p, window.limits(0));
  }

  @Override
  public double costPerStep() {
    return costPerStep;
  }

  @Override
  public @Nullable LinearModel linear() {
    return linear;
  }
}
