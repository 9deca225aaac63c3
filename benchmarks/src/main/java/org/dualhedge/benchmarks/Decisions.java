package org.dualhedge.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A policy's time for one decision, sampled over the situations that it meets in episodes. */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Decisions extends Timed {
  private static final int EPISODES = 50;

  @Param("examples/problems/unknown-sign.yaml")
  public String problem;

  @Param({
    "tl",
    "tl-rolling",
    "pha",
    "tl-multi",
    "dp",
    "dul",
    "greedy",
    "epsilon-greedy",
    "thompson",
    "cautious",
    "ce",
    "mpc"
  })
  public String policy;

  private final List<Runnable> decisions = new ArrayList<>();
  private double[] control;
  private int next;

  @Setup
  public void recordEpisodes() {
    Problem built = Subjects.problem(problem);
    SplittableRandom random = new SplittableRandom(1);
    Controller controller =
        Subjects.policy(policy, Setting.of(built)).newController(random.split());
    control = new double[built.controlSize()];
    for (int episode = 0; episode < EPISODES; episode++) {
      recordEpisode(built, controller, random);
    }
  }

  private void recordEpisode(Problem built, Controller controller, RandomGenerator random) {
    Plant plant = built.newPlant();
    Belief belief = Belief.priorOf(built);
    Evidence evidence = new Evidence(belief.size());
    int truth = belief.sample(random);
    double[] observation =
        Arrays.copyOf(built.initialState(), built.stateSize() + built.signalSize());
    for (int t = 0; t < built.horizon(); t++) {
      int time = t;
      double[] state = Arrays.copyOf(observation, built.stateSize());
      Belief held = belief.copy();
      Runnable decision = () -> controller.decide(time, state, held, control);
      decisions.add(decision);
      decision.run();
      double[] noise =
          DoubleStream.generate(random::nextGaussian).limit(built.noiseSize()).toArray();
      plant.step(t, truth, state, control, noise, observation);
      plant.explain(t, state, control, observation, evidence);
      belief.condition(evidence);
    }
  }

  @Benchmark
  public double[] decide() {
    decisions.get(next).run();
    next = (next + 1) % decisions.size();
    return control;
  }
}
