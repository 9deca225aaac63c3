package org.dualhedge.twolayer.internal.multi;

import java.util.random.RandomGenerator;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.PlanningController;
import org.dualhedge.twolayer.internal.EpisodeStart;

/**
 * Makes the decisions, and prepares what all episodes share: the tuning of the base policy and the
 * first decision. These get many more trajectories, since they are worked out only once.
 */
final class MultiPolicy implements Policy {
  /** A change of the tuning must save this share of the cost per step. */
  private static final double CLEAR_GAIN = 6e-4;

  private final Setting setting;
  private final Planner planner;
  private final SearchBudget budget;
  private final EpisodeStart start;
  private final ProbeTuning tuning;
  private final double[] firstControl;

  MultiPolicy(Setting setting, double effort) {
    this.setting = setting;
    Learner known = typicalStart(setting);
    boolean continuous = setting.problem().parameters().isPresent();
    ProbeTuning usual =
        !setting.beliefModel().learns()
            ? ProbeTuning.NONE
            : continuous ? ProbeTuning.FOR_PARAMETERS : ProbeTuning.FOR_SCENARIOS;
    planner =
        continuous
            ? new ParameterPlanner(setting.problem(), known)
            : new ScenarioPlanner(setting, known, usual);
    budget = new SearchBudget(setting.problem(), planner, usual, effort);
    start = new EpisodeStart(known);
    Planning first = planner.plan(0, known, usual);
    tuning = tune(first, usual);
    firstControl = searchFirst(first);
  }

  /** What is known at the first decision; behind sensors, after a reading without noise. */
  private static Learner typicalStart(Setting setting) {
    Learner known = setting.newLearner();
    setting
        .problem()
        .sensors()
        .ifPresent(
            sensors -> {
              double[] output = new double[sensors.outputSize()];
              sensors.read(
                  0,
                  known.belief().likeliest(),
                  setting.problem().initialState(),
                  output.clone(),
                  output);
              known.observeFirst(output);
            });
    return known;
  }

  /** The tuning with the least regret after a first step that is roughly right. */
  private ProbeTuning tune(Planning first, ProbeTuning usual) {
    LinearModel linear = planner.linear();
    if (linear == null || !usual.probes() || !first.isInDoubt()) {
      return usual;
    }
    double[] control = first.firstGuess(usual);
    return budget
        .forPreparing(first, control, usual, ProbeTuning.TRIALS, SearchBudget.FEWEST_FOR_TUNING)
        .map(
            lookahead ->
                usual.fit(
                    trial -> lookahead.regretAfter(control, trial),
                    CLEAR_GAIN * planner.costPerStep(),
                    linear.isScheduled()))
        .orElse(usual);
  }

  private double[] searchFirst(Planning first) {
    ControlSearch search = new ControlSearch(first, tuning);
    if (!first.isInDoubt()) {
      return search.guess();
    }
    return budget
        .forPreparing(
            first, search.guess(), tuning, 2 * search.trials(), SearchBudget.FEWEST_FOR_SEARCH)
        .map(lookahead -> search.explore(control -> lookahead.regretAfter(control, tuning)))
        .orElseGet(() -> refine(first, search));
  }

  private double[] refine(Planning planning, ControlSearch search) {
    return budget
        .forDecision(planning, search)
        .map(lookahead -> search.refine(control -> lookahead.regretAfter(control, tuning)))
        .orElse(search.guess());
  }

  private double[] decide(int t, InformationState known) {
    if (start.matches(t, known)) {
      return firstControl;
    }
    Planning planning = planner.plan(t, known, tuning);
    ControlSearch search = new ControlSearch(planning, tuning);
    return planning.isInDoubt() ? refine(planning, search) : search.guess();
  }

  @Override
  public Controller newController(RandomGenerator random) {
    return new PlanningController(setting) {
      @Override
      public void decide(int t, InformationState known, double[] control) {
        if (!planner.decideAtOnce(t, known, control)) {
          Vectors.copy(MultiPolicy.this.decide(t, known), control);
        }
      }
    };
  }
}
