package org.dualhedge.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Sensors;
import org.dualhedge.api.Setting;

/**
 * One simulated episode, advanced a decision at a time. The actuator applies less than it is asked.
 */
final class Episode {
  private static final double APPLIED_SHARE = 0.9;

  /** What a controller remembered and was given, and what it answered. */
  record Step(
      int t,
      Optional<List<Double>> memory,
      List<Double> state,
      Belief belief,
      List<Double> control) {}

  private final Problem problem;
  private final Simulation plant;
  private final long seed;
  private final Learner learner;
  private final Controller controller;
  private final List<Step> steps = new ArrayList<>();
  private RandomGenerator draws;
  private boolean inputsChanged;

  Episode(Problem problem, Policy policy, long seed) {
    this.problem = problem;
    this.seed = seed;
    plant = new Simulation(problem, seed);
    learner = Setting.of(problem).newLearner();
    draws = new SplittableRandom(seed);
    controller = policy.newController(() -> draws.nextLong());
  }

  /** Asks the controller. Its random draws depend on the seed and on t, not on earlier calls. */
  List<Double> decide(int t, List<Double> state, Belief belief) {
    draws = new SplittableRandom(seed + ((t + 1L) << 32));
    Learner given = Setting.of(problem).newLearner();
    given.start(belief, array(state));
    double[] control = new double[problem.controlSize()];
    Arrays.fill(control, Double.NaN);
    problem.sensors().ifPresent(sensors -> controller.measured(t, reading(sensors, t, given)));
    controller.decide(t, given, control);
    inputsChanged |=
        !list(given.estimate()).equals(state)
            || !Arrays.equals(given.belief().probabilities(), belief.probabilities());
    return list(control);
  }

  /** The estimate's output without noise, so that a repeated decision is told the same. */
  private static double[] reading(Sensors sensors, int t, Learner known) {
    double[] output = new double[sensors.outputSize()];
    sensors.read(
        t, known.belief().likeliest(), known.estimate(), new double[output.length], output);
    return output;
  }

  /** Gives the controller the memory that was saved at a step, and asks for that decision again. */
  List<Double> repeat(Step step) {
    step.memory().ifPresent(saved -> controller.memory().orElseThrow().restore(array(saved)));
    return decide(step.t(), step.state(), step.belief());
  }

  /** Takes the next decision. Returns false when the episode is over, or cannot go on. */
  boolean advance() {
    int t = steps.size();
    if (t == problem.horizon() || !isFinite()) {
      return false;
    }
    Optional<List<Double>> memory = controller.memory().map(Memory::save).map(Episode::list);
    List<Double> state = list(learner.estimate());
    Belief belief = learner.belief().copy();
    steps.add(new Step(t, memory, state, belief, decide(t, state, belief)));
    if (isFinite()) {
      double[] applied =
          steps.get(t).control().stream().mapToDouble(u -> APPLIED_SHARE * u).toArray();
      controller.applied(t, applied.clone());
      learner.observe(t, applied, plant.measuredStep(t, applied));
    }
    return true;
  }

  Episode finish() {
    boolean running = true;
    while (running) {
      running = advance();
    }
    return this;
  }

  List<Step> steps() {
    return steps;
  }

  List<Double> controls() {
    return steps.stream().flatMap(step -> step.control().stream()).toList();
  }

  boolean isFinite() {
    return controls().stream().allMatch(Double::isFinite);
  }

  boolean inputsChanged() {
    return inputsChanged;
  }

  static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
