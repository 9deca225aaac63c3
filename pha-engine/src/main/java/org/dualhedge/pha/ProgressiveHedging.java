package org.dualhedge.pha;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Setting;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.ClippedFeedback;
import org.dualhedge.api.internal.HedgingLimit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The two-layer scheme of Huang, Li and Long (2019): each scenario is solved on its own, and
 * progressive hedging draws the answers together into one implementable feedback. Where that
 * iteration breaks down, the direct method finishes the solve.
 *
 * <p>An instance holds the workspace of one solve at a time, and is not thread-safe. Every solve
 * starts cold, so its answer does not depend on earlier ones.
 */
public final class ProgressiveHedging {
  private static final Logger LOG = LoggerFactory.getLogger(ProgressiveHedging.class);

  /** When planning again, a scenario is left out below this share of the tolerance. */
  private static final double NEGLIGIBLE_SHARE = 1e-3;

  /**
   * How a solve ended: why the safeguard took over, why the last method stopped, and the lower
   * layer's warning.
   */
  private record Ending(@Nullable String safeguardReason, Stop stop, Optional<String> warning) {
    Plan.Status status() {
      if (stop != Stop.CONVERGED || warning.isPresent()) {
        return Plan.Status.UNSETTLED;
      }
      return safeguardReason == null ? Plan.Status.CONVERGED : Plan.Status.SAFEGUARDED;
    }
  }

  private final Setting setting;
  private final Tuning tuning;
  private final ScenarioSolver solver;
  private final NominalTrajectory nominal;
  private final NominalTrajectory safeguardNominal;
  private final ClippedFeedback feedback;
  private final Learner given;
  private final Subproblems subproblems;
  private final @Nullable Extrapolation extrapolation;
  private final DirectMethod direct;
  private final Progress progress;
  private final GainSchedule implementable;

  /**
   * The lower layer's warnings that planning again has logged, since it has no plan to carry them.
   */
  private final Set<String> logged = new HashSet<>();

  private ProgressiveHedging(Setting setting, boolean classical, Tuning tuning) {
    this.setting = setting;
    this.tuning = tuning;
    Problem problem = setting.problem();
    solver = setting.newSolver();
    implementable = solver.newSchedule();
    nominal =
        new NominalTrajectory(classical ? setting.withBeliefModel(BeliefModel.FROZEN) : setting);
    safeguardNominal = classical ? new NominalTrajectory(setting) : nominal;
    feedback = new ClippedFeedback(problem);
    given = setting.newLearner();
    progress = new Progress(tuning.tolerance);
    double[] shares = Occupancy.of(problem);
    GainNorm norm = new GainNorm(setting, solver, implementable, shares);
    subproblems = new Subproblems(problem, solver, implementable, norm, shares, tuning.penalty);
    extrapolation =
        tuning.extrapolates && solver instanceof HedgingLimit limit
            ? new Extrapolation(limit, subproblems, progress, norm, implementable)
            : null;
    direct = new DirectMethod(problem, solver, implementable, norm, progress);
  }

  /** The paper's Algorithm 1, which weighs scenarios by the beliefs along a nominal trajectory. */
  public static ProgressiveHedging revised(Setting setting, Tuning tuning) {
    return new ProgressiveHedging(setting, false, tuning);
  }

  /**
   * Classical progressive hedging, which weighs scenarios by the prior. Its safeguard is the same
   * as the revised algorithm's, and so uses the setting's belief model.
   */
  public static ProgressiveHedging classical(Setting setting, Tuning tuning) {
    return new ProgressiveHedging(setting, true, tuning);
  }

