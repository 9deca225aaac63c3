package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Problem;
import org.dualhedge.api.internal.BoundWarnings;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.control.internal.LocalSolver;
import org.jspecify.annotations.Nullable;

/**
 * The upper layer: one control for all particles, which minimises this step's expected regret plus
 * the {@link RegretForecast}, under the {@link ChanceConstraints}. It decides the real steps, and
 * those of the {@link Rollouts} too. Mutable workspace.
 */
final class BasePolicy {
  /**
   * Where the rows depend on it, the bounds are linearised so often, each time about the last
   * control.
   */
  private static final int LINEARISATIONS = 4;

  final Particles particles;
  final LowerLayer lower;

  private final Problem problem;
  final ChanceConstraints constraints;
  private final ActionValues values;
  private final RegretForecast forecast;
  private final ProbeDescent search;

  /** The particles' mean action value. */
  private final ControlQuadratic step;

  private final double[] about;
  private final double[] cautious;
  private final double[] control;

  /** From this time on, what a control teaches comes too late to act on. */
  private final int lastProbe;

  private final int rounds;
  private int from;
  private ControlLimits limits;
  private Optional<LocalSolver> certain = Optional.empty();
  private boolean forecasts;
  private double later;

  /** The mean of the particles' least action values, less their residuals. */
  private double least;

  /** Shares what another has worked out for all episodes, or else works that out. */
  BasePolicy(Problem problem, InformationState start, @Nullable BasePolicy prepared) {
    this.problem = problem;
    particles = new Particles(problem);
    particles.choose(start);
    constraints = new ChanceConstraints(problem, particles);
    limits = problem.controlLimits(0);
    lower =
        new LowerLayer(problem, particles, constraints, prepared == null ? null : prepared.lower);
    values = new ActionValues(particles, lower, problem.stateSize(), problem.controlSize());
    forecast = new RegretForecast(problem, particles, lower, values);
    step = new ControlQuadratic(particles.shared);
    search = new ProbeDescent(problem, step, forecast, constraints, particles.shared);
    about = new double[problem.controlSize()];
    int delay = IntStream.range(0, about.length).map(problem.pastControls()::delay).min().orElse(0);
    lastProbe = problem.horizon() - 1 - 2 * delay;
    boolean curved =
        !particles.live.get(0).model.isLinearQuadratic()
            || problem.parameters().filter(Parameters::drifts).isPresent();
    rounds = curved && problem.stateBounds().isPresent() ? LINEARISATIONS : 1;
    cautious = about.clone();
    control = about.clone();
  }

  /** Solves the lower layer for the decision at time t, and returns the live control. */
  double[] decide(int t, InformationState known, ForecastWeights weights) {
    from = t;
    particles.choose(known);
    limits = problem.controlLimits(t).at(known.estimate());
    Arrays.setAll(about, particles.live.get(0).model::initialControl);
    limits.clip(about);
    constraints.set(t, known, about, limits);
    certain = lower.solve(t);
    if (certain.isPresent()) {
      return certain.get().control(t);
    }
    values.begin();
    forecasts = false;
    return lower.isTrapped() ? recover(t, known) : act(t, known, weights);
  }

  /**
   * Follows the particles' own plans back to the bounds. These may have to break one further at
   * first, as under an inverse response, which the chance constraints would never allow.
   */
  private double[] recover(int t, InformationState known) {
    act(t, known, ForecastWeights.NONE);
    ControlQuadratic planned = new ControlQuadratic(particles.shared);
    for (Particle particle : particles.live) {
      values.expand(particle, t, particle.state, about);
      planned.add(particle.weight, particle.actionValue);
    }
    planned.minimise(limits, control);
    return control;
  }

  /** Moves to what is known at the decision's time, or at a later one on a trajectory. */
  void read(int t, InformationState known) {
    if (t > from) {
      beginForecast();
    }
    particles.read(known);
    values.follow(t > from);
  }

  private void beginForecast() {
    if (!forecasts) {
      forecast.begin(from);
      forecasts = true;
    }
  }

  /** Returns the live control for what was last read, with the decision's costs-to-go. */
  double[] act(int t, InformationState known, ForecastWeights weights) {
    limits = problem.controlLimits(t).at(known.estimate());
    lower.nominalControl(t, about);
    step.clear();
    least = 0;
    for (Particle particle : particles.live) {
      least += particle.weight * values.expandUnbounded(particle, t, about, limits, control);
      step.add(particle.weight, particle.actionValue);
    }
    step.minimise(limits, cautious);

    for (int round = 0;
        round < rounds && (round == 0 || !Arrays.equals(cautious, control));
        round++) {
      System.arraycopy(cautious, 0, control, 0, control.length);
      constraints.set(t, known, cautious, limits);
      if (round > 0) {
        step.minimise(limits, cautious);
      }
      search.respectBounds(cautious, limits);
    }
    System.arraycopy(cautious, 0, control, 0, control.length);
    later = 0;
    if (particles.likely.size() > 1 && t < lastProbe && weights.probes()) {
      beginForecast();
      if (forecast.set(t, known, about, cautious, weights)) {
        later = search.improve(control, limits);
      }
    }
    if (rounds > 1 && !Arrays.equals(cautious, control)) {
      constraints.set(t, known, control, limits);
      admit(control);
    }
    return control;
  }

  /** The live cautious control of the last step. */
  double[] cautious() {
    return cautious;
  }

  /** The live mean action value of that step. */
  ControlQuadratic actionValue() {
    return step;
  }

  /** The forecast after the control that was last chosen. */
  double later() {
    return later;
  }

  /** The expected regret of a control in that step. */
  double regret(double[] u) {
    return step.at(u) + constraints.price(u, about.clone(), false) - least;
  }

  /** Moves a control for that step to the nearest one that is admissible. */
  void admit(double[] u) {
    search.project(u, limits);
  }

  /** What to tell a live user of the bounds, once the last decision has given that control. */
  Optional<String> boundWarning(double[] u) {
    return certain
        .map(plan -> BoundWarnings.of(problem, plan.brokenBounds(), "no plan keeps"))
        .orElseGet(
            () -> BoundWarnings.of(problem, constraints.unkept(u), "no control holds the risk of"));
  }
}
