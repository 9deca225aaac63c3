package org.dualhedge.internal.simulation;

import static org.dualhedge.internal.simulation.Failures.requireBounded;

import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Problem;
import org.jspecify.annotations.Nullable;

/**
 * An episode in progress: the true plant, what is learnt from it, and the cost and regret so far.
 * Whoever holds it chooses the controls. One thread uses it, for one episode after another.
 */
public final class Episode {
  private final TruePlant plant;
  private final ScenarioPath path;
  private final @Nullable KnownOptima optima;
  private final Learners learners;
  private final Actuator actuator;
  private final @Nullable ViolationCounter violations;
  private final boolean drawsOptima;
  private final boolean hasSensors;

  private double[] measured = {};
  private double cost;
  private double regret;
  private double weightedRegret;

  /** Episodes of the environment's truth, from which the belief model learns. */
  public Episode(Environment environment, BeliefModel beliefModel) {
    plant = new TruePlant(environment.truth(), environment.sampler(), environment.seed());
    path = plant.path();
    optima = environment.optima().orElse(null);
    learners = new Learners(environment, beliefModel);
    actuator = new Actuator(environment.truth());
    Problem truth = environment.truth();
    violations =
        truth
            .stateBounds()
            .map(bounds -> new ViolationCounter(bounds, truth.stateSize()))
            .orElse(null);
    drawsOptima = environment.drawsOptima();
    hasSensors = environment.truth().sensors().isPresent();
  }

  /** Begins the episode with that number. */
  public void begin(long number) {
    cost = 0;
    regret = 0;
    weightedRegret = 0;
    actuator.reset();
    measured = plant.begin(number);
    learners.start(measured);
    if (violations != null) {
      violations.begin(plant.state());
    }
    ParameterSampler.Draw drawn = plant.drawn();
    if (drawn != null && drawsOptima && hasSensors) {
      learners.know(drawn.problem(), path.first(), measured);
    }
  }

  /** Turns the control that was asked for into the one that acts. */
  public void clip(int t, double[] control) {
    actuator.apply(t, plant.state(), control);
  }

  /**
   * Takes the step from time t, and gives its cost, with the price of any bound that it ends
   * beyond.
   *
   * @throws ArithmeticException if the episode diverges
   */
  public double step(int t, double[] control, boolean learn) {
    double stageCost = pay(plant.stageCost(t, control));
    ParameterSampler.Draw drawn = plant.drawn();
    if (optima != null) {
      Learner exact = learners.exact();
      addRegret(optima.regret(t, exact, control), path.historyWeight(exact.belief()));
    } else if (drawn != null && drawsOptima) {
      double[] seen = hasSensors ? learners.exact().estimate() : plant.state();
      addRegret(
          drawn.problem().knownOptimum(path.scenario()).orElseThrow().regret(t, seen, control),
          path.weight() * drawn.weight());
    }
    measured = plant.step(t, control);
    if (violations != null) {
      stageCost += payForExcess(violations.see(t + 1, plant.state()));
    }
    if (learn) {
      learners.observe(t, control, measured);
    }
    return stageCost;
  }

  /** Pays the final cost, and gives it. */
  public double finish() {
    return pay(plant.terminalCost());
  }

  /** The known optima ignore the bounds, so all of this is regret. It depends on the true path. */
  private double payForExcess(double amount) {
    if (hasRegret()) {
      ParameterSampler.Draw drawn = plant.drawn();
      addRegret(amount, path.weight() * (drawn == null ? 1 : drawn.weight()));
    }
    return pay(amount);
  }

  private double pay(double amount) {
    cost += amount;
    requireBounded("cost", cost);
    return amount;
  }

  private void addRegret(double ofStep, double weight) {
    regret += ofStep;
    weightedRegret += ofStep * weight;
    requireBounded("regret", regret);
  }

  /** What was last measured, live. */
  public double[] measured() {
    return measured;
  }

  /** What the belief model has learnt, live. */
  public InformationState known() {
    return learners.held();
  }

  /** The plant's own true state, live. */
  public double[] state() {
    return plant.ownState();
  }

  /** The scenario that is true now. */
  public int scenario() {
    return path.scenario();
  }

  /** Whether the truth has exact solutions from which to measure the regret. */
  public boolean hasRegret() {
    return optima != null || drawsOptima;
  }

  /** The regret so far, or zero if there is none. */
  public double regret() {
    return regret;
  }

  double weightedRegret() {
    return weightedRegret;
  }

  double cost() {
    return cost;
  }

  /** Null where the state has no bounds. */
  @Nullable ViolationCounter violations() {
    return violations;
  }

  TruePlant plant() {
    return plant;
  }

  Learners learners() {
    return learners;
  }

  Actuator actuator() {
    return actuator;
  }
}
