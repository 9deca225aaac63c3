package org.dualhedge.internal.simulation;

import org.dualhedge.api.Belief;
import org.jspecify.annotations.Nullable;

/**
 * The true scenario through one episode, and the weights that make up for the way in which it is
 * drawn. One thread uses it.
 */
final class ScenarioPath {
  private final ScenarioSampler sampler;
  private final @Nullable SwitchSampler switches;
  private final RandomStream draws;
  private long episode;
  private int first;
  private int scenario;
  private int enteredRarely;
  private boolean raised;

  /** How much likelier the raised chain makes the switches so far than the true one does. */
  private double odds;

  ScenarioPath(ScenarioSampler sampler, long seed) {
    this.sampler = sampler;
    switches = sampler.switches();
    draws = new RandomStream(seed, RandomStream.Purpose.SCENARIO);
  }

  void begin(long episode) {
    this.episode = episode;
    first = sampler.draw(episode, draws.restart(episode));
    scenario = first;
    enteredRarely = -1;
    raised = switches != null && switches.raisesSome() && episode > 0 && draws.nextDouble() < 0.5;
    odds = 1;
  }

  /** Moves on to the scenario of the next time. */
  void advance() {
    if (switches != null) {
      int next = switches.next(scenario, raised, draws);
      odds *= switches.odds(scenario, next);
      enteredRarely = switches.isRare(scenario, next) ? next : enteredRarely;
      scenario = next;
    }
  }

  int first() {
    return first;
  }

  int scenario() {
    return scenario;
  }

  /** The last scenario that a rare switch led to, or −1. */
  int enteredRarely() {
    return enteredRarely;
  }

  /** The factor by which the switches so far change the episode's weight. */
  double switchWeight() {
    return Math.max(Double.MIN_NORMAL, 2 / (1 + odds));
  }

  /**
   * The weight for a figure that depends on all that has been seen so far, such as a step's regret.
   */
  double historyWeight(Belief posterior) {
    return episode > 0 && switches == null ? sampler.historyWeight(posterior) : weight();
  }

  /** The weight for a figure that depends on the true scenarios so far. */
  double weight() {
    return episode == 0 ? 1 : sampler.weight(first) * switchWeight();
  }
}