  /** Plans from the initial state and the prior, with the setting's workers and listener. */
  public Plan plan() {
    Problem problem = setting.problem();
    progress.begin(setting.listener());
    Start start = new Start(0, NominalTrajectory.firstKnown(setting), setting.workers());
    Ending ending = solve(start, 0);
    LOG.trace("{}: planned in {} iterations", problem.name(), progress.iterations());
    NominalTrajectory followed = ending.safeguardReason == null ? nominal : safeguardNominal;
    Plan plan =
        new Plan(
            implementable,
            followed.follow(0, implementable),
            progress.iterations(),
            ending.safeguardReason);
    plan = ending.warning.map(plan::unsettled).orElse(plan);
    return ending.stop == Stop.CONVERGED
        ? plan
        : plan.unsettled(
            "the direct method " + ending.stop.words + ", so the gains are those of its last pass");
  }

  /**
   * Plans again from time t on the calling thread, and writes the new plan's first control.
   * Scenarios whose probability is negligible beside the tolerance are not solved, unless the
   * scenario can change.
   */
  public Plan.Status replan(int t, InformationState known, double[] control) {
    progress.begin(null);
    double negligible = NEGLIGIBLE_SHARE * Math.min(tuning.tolerance, NEGLIGIBLE_SHARE);
    Ending ending = solve(new Start(t, known, Workers.SERIAL), negligible);
    if (ending.warning.isPresent() && logged.add(ending.warning.get())) {
      LOG.warn("{}: {}", setting.problem().name(), ending.warning.get());
    }
    feedback.control(implementable, t, known.estimate(), control);
    return ending.status();
  }

  /** As {@link #replan(int, InformationState, double[])}, with no memory of earlier steps. */
  public Plan.Status replan(int t, double[] state, Belief belief, double[] control) {
    given.start(belief, state);
    return replan(t, given, control);
  }

  /** Leaves the answer in {@link #implementable}. */
  private Ending solve(Start start, double negligible) {
    solver.takeWarning().ifPresent(warning -> LOG.trace("before this solve, {}", warning));
    if (tuning.method == Tuning.Method.DIRECT) {
      return ending(null, solveDirectly(start, nominal, tuning.maxIterations));
    }
    String reason;
    try {
      Stop stop = hedge(start, negligible);
      if (stop == Stop.SCENARIO_RETURNED) {
        stop = hedge(start, 0);
      }
      if (stop == Stop.CONVERGED) {
        return ending(null, stop);
      }
      reason = "hedging " + stop.words;
    } catch (NumericalFailureException breakdown) {
      reason = breakdown.getMessage();
    }
    reason += " (iteration " + progress.iterations() + ")";
    return ending(reason, solveDirectly(start, safeguardNominal, DirectMethod.SAFEGUARD_PASSES));
  }

  private Ending ending(@Nullable String safeguardReason, Stop stop) {
    return new Ending(safeguardReason, stop, solver.takeWarning());
  }

  /** Algorithm 1. */
  private Stop hedge(Start start, double negligible) {
    nominal.begin(start);
    subproblems.solvePlain(start, negligible);
    subproblems.aggregate(start, nominal);
    subproblems.clearMultipliers(start);
    progress.watch(
        tuning.maxIterations,
        Progress.HEDGING_PATIENCE,
        implementable.horizon() - start.time(),
        subproblems.squaredSize(start));
    if (extrapolation != null) {
      extrapolation.begin();
    }
    Stop stop = null;
    while (stop == null && !subproblems.missesAScenario()) {
      subproblems.solveHedged(start);
      double squaredChange = subproblems.aggregate(start, nominal);
      double squaredDisagreement = subproblems.updateMultipliers(start);
      stop = progress.record(squaredChange, squaredDisagreement);
      if (stop == null && extrapolation != null && extrapolation.isDue()) {
        stop = extrapolation.attempt(start, nominal);
      }
    }
    return stop == null ? Stop.SCENARIO_RETURNED : stop;
  }

  private Stop solveDirectly(Start start, NominalTrajectory trajectory, int passes) {
    trajectory.begin(start);
    subproblems.solvePlain(start, 0);
    List<Belief> beliefs = subproblems.aggregateWithBeliefs(start, trajectory);
    return direct.solve(start, trajectory, beliefs, passes, subproblems.squaredSize(start));
  }
}
