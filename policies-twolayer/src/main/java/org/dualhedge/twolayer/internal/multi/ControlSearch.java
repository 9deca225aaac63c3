package org.dualhedge.twolayer.internal.multi;

import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.lqg.StepRegret;
import org.jspecify.annotations.Nullable;

/**
 * Makes decisions on one thread. It starts from the closed-form probe and, where enough is at
 * stake, searches around it for the control with the least regret over this step and the later
 * ones.
 */
final class ControlSearch {
  /** A search's stride, as a share of the longest probe that could pay. */
  private static final double STRIDE = 0.25;

  /** The share of the cost per step that is not worth a search, at the default effort. */
  private static final double NEGLIGIBLE = 1e-3;

  /** Steering to where doubt costs less saves about this times stake² / cost per step. */
  private static final double STEERING = 0.01;

  /** With effort to spare, up to this many probes on each side are tried before the search. */
  private static final int MOST_SCANNED = 8;

  private final Setting setting;
  private final Problem problem;
  private final ScenarioOptima scenarios;
  private final TrajectoryNoise draws;
  private final double negligible;
  private final int scanned;
  private final Plant plant;
  private final Learner learner;
  private final StepRegret step;
  private ProbeTuning tuning;

  ControlSearch(
      Setting setting,
      ScenarioOptima scenarios,
      TrajectoryNoise draws,
      ProbeTuning tuning,
      double effort) {
    this.setting = setting;
    this.scenarios = scenarios;
    this.draws = draws;
    this.tuning = tuning;
    negligible = NEGLIGIBLE / effort * scenarios.costPerStep();
    scanned = (int) Math.min(MOST_SCANNED, effort / 4);
    problem = setting.problem();
    plant = problem.newPlant();
    learner = setting.newLearner();
    step = new StepRegret(problem.scenarios().size(), problem.controlSize());
  }

  void decide(int t, InformationState known, double[] control) {
    double[] state = known.estimate();
    Belief belief = known.belief();
    int likeliest = belief.likeliest();
    if (belief.probability(likeliest) > 1 - RepresentativeScenarios.RULED_OUT) {
      scenarios.optimum(likeliest).control(t, state, control);
      return;
    }
    step.set(t, state, belief, scenarios::optimum);
    System.arraycopy(step.cautious(), 0, control, 0, control.length);
    int stepsLeft = problem.horizon() - 1 - t;
    if (stepsLeft == 0) {
      return;
    }
    RepresentativeScenarios members = new RepresentativeScenarios(scenarios, t, state, belief);
    ClosedFormProbe probes = newProbe(t, members);
    if (probes != null) {
      StepRegret own = new StepRegret(members.size(), control.length);
      own.set(t, state, members.belief(), members::optimum);
      probes.aim(stepsLeft, state, members.belief(), own, tuning.generous());
      double gain = possibleGain(probes);
      probes.aim(stepsLeft, state, members.belief(), own, tuning);
      probes.probe(step.cautious(), control);
      if (gain < negligible) {
        return;
      }
    }
    double[] best = search(lookahead(t, known, members, probes), members, probes, control);
    System.arraycopy(best, 0, control, 0, control.length);
  }

  /** A generous guess at what a search could save, by probing or by steering. */
  private double possibleGain(ClosedFormProbe probes) {
    double stake = probes.stake();
    double probing = probes.length() * probes.length() / 2;
    return Math.min(stake, probing + STEERING * stake * stake / scenarios.costPerStep());
  }

  private double[] search(
      Lookahead lookahead,
      RepresentativeScenarios members,
      @Nullable ClosedFormProbe probes,
      double[] start) {
    // The trajectories use the closed-form probe too, so its aim is read before any of them runs.
    double sharpness = probes == null ? 0 : probes.sharpness();
    double mirror = probes == null ? 0 : probes.mirrorLength();
    List<double[]> probe =
        probes != null && sharpness > 0 ? List.of(probes.direction().clone()) : List.of();
    LineSearch search =
        new LineSearch(step, control -> lookahead.regretAfter(control, tuning), start);
    for (double[] direction : probe) {
      search.consider(step.cautious(), direction, mirror);
      double reach = Math.sqrt(2 * search.room());
      int points = Math.max(scanned, Math.abs(mirror) < reach ? 1 : 0);
      for (int k = 1; k <= points; k++) {
        search.consider(step.cautious(), direction, reach * k / (points + 1));
        search.consider(step.cautious(), direction, -reach * k / (points + 1));
      }
    }
    for (double[] direction : Directions.extend(probe, members, step)) {
      if (search.room() > negligible) {
        search.search(direction, Math.min(STRIDE * Math.sqrt(2 * search.room()), 1 / sharpness));
      }
    }
    return search.best();
  }

  /** Adopts and returns the tuning with the least regret after a cautious first step. */
  ProbeTuning tune(InformationState known) {
    double[] state = known.estimate();
    Belief belief = known.belief();
    step.set(0, state, belief, scenarios::optimum);
    RepresentativeScenarios members = new RepresentativeScenarios(scenarios, 0, state, belief);
    ClosedFormProbe probes = newProbe(0, members);
    if (!setting.beliefModel().learns()) {
      tuning = ProbeTuning.NONE;
    } else if (probes != null && members.size() > 1) {
      Lookahead lookahead = lookahead(0, known, members, probes);
      tuning = ProbeTuning.best(candidate -> lookahead.regretAfter(step.cautious(), candidate));
    }
    return tuning;
  }

  private @Nullable ClosedFormProbe newProbe(int t, RepresentativeScenarios members) {
    LinearModel linear = scenarios.linear();
    return linear == null ? null : new ClosedFormProbe(problem, linear, members, t, step);
  }

  private Lookahead lookahead(
      int t,
      InformationState known,
      RepresentativeScenarios members,
      @Nullable ClosedFormProbe probes) {
    LinearModel linear = scenarios.linear();
    BeliefModel model = setting.beliefModel();
    Transitions transitions =
        linear == null || model.hasMemory()
            ? new LearnerTransitions(problem, plant, learner, known, members)
            : new LinearTransitions(problem, linear, model, known.estimate(), members);
    return new Lookahead(problem, members, draws, transitions, probes, t);
  }
}
