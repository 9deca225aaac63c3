package org.dualhedge.pha;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.HedgedScenario;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.ForwardPass;
import org.dualhedge.api.internal.HedgingLimit;
import org.jspecify.annotations.Nullable;

/** Each scenario's gains Kᵢ and multipliers Wᵢ, and their ties to the implementable gains K̂. */
final class Subproblems {
  /** The automatic penalty, as a multiple of the scenarios' mean curvature. */
  private static final double PENALTY_PER_CURVATURE = 1;

  /** How much weight the scenarios left out may gain, as a multiple of the negligible one. */
  private static final double RETURN_FACTOR = 100;

  private final Problem problem;
  private final ScenarioSolver solver;
  private final GainSchedule implementable;
  private final GainNorm norm;
  private final double penalty;
  private final double[] shares;
  private final boolean switches;
  private final List<HedgedScenario> possible = new ArrayList<>();
  private final List<HedgedScenario> kept = new ArrayList<>();
  private final double[] moveWeights;
  private final List<GainSchedule> allGains;
  private final @Nullable ForwardPass tuned;
  private final Mixture mixture;

  private double leastCover;
  private double requiredCover;

  Subproblems(
      Problem problem,
      ScenarioSolver solver,
      GainSchedule implementable,
      GainNorm norm,
      double[] shares,
      OptionalDouble chosenPenalty) {
    this.problem = problem;
    this.solver = solver;
    this.implementable = implementable;
    this.norm = norm;
    this.shares = shares;
    switches = problem.transitions().isPresent();
    penalty = chosenPenalty.orElseGet(() -> automaticPenalty(solver, shares));
    for (int i = 0; i < shares.length; i++) {
      if (problem.isPossible(i)) {
        Hedge hedge = new Hedge(penalty, implementable, solver.newSchedule());
        possible.add(new HedgedScenario(i, hedge, solver.newSchedule()));
      }
    }
    allGains = possible.stream().map(HedgedScenario::gains).toList();
    tuned = solver instanceof ForwardPass.Source source ? source.forwardPass().orElse(null) : null;
    moveWeights = norm.weightsOfMoves(penalty);
    mixture = new Mixture(possible.size(), implementable.stageSize(), moveWeights);
  }

  /**
   * Chooses the scenarios that are not negligible, and solves their problems. All are chosen for a
   * bound of zero, and where the scenario can change, as an unlikely one may then follow.
   */
  void solvePlain(Start start, double negligible) {
    kept.clear();
    mixture.clear();
    for (HedgedScenario part : possible) {
      if (switches || start.belief().probability(part.scenario()) >= negligible) {
        mixture.add(part.scenario(), part.gains());
        kept.add(part);
      }
    }
    leastCover = 1;
    requiredCover = keepsAll() ? 0 : 1 - negligible * (RETURN_FACTOR + possible.size());
    workers(start).forEach(kept.size(), i -> solvePlain(start, kept.get(i)));
  }

  private void solvePlain(Start start, HedgedScenario part) {
    solver.solve(part.scenario(), start.time(), start.state(), part.gains());
  }

  private boolean keepsAll() {
    return kept.size() == possible.size();
  }

  /** The mean squared size of one stage of the scenarios' gains, by which errors are judged. */
  double squaredSize(Start start) {
    double sum = 0;
    for (int i = 0; i < kept.size(); i++) {
      HedgedScenario part = kept.get(i);
      double weight =
          switches ? shares[part.scenario()] : start.belief().probability(part.scenario());
      sum += weight * norm.squaredSize(part.gains(), start.time());
    }
    return sum;
  }

  /** Where the control costs and changes nothing, any penalty does. */
  private static double automaticPenalty(ScenarioSolver solver, double[] shares) {
    double mean = 0;
    for (int i = 0; i < shares.length; i++) {
      mean += shares[i] > 0 ? shares[i] * solver.curvature(i) : 0;
    }
    return mean > 0 ? PENALTY_PER_CURVATURE * mean : 1;
  }

  void clearMultipliers(Start start) {
    for (int i = 0; i < kept.size(); i++) {
      double[] w = kept.get(i).hedge().multiplier().buffer();
      Arrays.fill(w, start.time() * implementable.stageSize(), w.length, 0);
    }
  }

  void solveHedged(Start start) {
    solver.solveAllHedged(start.time(), start.state(), kept, workers(start));
  }

  private Workers workers(Start start) {
    return start.workersFor(problem, implementable.horizon() - start.time());
  }

  /** Step 2.1: K̂[t] = Σᵢ p̄[t,i] K[t,i], forward along the nominal trajectory. Returns |ΔK̂|². */
  double aggregate(Start start, NominalTrajectory trajectory) {
    if (tuned != null && keepsAll() && trajectory.followsBayesRule()) {
      return tuned.aggregate(start.time(), start.known(), allGains, moveWeights, implementable);
    }
    return aggregate(start, trajectory, false);
  }

  /** As {@link #aggregate(Start, NominalTrajectory)}, and gives the live beliefs along the way. */
  List<Belief> aggregateWithBeliefs(Start start, NominalTrajectory trajectory) {
    aggregate(start, trajectory, true);
    return trajectory.noted();
  }

  private double aggregate(Start start, NominalTrajectory trajectory, boolean noting) {
    double squaredChange = 0;
    trajectory.rewind();
    for (int t = start.time(); t < implementable.horizon(); t++) {
      squaredChange += average(t, noting ? trajectory.note(t) : trajectory.belief());
      trajectory.advance(t, implementable);
    }
    return squaredChange;
  }

  /** Where hedging would end under fixed beliefs; false if it cannot be told. */
  boolean solveLimit(HedgingLimit source, Start start, List<Belief> beliefs, GainSchedule limit) {
    for (int t = start.time(); t < limit.horizon() && !keepsAll(); t++) {
      cover(beliefs.get(t));
    }
    return !missesAScenario()
        && source.solveLimit(
            start.time(), start.state(), kept, beliefs, start.workersFor(problem, 1), limit);
  }

  private double average(int t, Belief belief) {
    double cover = keepsAll() ? 1 : cover(belief);
    double scale = cover > 0 ? 1 / cover : 0;
    return mixture.average(belief, scale, t * implementable.stageSize(), implementable.buffer());
  }

  /** The probability of the scenarios that are kept, the least of which is noted. */
  private double cover(Belief belief) {
    double cover = 0;
    for (int i = 0; i < kept.size(); i++) {
      cover += belief.probability(kept.get(i).scenario());
    }
    leastCover = Math.min(leastCover, cover);
    return cover;
  }

  /** Wᵢ += r(K̂ − Kᵢ). Returns the mean of |K̂ − Kᵢ|². */
  double updateMultipliers(Start start) {
    double[] mean = implementable.buffer();
    double[] weights = norm.weights();
    double squaredDisagreement = 0;
    for (int i = 0; i < kept.size(); i++) {
      double[] k = kept.get(i).gains().buffer();
      double[] w = kept.get(i).hedge().multiplier().buffer();
      for (int at = start.time() * implementable.stageSize(); at < mean.length; at++) {
        double gap = mean[at] - k[at];
        w[at] += penalty * gap;
        squaredDisagreement += weights[at] * gap * gap;
      }
    }
    return squaredDisagreement / kept.size();
  }

  /** Whether a scenario that was left out has since carried weight in an average. */
  boolean missesAScenario() {
    return leastCover < requiredCover;
  }
}
