package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.control.internal.CostToGo;
import org.dualhedge.control.internal.LocalSolver;
import org.dualhedge.control.internal.Status;
import org.dualhedge.numerics.internal.StratifiedNormals;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The paper's lower layer: dynamic programming for each {@link Particle} as if it were known, over
 * a window from the decision on. Under transitions a particle steps back from the cost-to-go that
 * it expects, Σⱼ πᵢⱼVⱼ. Mutable workspace.
 */
final class LowerLayer {
  /** The fewest steps in a window. Past it, the local solver's noiseless cost-to-go stands in. */
  static final int WINDOW = 32;

  /** The pairs of runs that show where each plant saturates. */
  private static final int RUN_PAIRS = 6;

  private final Problem problem;
  private final Particles particles;
  private final ChanceConstraints constraints;
  private final @Nullable ScenarioChain chain;
  private final StratifiedNormals noise;
  private final StratifiedNormals noNoise;
  private final CostToGo expected;
  private final ControlQuadratic mean;
  private final double[] common;

  /** Whether a cost-to-go holds in every state, so that it needs no plan to be expanded about. */
  private final boolean global;

  /** If it holds in every episode too: by scenario, its value at each multiple of the window. */
  private final CostToGo @Nullable [][] stored;

  private int from;
  private int until;
  private boolean exact;

  /** The weight of the particles whose own plans cannot keep the bounds. */
  private double trapped;

  private Optional<String> warning = Optional.empty();

  /** Shares what another has worked out for all episodes, or else works that out. */
  LowerLayer(
      Problem problem,
      Particles particles,
      ChanceConstraints constraints,
      @Nullable LowerLayer prepared) {
    this.constraints = constraints;
    this.problem = problem;
    this.particles = particles;
    chain = problem.transitions().orElse(null);
    int steps = Math.min(problem.horizon(), WINDOW);
    noise = new StratifiedNormals(RUN_PAIRS, steps, problem.noiseSize());
    noNoise = new StratifiedNormals(0, steps, problem.noiseSize());
    expected = new CostToGo(problem.stateSize());
    mean = new ControlQuadratic(particles.shared);
    common = new double[problem.controlSize()];
    global =
        particles.chosen.get(0).model.isLinearQuadratic()
            && !problem.features().contains(Feature.LIMITS)
            && problem.stateBounds().isEmpty();
    if (prepared != null) {
      stored = prepared.stored;
    } else {
      stored = global && problem.parameters().isEmpty() ? store() : null;
    }
  }

  /** A long horizon's costs-to-go may not fit in memory, but those in between are soon found. */
  private CostToGo[][] store() {
    int last = (problem.horizon() - 1) / WINDOW;
    CostToGo[][] found = new CostToGo[problem.scenarios().size()][last + 1];
    int[] possible = IntStream.range(0, found.length).filter(problem::isPossible).toArray();
    for (int i = 0; last >= 2 && i < (chain == null ? possible.length : 1); i++) {
      List<Particle> coupled =
          chain == null
              ? List.of(new Particle(problem, possible[i], 0, particles.shared))
              : particles.chosen;
      for (int window = last; window >= 2; window--) {
        solveFromStored(coupled, window, found);
        for (Particle particle : coupled) {
          found[particle.scenario][window] = new CostToGo(problem.stateSize());
          found[particle.scenario][window].add(1, particle.regulator.costToGo(from));
        }
      }
    }
    return found;
  }

  /** Solves two windows, unless a particle still holds them. */
  private void solveFromStored(List<Particle> group, int window, CostToGo[][] ends) {
    from = window * WINDOW;
    until = Math.min(problem.horizon(), from + 2 * WINDOW);
    for (int i = 0; i < group.size(); i++) {
      if (!group.get(i).regulator.covers(from, until)) {
        List<Particle> coupled = chain == null ? group.subList(i, i + 1) : group;
        for (Particle particle : coupled) {
          particle.regulator.begin(from, until, problem.initialState());
          if (until < problem.horizon()) {
            particle.regulator.endWith(ends[particle.scenario][window + 2]);
          }
        }
        backward(coupled);
      }
    }
  }

  /**
   * Solves the chosen particles' problems from time t, for which the constraints have been set.
   *
   * @return the solver that holds the best plan itself, if nothing is unknown and there is no noise
   */
  Optional<LocalSolver> solve(int t) {
    Optional<LocalSolver> certain = solve(t, false);
    // A rough plan also gives way where a bound is only very costly to keep.
    return isTrapped() && !isCertain() ? solve(t, true) : certain;
  }

