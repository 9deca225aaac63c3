package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.StateBounds;
import org.dualhedge.control.internal.StageModels;

/**
 * The ways in which the scenario may go while a control is on its way, each with a {@link
 * BackupTrajectory} for every sigma point. The first are the live scenarios as they stand. Under
 * transitions and a delay, the others change once before the control acts. Mutable workspace.
 */
final class Branches {
  /** A branch below this share of the risk cannot move a quantile. */
  private static final double NEGLIGIBLE = 1e-3;

  /** The most times at which a change is tried. Each stands for those before it. */
  private static final int MOST_CHANGES = 8;

  /** A live scenario, by its first particle, which turns into another at a step. */
  private record Branch(int first, int later, int step) {}

  final List<BackupTrajectory> trajectories = new ArrayList<>();

  private final Problem problem;
  private final StateBounds bounds;
  private final Particles particles;
  private final int each;
  private final int delay;
  private final List<Branch> branches = new ArrayList<>();
  private final Map<Integer, StageModel> laterModels = new HashMap<>();
  private double[] weights = {};

  Branches(Problem problem, StateBounds bounds, Particles particles) {
    this.problem = problem;
    this.bounds = bounds;
    this.particles = particles;
    each = particles.perScenario();
    delay = problem.pastControls().longestDelay();
  }

  /** Starts the trajectories at the live particles. */
  void begin(InformationState known) {
    ScenarioChain chain = delay == 0 ? null : problem.transitions().orElse(null);
    DoubleStream.Builder found = DoubleStream.builder();
    branches.clear();
    for (int first = 0; first < particles.live.size(); first += each) {
      Particle own = particles.live.get(first);
      double stays = chain == null ? 1 : chain.probability(own.scenario, own.scenario);
      branches.add(new Branch(first, own.scenario, Integer.MAX_VALUE));
      found.add(own.weight * each * Math.pow(stays, delay));
    }
    for (int first = 0; chain != null && first < particles.live.size(); first += each) {
      addChanges(first, chain, found);
    }
    weights = found.build().toArray();
    while (trajectories.size() < count() * each) {
      trajectories.add(new BackupTrajectory(problem, bounds));
    }
    for (int b = 0; b < count(); b++) {
      Particle own = particles.live.get(branches.get(b).first);
      trajectories.get(b * each).countErrors(own.covariance(known), driftSteps(own));
    }
  }

  private void addChanges(int first, ScenarioChain chain, DoubleStream.Builder found) {
    Particle own = particles.live.get(first);
    double stays = chain.probability(own.scenario, own.scenario);
    int changes = Math.min(delay, MOST_CHANGES);
    for (int k = 1, step = 1; k <= changes; k++) {
      double reached = 0;
      for (; step <= k * delay / changes; step++) {
        reached += own.weight * each * Math.pow(stays, step - 1);
      }
      for (int later = 0; later < chain.size(); later++) {
        double weight = reached * chain.probability(own.scenario, later);
        if (later != own.scenario && weight > NEGLIGIBLE * bounds.risk()) {
          branches.add(new Branch(first, later, step - 1));
          found.add(weight);
        }
      }
    }
  }

  /** The deviation of each parameter's drift in a step; none if none drifts. */
  private double[] driftSteps(Particle particle) {
    Parameters drifting = problem.parameters().filter(Parameters::drifts).orElse(null);
    double[] steps = drifting == null ? new double[0] : new double[particle.parameters.length];
    // At an end of its interval a step is reflected, so both ways are tried.
    for (int sign = -1; drifting != null && sign <= 1; sign += 2) {
      double[] moved = particle.parameters.clone();
      double[] draws = new double[moved.length];
      Arrays.fill(draws, sign);
      drifting.drift(moved, draws);
      Arrays.setAll(steps, k -> Math.max(steps[k], Math.abs(moved[k] - particle.parameters[k])));
    }
    return steps;
  }

  int count() {
    return branches.size();
  }

  /** Each one's probability. The array is never changed. */
  double[] weights() {
    return weights;
  }

  /** Takes all trajectories one step further from time t, under a held control. */
  void extend(int t, int step, double[] control) {
    for (int j = 0; j < count() * each; j++) {
      Branch branch = branches.get(j / each);
      Particle own = particles.live.get(branch.first + j % each);
      StageModel model = own.model;
      if (step >= branch.step) {
        model = laterModels.computeIfAbsent(branch.later, later -> StageModels.of(problem, later));
        model.setParameters(own.parameters);
      }
      trajectories.get(j).extend(model, own.state, t, step, control);
    }
  }
}
