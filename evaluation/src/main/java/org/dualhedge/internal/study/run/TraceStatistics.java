package org.dualhedge.internal.study.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.Trace;
import org.dualhedge.internal.statistics.Distribution;
import org.dualhedge.internal.statistics.Moments;
import org.dualhedge.internal.statistics.Sketch;
import org.dualhedge.internal.study.result.Figures;

/** The running statistics of one policy's traced episodes. */
final class TraceStatistics {
  private final Environment environment;
  private final int[] times;
  private final double[] beliefSums;
  private final double[] regretSums;
  private final Moments meanSeconds = new Moments();
  private final Sketch seconds = new Sketch();
  private final List<Figures.Trajectory> trajectories = new ArrayList<>();
  private long count;
  private double weights;

  TraceStatistics(Environment environment) {
    this.environment = environment;
    times = Trace.times(environment.truth().horizon());
    beliefSums = new double[times.length];
    regretSums = new double[times.length];
  }

  void add(long episode, int scenario, double weight, Trace trace) {
    count++;
    weights += weight;
    for (int point = 0; point < times.length; point++) {
      beliefSums[point] += weight * trace.belief(point);
      regretSums[point] += trace.regret(point);
    }
    for (int point = 0; point < times.length - 1; point++) {
      meanSeconds.add(trace.seconds(point));
      seconds.add(trace.seconds(point), 1);
    }
    if (trace.hasTrajectory()) {
      String name = environment.truth().scenarios().get(scenario).name();
      trajectories.add(
          new Figures.Trajectory(
              episode + 1, name, trace.states(), trace.controls(), trace.further()));
    }
  }

  Figures.Timeline timeline() {
    return new Figures.Timeline(
        count,
        Arrays.stream(times).boxed().toList(),
        environment.sharesScenarios() ? means(beliefSums, weights) : List.of(),
        environment.hasRegret() ? means(regretSums, (double) count) : List.of());
  }

  private static List<Double> means(double[] sums, double weight) {
    return Arrays.stream(sums).mapToObj(sum -> sum / weight).toList();
  }

  List<Figures.Trajectory> trajectories() {
    return List.copyOf(trajectories);
  }

  Figures.DecisionTimes decisionTimes() {
    Distribution distribution = seconds.distribution();
    return new Figures.DecisionTimes(
        meanSeconds.estimate().mean(), distribution.percentile(50), distribution.percentile(99));
  }
}
