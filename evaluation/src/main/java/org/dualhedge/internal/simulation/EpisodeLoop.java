package org.dualhedge.internal.simulation;

import static org.dualhedge.internal.simulation.Failures.requireBounded;

import java.util.concurrent.CancellationException;
import org.dualhedge.api.Controller;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Outcome;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.internal.ShownState;
import org.jspecify.annotations.Nullable;

/** The simulation loop, with its workspace. One thread uses it for one episode after another. */
final class EpisodeLoop {
  private final Policy policy;
  private final int horizon;
  private final TruePlant plant;
  private final ScenarioPath path;
  private final @Nullable KnownOptima optima;
  private final @Nullable Outcome outcome;
  private final Learners learners;
  private final ShownState shown;
  private final Actuator actuator;
  private final boolean switching;
  private final RandomStream policyDraws;
  private final int[] tracedTimes;
  private final double[] control;
  private @Nullable KnownOptimum drawnOptimum;
  private int t;
  private double cost;
  private double regret;
  private double weightedRegret;

  EpisodeLoop(Simulator simulator) {
    Environment environment = simulator.environment();
    Problem truth = environment.truth();
    policy = simulator.policy();
    horizon = truth.horizon();
    plant = new TruePlant(truth, environment.sampler(), environment.seed());
    path = plant.path();
    optima = environment.optima().orElse(null);
    outcome = truth.outcome().orElse(null);
    learners = new Learners(environment, simulator.beliefModel());
    shown = new ShownState(learners.held());
    actuator = new Actuator(truth);
    switching = truth.transitions().isPresent();
    policyDraws = new RandomStream(environment.seed(), RandomStream.Purpose.POLICY);
    tracedTimes = Trace.times(horizon);
    control = new double[truth.controlSize()];
  }

  /** Runs an episode into the batch. Whatever the policy throws fails this episode alone. */
  void run(long episode, Batch batch) {
    t = 0;
    cost = 0;
    regret = 0;
    weightedRegret = 0;
    actuator.reset();
    Trace trace =
        Trace.forEpisode(episode, tracedTimes.length, plant.state().length, control.length);
    SwitchCounter switches = switching ? new SwitchCounter() : null;
    try {
      learners.start(plant.begin(episode));
      drawnOptimum = plant.drawnOptimum().orElse(null);
      if (drawnOptimum != null) {
        batch.setKnownCost(episode, drawnOptimum.cost());
      }
      Controller controller = policy.newController(policyDraws.restart(episode));
      play(controller, trace, switches);
      double measured = outcome == null ? 0 : outcome.measure().applyAsDouble(plant.state());
      requireBounded("outcome", measured);
      batch.succeed(episode, path.first(), cost, regret, weightedRegret, measured);
      batch.count(episode, Event.SAFEGUARDED_SOLVE, controller.safeguardedSolves());
      batch.count(episode, Event.UNSETTLED_SOLVE, controller.unsettledSolves());
      batch.count(episode, Event.SATURATED_STEP, actuator.saturated());
      batch.count(episode, Event.CLIPPED_CONTROL, actuator.clipped());
      batch.keep(episode, trace, switches == null ? null : switches.total(path));
    } catch (OutOfMemoryError e) {
      // This depends on the heap and not on the episode, so it is no result to keep.
      throw e;
    } catch (Throwable e) {
      requireWanted();
      batch.fail(episode, path.first(), t, e);
    }
  }

  private void play(
      Controller controller, @Nullable Trace trace, @Nullable SwitchCounter switches) {
    int point = 0;
    for (t = 0; t < horizon; t++) {
      requireWanted();
      if (switches != null) {
        switches.see(t, path.scenario(), learners.held().belief().likeliest());
      }
      if (trace != null && t == tracedTimes[point]) {
        arrive(trace, point);
        long start = System.nanoTime();
        decide(controller);
        trace.decide(point++, control, System.nanoTime() - start);
      } else {
        decide(controller);
      }
      // No decision follows the last observation, so only a trace needs to learn from it.
      step(t + 1 < horizon || trace != null);
      controller.applied(t, control);
    }
    cost += plant.terminalCost();
    requireBounded("cost", cost);
    if (trace != null) {
      arrive(trace, point);
    }
  }

  private void arrive(Trace trace, int point) {
    trace.arrive(point, plant.state(), learners.inScenario(path.scenario()), weightedRegret);
    if (trace.hasTrajectory()) {
      if (switching) {
        trace.add(Trace.Series.SCENARIO, point, path.scenario());
      }
      learners.record(trace, point);
      trace.add(Trace.Series.PARAMETERS, point, plant.parameters());
    }
  }

  private void decide(Controller controller) {
    shown.decide(controller, t, control);
    actuator.apply(t, control);
  }

  private void step(boolean learn) {
    cost += plant.stageCost(t, control);
    requireBounded("cost", cost);
    if (optima != null) {
      Learner exact = learners.exact();
      addRegret(optima.regret(t, exact, control), path.historyWeight(exact.belief()));
    } else if (drawnOptimum != null) {
      addRegret(drawnOptimum.regret(t, plant.state(), control), path.weight());
    }
    double[] measured = plant.step(t, control);
    if (learn) {
      learners.observe(t, control, measured);
    }
  }

  private void addRegret(double ofStep, double weight) {
    regret += ofStep;
    weightedRegret += ofStep * weight;
    requireBounded("regret", regret);
  }

  /** Cancelling a batch interrupts its thread, which then should not finish a slow episode. */
  private static void requireWanted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the episode's thread was interrupted");
    }
  }
}
