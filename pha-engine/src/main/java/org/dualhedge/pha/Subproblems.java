package org.dualhedge.pha;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.ForwardPass;
import org.jspecify.annotations.Nullable;

/** Each scenario's gains Kᵢ and multipliers Wᵢ, and their ties to the implementable gains K̂. */
final class Subproblems {
  /** The automatic penalty, as a multiple of the prior's mean curvature. */
  private static final double PENALTY_PER_CURVATURE = 1;

  /** How much weight the scenarios left out may gain, as a multiple of the negligible one. */
  private static final double RETURN_FACTOR = 100;

  /** One scenario's share. */
  private record Part(int scenario, GainSchedule gains, Hedge hedge) {}

  private final Problem problem;
  private final ScenarioSolver solver;
  private final GainSchedule implementable;
  private final GainNorm norm;
  private final double penalty;
  private final List<Part> possible = new ArrayList<>();
  private final Part[] kept;
  private final double[] moveWeights;
  private final List<GainSchedule> allGains;
  private final @Nullable ForwardPass tuned;
  private final Mixture mixture;
  private int count;
  private double leastCover;
  private double requiredCover;

  Subproblems(
      Problem problem,
      ScenarioSolver solver,
      GainSchedule implementable,
      GainNorm norm,
      OptionalDouble chosenPenalty) {
    this.problem = problem;
    this.solver = solver;
    this.implementable = implementable;
    this.norm = norm;
    Belief prior = Belief.priorOf(problem);
    penalty = chosenPenalty.orElseGet(() -> automaticPenalty(solver, prior));
    for (int i = 0; i < prior.size(); i++) {
      if (prior.prior(i) > 0) {
        Hedge hedge = new Hedge(penalty, implementable, solver.newSchedule());
        possible.add(new Part(i, solver.newSchedule(), hedge));
      }
    }
    kept = new Part[possible.size()];
    allGains = possible.stream().map(Part::gains).toList();
    tuned = solver instanceof ForwardPass.Source source ? source.forwardPass().orElse(null) : null;
    moveWeights = norm.weightsOfMoves(penalty);
    mixture = new Mixture(kept.length, implementable.stageSize(), moveWeights);
  }

  /** Chooses the scenarios that are not negligible (all, for zero), and solves their problems. */
  void solvePlain(Start start, double negligible) {

    count = 0;
    mixture.clear();
    for (Part part : possible) {
      if (start.belief().probability(part.scenario) >= negligible) {
        mixture.add(part.scenario, part.gains);
        kept[count++] = part;
      }
    }
    leastCover = 1;
    requiredCover = count == kept.length ? 0 : 1 - negligible * (RETURN_FACTOR + kept.length);
    workers(start)
        .forEach(
            count, i -> solver.solve(kept[i].scenario, start.time(), start.state(), kept[i].gains));
  }

  /** The mean squared size of one stage of the scenarios' gains, by which errors are judged. */
  double squaredSize(Start start) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum +=
          start.belief().probability(kept[i].scenario)
              * norm.squaredSize(kept[i].gains, start.time());
    }
    return sum;
  }

  /** Where the control costs and changes nothing, any penalty does. */
  private static double automaticPenalty(ScenarioSolver solver, Belief belief) {
    double mean = 0;
    for (int i = 0; i < belief.size(); i++) {
      mean += belief.prior(i) > 0 ? belief.prior(i) * solver.curvature(i) : 0;
    }
    return mean > 0 ? PENALTY_PER_CURVATURE * mean : 1;
  }

  void clearMultipliers(Start start) {
    for (int i = 0; i < count; i++) {
      double[] w = kept[i].hedge.multiplier().buffer();
      Arrays.fill(w, start.time() * implementable.stageSize(), w.length, 0);
    }
  }

  void solveHedged(Start start) {
    Workers workers = workers(start);
    if (workers.equals(Workers.SERIAL)) {
      for (int i = 0; i < count; i++) {
        solveHedged(start, kept[i]);
      }
    } else {
      workers.forEach(count, i -> solveHedged(start, kept[i]));
    }
  }

  private void solveHedged(Start start, Part part) {
    solver.solveHedged(part.scenario, start.time(), start.state(), part.hedge, part.gains);
  }

  private Workers workers(Start start) {
    return start.workersFor(problem, implementable.horizon() - start.time());
  }

  /** Step 2.1: K̂[t] = Σᵢ p̄[t,i] K[t,i], forward along the nominal trajectory. Returns |ΔK̂|². */
  double aggregate(Start start, NominalTrajectory trajectory) {
    if (tuned != null && count == kept.length && trajectory.followsBayesRule()) {
      return tuned.aggregate(start.time(), start.known(), allGains, moveWeights, implementable);
    }
    double squaredChange = 0;
    trajectory.rewind();
    for (int t = start.time(); t < implementable.horizon(); t++) {
      squaredChange += average(t, trajectory.belief());
      trajectory.advance(t, implementable);
    }
    return squaredChange;
  }

  private double average(int t, Belief belief) {
    double scale = count == kept.length ? 1 : rescaling(belief);
    return mixture.average(belief, scale, t * implementable.stageSize(), implementable.buffer());
  }

  /** What makes the probabilities of the scenarios that are kept sum to one. */
  private double rescaling(Belief belief) {
    double cover = 0;
    for (int i = 0; i < count; i++) {
      cover += belief.probability(kept[i].scenario);
    }
    leastCover = Math.min(leastCover, cover);
    return cover > 0 ? 1 / cover : 0;
  }

  /** Wᵢ += r(K̂ − Kᵢ). Returns the mean of |K̂ − Kᵢ|². */
  double updateMultipliers(Start start) {
    double[] mean = implementable.buffer();
    double[] weights = norm.weights();
    double squaredDisagreement = 0;
    for (int i = 0; i < count; i++) {
      double[] k = kept[i].gains.buffer();
      double[] w = kept[i].hedge.multiplier().buffer();
      for (int at = start.time() * implementable.stageSize(); at < mean.length; at++) {
        double gap = mean[at] - k[at];
        w[at] += penalty * gap;
        squaredDisagreement += weights[at] * gap * gap;
      }
    }
    return squaredDisagreement / count;
  }

  /** Whether a scenario that was left out has since carried weight in an average. */
  boolean missesAScenario() {
    return leastCover < requiredCover;
  }
}
