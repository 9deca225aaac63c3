package org.dualhedge.internal.simulation;

import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Sensors;
import org.dualhedge.api.internal.ShortVectors;
import org.jspecify.annotations.Nullable;

/**
 * The simulated plant of one episode: its true scenario, parameters and state, and what can be
 * measured of them. All its draws depend on the seed and the episode alone, so every policy meets
 * the same ones. One thread uses it, for one episode after another.
 */
public final class TruePlant {
  private final @Nullable ParameterSampler parameters;
  private final @Nullable Sensors sensors;
  private final ScenarioPath path;
  private final RandomStream noiseDraws;
  private final RandomStream sensorDraws;
  private final RandomStream parameterDraws;
  private final double[] initialState;
  private final double[] state;
  private final double[] measuredState;
  private final double[] noise;
  private final double[] observation;
  private final double[] sensorNoise;
  private final double[] output;
  private ParameterSampler.@Nullable Draw drawn;
  private Plant plant;

  /** A plant that follows the problem, with scenarios from the sampler. */
  public TruePlant(Problem truth, ScenarioSampler sampler, long seed) {

    plant = truth.newPlant();
    parameters = sampler.parameters();
    parameterDraws = new RandomStream(seed, RandomStream.Purpose.PARAMETERS);
    sensors = truth.sensors().orElse(null);
    path = new ScenarioPath(sampler, seed);
    noiseDraws = new RandomStream(seed, RandomStream.Purpose.NOISE);
    sensorDraws = new RandomStream(seed, RandomStream.Purpose.SENSORS);
    initialState = truth.initialState();
    state = new double[truth.stateSize()];
    measuredState = truth.pastControls().size() == 0 ? state : new double[truth.plantStateSize()];
    noise = new double[truth.noiseSize()];
    observation = new double[truth.stateSize() + truth.signalSize()];
    sensorNoise = new double[sensors == null ? 0 : sensors.outputSize()];
    output = new double[sensorNoise.length];
  }

  /**
   * Begins an episode, and gives what is measured first, live: the state, or the sensors' output.
   */
  public double[] begin(long episode) {
    path.begin(episode);
    noiseDraws.restart(episode);
    if (parameters != null) {
      drawn = parameters.draw(path.first(), parameterDraws.restart(episode));
      plant = drawn.problem().newPlant();
    }
    if (sensors == null) {
      ShortVectors.copy(initialState, state);
      return ownState();
    }
    sensors.drawInitialState(fill(new double[state.length], sensorDraws.restart(episode)), state);
    return read(sensors, 0);
  }

  /**
   * Takes the step from time t, and gives what is then measured, live: the observation, or the
   * sensors' output.
   *
   * @throws ArithmeticException if the state diverges
   */
  public double[] step(int t, double[] control) {
    plant.step(t, path.scenario(), state, control, fill(noise, noiseDraws), observation);
    Failures.requireBounded("state", observation);
    ShortVectors.copy(observation, state);
    path.advance();
    if (sensors != null) {
      return read(sensors, t + 1);
    }
    return measuredState == state ? observation : ownState();
  }

  /** The live true state, without past controls. */
  double[] ownState() {
    if (measuredState != state) {
      System.arraycopy(state, 0, measuredState, 0, measuredState.length);
    }
    return measuredState;
  }

  private double[] read(Sensors present, int t) {
    present.read(t, path.scenario(), state, fill(sensorNoise, sensorDraws), output);
    return output;
  }

  /** The loop has the form of those in {@link ShortVectors}. */
  private static double[] fill(double[] normals, RandomStream draws) {
    if (normals.length > 0) {
      int i = 0;
      do {
        normals[i] = draws.nextGaussian();
      } while (++i < normals.length);
    }
    return normals;
  }

  /** The cost of a decision in the true state. */
  double stageCost(int t, double[] control) {
    return plant.stageCost(t, state, control);
  }

  double terminalCost() {
    return plant.terminalCost(state);
  }

  /** The live true state. */
  double[] state() {
    return state;
  }

  ScenarioPath path() {
    return path;
  }

  /** The episode's own plant, where the problem has parameters. */
  ParameterSampler.@Nullable Draw drawn() {
    return drawn;
  }
}
