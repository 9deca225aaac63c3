package org.dualhedge.testkit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;

/** A problem's plant in one scenario, with its state and its own noise. */
final class Simulation {
  private final Problem problem;
  private final Plant plant;
  private final RandomGenerator nature;
  private final int scenario;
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
    return observation;
  }
}