  /** The same, with exact plans for the likelier particles if it is to be strict. */
  private Optional<LocalSolver> solve(int t, boolean strict) {
    warning = Optional.empty();
    exact = global;
    trapped = 0;
    List<Particle> chosen = particles.chosen;
    if (stored != null) {
      solveFromStored(chosen, t / WINDOW, stored);
      return Optional.empty();
    }
    from = t;
    until = Math.min(problem.horizon(), t + WINDOW);
    for (Particle particle : chosen) {
      particle.boundCosts.clear();
      LocalSolver plan = global && until == problem.horizon() ? null : plan(particle, strict);
      if (plan == null) {
        particle.regulator.begin(from, until, particle.state);
      } else if (isCertain() && isNoiseless(particle, plan)) {
        return Optional.of(plan);
      } else {
        particle.regulator.begin(from, until, plan);
      }
    }
    backward(chosen);
    if (!global) {
      simulate(from, until, noise);
      backward(chosen);
      exact = chosen.stream().allMatch(own -> own.regulator.isExact());
    }
    return Optional.empty();
  }

  /**
   * A particle's best plan without noise, with a back-off from the bounds; null if it has none that
   * is finite.
   */
  private @Nullable LocalSolver plan(Particle particle, boolean strict) {
    LocalSolver solver = particle.solver(problem, particles.chosen.size());
    double[] deviations = constraints.deviations(Math.max(0, particles.live.indexOf(particle)));
    double[] margins = Arrays.stream(deviations).map(own -> constraints.tail * own).toArray();
    if (isCertain() || (strict && 2 * particle.weight * particles.chosen.size() >= 1)) {
      solver.tighten(margins);
    } else {
      solver.tightenRoughly(margins, WINDOW);
    }
    if (particle.parameters.length > 0) {
      solver.forget();
    }
    Status status = solver.solve(from, particle.state, LocalSolver.NO_GUESS);
    warning = status == Status.CONVERGED ? warning : Optional.of(status.message());
    if (status == Status.NOT_FINITE) {
      return null;
    }
    trapped += !constraints.isPriced() && solver.givesWay() ? particle.weight : 0;
    Arrays.setAll(deviations, k -> deviations[k] / Math.max(1, constraints.tail));
    particle.boundCosts.set(from, solver, constraints.leads(), deviations);
    return solver;
  }

  /** Whether the plant is known, and with it where each bound's g will be. */
  private boolean isCertain() {
    return particles.chosen.size() == 1
        && Arrays.stream(constraints.deviations(0)).allMatch(deviation -> deviation == 0);
  }

  private boolean isNoiseless(Particle particle, LocalSolver plan) {
    return IntStream.range(from, until)
        .mapToObj(t -> particle.model.noiseRoot(t, plan.state(t), plan.control(t)))
        .allMatch(root -> MatrixFeatures_DDRM.isZeros(root, 0));
  }

  /** The first control must serve all particles, so each one's later states begin from it. */
  private void simulate(int start, int end, StratifiedNormals draws) {
    mean.clear();
    for (Particle particle : particles.live) {
      particle.regulator.actionValue(start, particle.state, particle.actionValue);
      mean.add(particle.weight, particle.actionValue);
    }
    mean.minimise(problem.controlLimits(start).at(particles.live.get(0).state), common);
    for (Particle particle : particles.chosen) {
      particle.regulator.simulate(start, end, particle.state, common, draws);
    }
  }

  private void backward(List<Particle> group) {
    for (int t = until - 1; t >= from; t--) {
      for (int i = 0; i < group.size(); i++) {
        group.get(i).regulator.stepBack(t, expected(group, i, t + 1));
      }
    }
  }

  /** The cost-to-go at time t that a chosen particle expects a step before, until the next call. */
  CostToGo expected(int index, int t) {
    return expected(particles.chosen, index, t);
  }

  private CostToGo expected(List<Particle> group, int index, int t) {
    Particle particle = group.get(index);
    if (chain == null) {
      return particle.regulator.costToGo(t);
    }
    expected.clear();
    int each = particles.perScenario();
    for (int j = index % each; j < group.size(); j += each) {
      double probability = chain.probability(particle.scenario, group.get(j).scenario);
      if (probability > 0) {
        expected.add(probability, group.get(j).regulator.costToGo(t));
      }
    }
    return expected;
  }

  /** Gives the particles their nominal trajectories between two times, unless solving has. */
  void findNominalTrajectories(int start, int end) {
    if (global) {
      simulate(start, end, noNoise);
    }
  }

  /** Writes the control to expand about at time t. Any will do where one expansion is exact. */
  void nominalControl(int t, double[] control) {
    Arrays.fill(control, 0);
    for (Particle particle : particles.live) {
      for (int i = 0; !particle.model.isLinearQuadratic() && i < control.length; i++) {
        control[i] += particle.weight * particle.regulator.meanControl(t)[i];
      }
    }
  }

  /** Whether the last decision's costs-to-go are exact, as they are while no limit binds. */
  boolean isExact() {
    return exact;
  }

  /** Whether, by the last decision's plans, the bounds probably cannot be kept. */
  boolean isTrapped() {
    return trapped > 0.5;
  }

  /** Why one of the last decision's solves did not converge, if any did not. */
  Optional<String> warning() {
    return warning;
  }
}
