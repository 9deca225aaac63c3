package org.dualhedge.internal.simulation;

import static org.dualhedge.internal.simulation.Failures.requireBounded;

import java.util.concurrent.CancellationException;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Outcome;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.internal.ShownState;
import org.jspecify.annotations.Nullable;

/** The simulation loop, with its workspace. One thread uses it for one episode after another. */
final class EpisodeLoop {
  private final Policy policy;
  private final int horizon;
  private final Episode current;
  private final TruePlant plant;
  private final ScenarioPath path;

  private final @Nullable Outcome outcome;
  private final Learners learners;
  private final ShownState shown;
  private final Actuator actuator;
  private final boolean switching;
  private final boolean hasSensors;
  private final RandomStream policyDraws;
  private final int[] tracedTimes;
  private final double[] control;

  private int t;

  EpisodeLoop(Simulator simulator) {
    Environment environment = simulator.environment();
    Problem truth = environment.truth();
    policy = simulator.policy();
    horizon = truth.horizon();
    current = new Episode(environment, simulator.beliefModel());
    plant = current.plant();
    path = plant.path();

    outcome = truth.outcome().orElse(null);
    learners = current.learners();
    shown = new ShownState(learners.held());
    actuator = current.actuator();
    hasSensors = truth.sensors().isPresent();
    switching = truth.transitions().isPresent();
    policyDraws = new RandomStream(environment.seed(), RandomStream.Purpose.POLICY);
    tracedTimes = Trace.times(horizon);
    control = new double[truth.controlSize()];
  }

  /** Fills the batch. The loop is kept from the set-up, which would be compiled along with it. */
  void run(Batch batch) {
    for (long episode = batch.from(); episode < batch.to(); episode++) {
      run(episode, batch);
    }
  }

  /** Runs an episode into the batch. Whatever the policy throws fails this episode alone. */
  private void run(long episode, Batch batch) {
    t = 0;

    Trace trace =
        Trace.forEpisode(episode, tracedTimes.length, plant.ownState().length, control.length);
    SwitchCounter switches = switching ? new SwitchCounter() : null;
    try {
      current.begin(episode);
      ParameterSampler.Draw drawn = plant.drawn();
      if (drawn != null) {
        batch.setPlant(episode, drawn.knownCost(), drawn.weight());
      }
      Controller controller = policy.newController(policyDraws.restart(episode));
      play(controller, trace, switches);
      double measured = outcome == null ? 0 : outcome.measure().applyAsDouble(plant.state());
      requireBounded("outcome", measured);
      batch.succeed(
          episode,
          path.first(),
          current.cost(),
          current.regret(),
          current.weightedRegret(),
          measured);
      batch.count(episode, Event.SAFEGUARDED_SOLVE, controller.safeguardedSolves());
      batch.count(episode, Event.UNSETTLED_SOLVE, controller.unsettledSolves());
      batch.count(episode, Event.SATURATED_STEP, actuator.saturated());
      batch.count(episode, Event.CLIPPED_CONTROL, actuator.clipped());
      batch.keep(episode, trace, switches == null ? null : switches.total(path));
      ViolationCounter violations = current.violations();
      if (violations != null) {
        batch.setViolations(episode, violations.total());
      }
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
      current.step(t, control, t + 1 < horizon || trace != null);
      controller.applied(t, control);
    }
    current.finish();
    if (trace != null) {
      arrive(trace, point);
    }
  }

  private void arrive(Trace trace, int point) {
    trace.arrive(
        point, plant.state(), learners.inScenario(path.scenario()), current.weightedRegret());
    if (trace.hasTrajectory()) {
      if (switching) {
        trace.add(Trace.Series.SCENARIO, point, path.scenario());
      }
      learners.record(trace, point);
      ParameterSampler.Draw drawn = plant.drawn();
      if (drawn != null) {
        trace.add(Trace.Series.PARAMETERS, point, drawn.values(tracedTimes[point]));
      }
    }
  }

  private void decide(Controller controller) {
    if (hasSensors) {
      controller.measured(t, current.measured().clone());
    }
    shown.decide(controller, t, control);
    current.clip(t, control);
  }

  /** Cancelling a batch interrupts its thread, which then should not finish a slow episode. */
  private static void requireWanted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the episode's thread was interrupted");
    }
  }
}
