package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.StateBounds;
import org.dualhedge.api.internal.BoundWarnings;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.LqgStage;
import org.dualhedge.lqg.StepRegret;

/** The stages of a scalar problem, for its possible scenarios. Immutable. */
final class ScalarModel {
  private final LqgProblem problem;
  private final double[] prior;
  private final Transitions transitions;
  private final ScalarStage[] stages;
  private final double initialState;
  private final double risk;
  private final int steadyFrom;
  private final int settledUntil;

  private ScalarModel(
      LqgProblem problem,
      double[] prior,
      Transitions transitions,
      ScalarStage[] stages,
      int settledUntil) {
    this.transitions = transitions;
    this.problem = problem;
    this.prior = prior;
    this.stages = stages;
    this.settledUntil = settledUntil;
    initialState = problem.initialState()[0];
    risk = riskOf(problem);
    // The last control decides the bounds at the horizon, so a change of those counts too.
    int end = stages.length + (hasBounds() ? 1 : 0);
    int changed = Arrays.stream(problem.stageStarts()).filter(t -> t < end).max().orElse(0);
    steadyFrom = Math.min(changed, stages.length - 1);
  }

  /** Keeps the scenarios with the given indices. What the limits cost later is taken as zero. */
  static ScalarModel of(LqgProblem problem, int[] live) {
    ScalarStep[][] steps = new ScalarStep[live.length][];
    Arrays.setAll(steps, i -> stepsOf(problem, live[i]));
    Curve[] none = new Curve[live.length];
    Arrays.fill(none, Curve.ZERO);
    ScalarStage[] stages = new ScalarStage[problem.horizon()];
    for (int t = 0; t < stages.length; t++) {
      ScalarStep[] now = new ScalarStep[live.length];
      for (int i = 0; i < now.length; i++) {
        now[i] = steps[i][t];
      }
      ControlLimits limits = problem.controlLimits(t);
      stages[t] =
          new ScalarStage(
              now,
              none,
              new Interval(limits.min(0), limits.max(0)),
              ScalarBounds.after(problem, t),
              riskOf(problem) == 1);
    }
    double[] prior =
        Arrays.stream(live).mapToDouble(i -> problem.scenarios().get(i).prior()).toArray();
    return new ScalarModel(problem, prior, new Transitions(problem, live), stages, stages.length);
  }

  private static double riskOf(LqgProblem problem) {
    return problem
        .stateBounds()
        .filter(bounds -> bounds.price(0).isEmpty())
        .map(StateBounds::risk)
        .orElse(1.0);
  }

  private static ScalarStep[] stepsOf(LqgProblem problem, int scenario) {
    GainSchedule gains = problem.knownOptimum(scenario).orElseThrow().gains();
    int scenarios = problem.scenarios().size();
    Belief sure =
        Belief.of(IntStream.range(0, scenarios).mapToDouble(i -> i == scenario ? 1 : 0).toArray());
    StepRegret regret = new StepRegret(scenarios, 1);
    ScalarStep[] steps = new ScalarStep[problem.horizon()];
    for (int t = 0; t < steps.length; t++) {
      LqgStage stage = problem.stage(t);
      regret.set(t, new double[1], sure, i -> problem.knownOptimum(i).orElseThrow());
      steps[t] =
          new ScalarStep(
              stage.a(scenario).get(0),
              stage.b(scenario).get(0),
              stage.offset(scenario)[0],
              Math.sqrt(stage.noise(scenario).get(0)),
              gains.gain(t).get(0),
              gains.offset(t)[0],
              regret.currentCurvature().get(0));
    }
    return steps;
  }

  /**
   * This model with the later regret that the limits cause.
   *
   * @param curves each scenario's G, by time
   * @param settled the last time at which they are the same as at {@link #steadyFrom}
   */
  ScalarModel with(IntFunction<Curve[]> curves, int settled) {
    ScalarStage[] changed = new ScalarStage[stages.length];
    Arrays.setAll(changed, t -> stages[t].with(curves.apply(t)));
    return new ScalarModel(problem, prior, transitions, changed, settled);
  }

  int size() {
    return prior.length;
  }

  ScalarStage stage(int t) {
    return stages[t];
  }

  int horizon() {
    return stages.length;
  }

  /** Whether the control or the state has a bound at any time. */
  boolean isLimited() {
    return Arrays.stream(stages).anyMatch(ScalarStage::isLimited);
  }

  /** Whether the state has bounds. */
  boolean hasBounds() {
    return problem.stateBounds().isPresent();
  }

  /** What to tell the user of the bounds that a control does not keep. */
  Optional<String> warning(BitSet broken) {
    return BoundWarnings.of(problem, broken, "no control keeps the risk for");
  }

  boolean hasRisk() {
    return risk < 1;
  }

  /** The log-odds by which a scenario must be less likely than otherwise, to count for nothing. */
  double rarity() {
    return -Math.log(risk);
  }

  Transitions transitions() {
    return transitions;
  }

  double discount() {
    return problem.discount();
  }

  double[] prior() {
    return prior.clone();
  }

  double initialState() {
    return initialState;
  }

  /** The time from which the plant, the costs and the limits stay as they are. */
  int steadyFrom() {
    return steadyFrom;
  }

  /** The last time at which the later cost of the limits is the same as at {@link #steadyFrom}. */
  int settledUntil() {
    return settledUntil;
  }

  /** The least and the greatest target, the final one included. */
  DoubleSummaryStatistics targets() {
    return Arrays.stream(problem.stageStarts())
        .filter(t -> t <= horizon())
        .mapToDouble(t -> problem.stage(t).target()[0])
        .summaryStatistics();
  }

  /**
   * The unit in which tables hold the regret. It is Σ pᵢpⱼ over pairs, which vanishes at the same
   * rate as the regret when a belief settles. If scenarios switch no belief settles, and it is one.
   * Under a risk, the regret starts to vanish only once the doubt is below that.
   */
  double doubt(double[] p) {
    if (transitions.switches()) {
      return 1;
    }
    double pairs = p.length == 2 ? p[0] * p[1] : p[0] * p[1] + p[2] * (p[0] + p[1]);
    return hasRisk() ? pairs / (pairs + risk) : pairs;
  }
}
