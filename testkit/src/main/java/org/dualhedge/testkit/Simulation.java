package org.dualhedge.testkit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Sensors;

/** A problem's plant in one scenario, with its state and its own noise. */
final class Simulation {
  private final Problem problem;
  private final Plant plant;
  private final RandomGenerator nature;
  private int scenario;
  private double[] state;

  /** Draws the scenario from the prior. */
  Simulation(Problem problem, long seed) {
    this(problem, Belief.priorOf(problem), seed);
  }

  Simulation(Problem problem, Belief scenarios, long seed) {
    this.problem = problem;
    plant = problem.newPlant();
    nature = new SplittableRandom(seed).split();
    scenario = scenarios.sample(nature);
    state = problem.initialState();
    problem.sensors().ifPresent(sensors -> sensors.drawInitialState(normals(state.length), state));
  }

  int scenario() {
    return scenario;
  }

  double[] state() {
    return state.clone();
  }

  /** Standard normal draws. */
  double[] normals(int count) {
    return DoubleStream.generate(nature::nextGaussian).limit(count).toArray();
  }

  /** Applies a control, and returns the observation. */
  double[] step(int t, double[] control) {
    double[] observation = new double[problem.stateSize() + problem.signalSize()];
    plant.step(t, scenario, state, control, normals(problem.noiseSize()), observation);
    state = Arrays.copyOf(observation, state.length);
    problem.transitions().ifPresent(chain -> scenario = chain.next(scenario, nature));
    return observation;
  }

  /**
   * As {@link #step}, but returns what a learner is told: the sensors' output, where there are any.
   */
  double[] measuredStep(int t, double[] control) {
    double[] observation = step(t, control);
    return problem.sensors().map(sensors -> read(sensors, t + 1)).orElse(observation);
  }

  /** Starts a learner with a belief and with what can be measured at t = 0. */
  Learner start(Learner learner, Belief belief) {
    learner.start(belief, problem.initialState());
    problem.sensors().ifPresent(sensors -> learner.observeFirst(read(sensors, 0)));
    return learner;
  }

  private double[] read(Sensors sensors, int t) {
    double[] output = new double[sensors.outputSize()];
    sensors.read(t, scenario, state, normals(output.length), output);
    return output;
  }
}
