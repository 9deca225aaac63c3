package org.dualhedge.internal.simulation;

import java.util.concurrent.CancellationException;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Outcome;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.internal.ShownState;
import org.jspecify.annotations.Nullable;

/** The simulation loop, with its workspace. One thread uses it for one episode after another. */
final class EpisodeLoop {
  /** A figure this large counts as divergence, since its variance would overflow. */
  private static final double LARGEST = 1e140;

  private final Policy policy;
  private final int horizon;
  private final Plant plant;
  private final @Nullable KnownOptima optima;
  private final @Nullable Outcome outcome;
  private final Learners learners;
  private final ShownState shown;
  private final Actuator actuator;
  private final ScenarioSampler sampler;
  private final RandomStream scenarioDraws;
  private final RandomStream noiseDraws;
  private final RandomStream policyDraws;
  private final int[] tracedTimes;
  private final double[] initialState;
  private final double[] state;

  private final double[] control;
  private final double[] noise;
  private final double[] observation;
  private long episode;
  private int t;
  private double cost;
  private double regret;
  private double weightedRegret;

  EpisodeLoop(Simulator simulator) {
    Environment environment = simulator.environment();
    Problem truth = environment.truth();
    policy = simulator.policy();
    horizon = truth.horizon();
    plant = truth.newPlant();
    optima = environment.optima().orElse(null);
    outcome = truth.outcome().orElse(null);
    learners = new Learners(environment, simulator.beliefModel());
    shown = new ShownState(learners.held());
    actuator = new Actuator(truth);
    sampler = environment.sampler();
    scenarioDraws = new RandomStream(environment.seed(), RandomStream.Purpose.SCENARIO);
    noiseDraws = new RandomStream(environment.seed(), RandomStream.Purpose.NOISE);
    policyDraws = new RandomStream(environment.seed(), RandomStream.Purpose.POLICY);
    tracedTimes = Trace.times(horizon);
    initialState = truth.initialState();
    state = new double[truth.stateSize()];

    control = new double[truth.controlSize()];
    noise = new double[truth.noiseSize()];
    observation = new double[truth.stateSize() + truth.signalSize()];
  }

  /** Runs an episode into the batch. Whatever the policy throws fails this episode alone. */
  void run(long episode, Batch batch) {
    this.episode = episode;
    t = 0;
    cost = 0;
    regret = 0;
    weightedRegret = 0;
    actuator.reset();
    System.arraycopy(initialState, 0, state, 0, state.length);
    noiseDraws.restart(episode);
    int scenario = sampler.draw(episode, scenarioDraws.restart(episode));
    Trace trace = Trace.forEpisode(episode, tracedTimes.length, state.length, control.length);
    try {
      learners.start(state);
      Controller controller = policy.newController(policyDraws.restart(episode));
      play(controller, scenario, trace);
      double measured = outcome == null ? 0 : outcome.measure().applyAsDouble(state);
      requireBounded("outcome", measured);
      batch.succeed(episode, scenario, cost, regret, weightedRegret, measured);
      batch.count(episode, Event.SAFEGUARDED_SOLVE, controller.safeguardedSolves());
      batch.count(episode, Event.UNSETTLED_SOLVE, controller.unsettledSolves());
      batch.count(episode, Event.SATURATED_STEP, actuator.saturated());
      batch.count(episode, Event.CLIPPED_CONTROL, actuator.clipped());
      batch.keep(episode, trace);
    } catch (OutOfMemoryError e) {
      // This depends on the heap and not on the episode, so it is no result to keep.
      throw e;
    } catch (Throwable e) {
      requireWanted();
      batch.fail(episode, scenario, t, e);
    }
  }

  private void play(Controller controller, int scenario, @Nullable Trace trace) {
    int point = 0;
    for (t = 0; t < horizon; t++) {
      requireWanted();
      if (trace != null && t == tracedTimes[point]) {
        trace.arrive(point, state, learners.inScenario(scenario), weightedRegret);
        long start = System.nanoTime();
        decide(controller);
        trace.decide(point++, control, System.nanoTime() - start);
      } else {
        decide(controller);
      }
      // No decision follows the last observation, so only a trace needs to learn from it.
      step(scenario, t + 1 < horizon || trace != null);
      controller.applied(t, control);
    }
    cost += plant.terminalCost(state);
    requireBounded("cost", cost);
    if (trace != null) {
      trace.arrive(point, state, learners.inScenario(scenario), weightedRegret);
    }
  }

  private void decide(Controller controller) {
    shown.decide(controller, t, control);
    actuator.apply(t, control);
  }

  private void step(int scenario, boolean learn) {
    cost += plant.stageCost(t, state, control);
    requireBounded("cost", cost);
    if (optima != null) {
      double ofStep = optima.regret(t, learners.posterior(), state, control);
      regret += ofStep;
      weightedRegret += ofStep * sampler.historyWeight(episode, learners.posterior());
      requireBounded("regret", regret);
    }
    for (int i = 0; i < noise.length; i++) {
      noise[i] = noiseDraws.nextGaussian();
    }
    plant.step(t, scenario, state, control, noise, observation);
    for (double value : observation) {
      requireBounded("state", value);
    }

    for (int i = 0; i < state.length; i++) {
      state[i] = observation[i];
    }
    if (learn) {
      learners.observe(t, control, observation);
    }
  }

  /** Cancelling a batch interrupts its thread, which then should not finish a slow episode. */
  private static void requireWanted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the episode's thread was interrupted");
    }
  }

  private static void requireBounded(String what, double value) {
    if (!(Math.abs(value) < LARGEST)) {
      throw new ArithmeticException("diverged: the " + what + " is not finite or passes 1e140");
    }
  }
}
