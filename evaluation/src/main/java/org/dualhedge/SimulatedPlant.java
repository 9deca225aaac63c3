package org.dualhedge;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Problem;
import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.simulation.Episode;

/**
 * A simulated plant that you steer step by step, with a learner beside it. It is the plant of
 * {@link Experiment#compare}, except that rare scenarios and switches are drawn no more often than
 * they occur. Every getter returns a copy. Not thread-safe.
 */
public final class SimulatedPlant {
  private final Episode episode;
  private final Problem problem;
  private double[] applied = {};
  private int time;
  private boolean diverged;

  SimulatedPlant(Episode episode, Problem problem) {
    this.episode = episode;
    this.problem = problem;
    start(0);
  }

  /**
   * Begins an episode. Its draws depend on the seed and on this number alone; the first is zero.
   */
  public void start(long number) {
    episode.begin(number);
    applied = new double[0];
    time = 0;
    diverged = false;
  }

  /**
   * Clips a control to the limits and applies it.
   *
   * @return the cost of this step, with any price of the bounds that it ends beyond, and the final
   *     cost after the last one, all discounted
   * @throws InvalidInputException unless the control has a finite value for each input
   * @throws ArithmeticException if the plant diverges, which ends the episode
   * @throws IllegalStateException if the episode is over
   */
  public double step(double[] control) {
    if (isOver()) {
      throw new IllegalStateException("the episode is over; start another");
    }
    if (control.length != problem.controlSize()
        || !Arrays.stream(control).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "control",
          "expected a finite number for each of "
              + Digits.counted(problem.controlSize(), "input")
              + ", found "
              + Arrays.toString(control));
    }
    applied = control.clone();
    diverged = true; // Until the step has succeeded.
    episode.clip(time, applied);
    double cost = episode.step(time, applied, true);
    cost += time + 1 == problem.horizon() ? episode.finish() : 0;
    diverged = false;
    time++;
    return cost;
  }

  /** The number of steps so far. */
  public int time() {
    return time;
  }

  /** Whether the horizon is reached, or the plant has diverged. */
  public boolean isOver() {
    return diverged || time == problem.horizon();
  }

  /** What was last measured: the state and then any signals, or the output of the sensors. */
  public double[] measurement() {
    return episode.measured().clone();
  }

  /** Each scenario's probability. */
  public double[] belief() {
    return episode.known().belief().probabilities();
  }

  /** The estimate of the state; without sensors, the state itself. */
  public double[] estimate() {
    return Arrays.copyOf(episode.known().estimate(), problem.plantStateSize());
  }

  /** The posterior of the problem's parameters, if it has any. */
  public Optional<ParameterLaw> parameters() {
    return episode.known().parameters();
  }

  /** The last control after clipping; empty before the first. */
  public double[] applied() {
    return applied.clone();
  }

  /**
   * The regret so far, where the problem has one. Its mean over whole episodes is the expected cost
   * less the known-scenario cost.
   */
  public OptionalDouble regret() {
    return episode.hasRegret() ? OptionalDouble.of(episode.regret()) : OptionalDouble.empty();
  }

  /** The true state, which a controller with sensors may not know. */
  public double[] trueState() {
    return episode.state().clone();
  }

  /** The index of the scenario that is true now, which no controller may know. */
  public int trueScenario() {
    return episode.scenario();
  }
}
