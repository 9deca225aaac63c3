package org.dualhedge.testkit;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Problem;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgParameter;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.Schedule;

/** Small problems of different shapes. */
final class Samples {
  private Samples() {}

  static List<Problem> problems() {
    return List.of(
        scalar("scalar").build(),
        LqgProblem.builder()
            .name("two states, one input, a zero prior")
            .horizon(4)
            .x0(1, -0.5)
            .a(new double[][] {{1, 0.2}, {0, 0.9}})
            .q(1)
            .r(0.5)
            .noise(0.1)
            .scenario("ruled out", 0, new double[][] {{0}, {-1}})
            .scenario("slow", 0.5, new double[][] {{0}, {0.4}})
            .scenario("fast", 0.5, new double[][] {{0.1}, {1}})
            .build(),
        LqgProblem.builder()
            .name("two inputs, a set-point")
            .horizon(3)
            .x0(0, 1)
            .target(1, 2)
            .a(0.8)
            .offset(0.1, 0)
            .q(1)
            .r(1)
            .noise(0.2)
            .scenario("sound", 0.7, 1)
            .scenario("worn", 0.2, 0.5)
            .scenario("crossed", 0.1, new double[][] {{0.3, 0.7}, {0.7, 0.3}})
            .build());
  }

  /** The problems with features, where those are all among the given ones. */
  static List<Problem> with(Set<Feature> features) {
    Schedule<double[]> moving = Schedule.from(Map.of(0, new double[] {0}, 2, new double[] {3}));
    return Stream.<Problem>of(
            scalar("a one-sided limit").x0(-4).controlMax(1).build(),
            scalar("a moving target, a discount").target(moving).discount(0.9).build(),
            scalar("limits, a moving target")
                .target(moving)
                .controlMin(-0.5)
                .controlMax(0.8)
                .build(),
            scalar("a fault that may come")
                .scenario("reversed", 0, -1)
                .transitions(new double[][] {{0.8, 0.1, 0.1}, {0, 0.9, 0.1}, {0, 0, 1}})
                .build(),
            scalar("an unknown gain")
                .parameter(LqgParameter.normal("gain", 0, 0.3).withB(new double[][] {{1}}))
                .build(),
            scalar("a limit, a bounded unknown")
                .controlMin(-0.4)
                .parameter(LqgParameter.uniform("leak", 0, 0.3).withA(new double[][] {{-1}}))
                .build(),
            scalar("a delay, a limit on changes").delay(1).changeMax(0.3).build(),
            scalar("a bound on the state").target(4).stateMax(2).risk(0.1).build(),
            scalar("a noisy sensor").c(2).sensorNoise(0.5).x0Covariance(0.3).build(),
            scalar("a limit, switches, a sensor")
                .controlMin(-0.3)
                .transitions(new double[][] {{0.9, 0.1}, {0.2, 0.8}})
                .c(1)
                .sensorNoise(0.2)
                .build())
        .filter(problem -> features.containsAll(problem.features()))
        .toList();
  }

  private static LqgBuilder scalar(String name) {
    return LqgProblem.builder()
        .name(name)
        .horizon(3)
        .x0(1)
        .a(1)
        .q(1)
        .r(1)
        .noise(1)
        .scenario("weak", 0.4, 0.5)
        .scenario("strong", 0.6, 2);
  }

  /** The belief that has settled on one scenario. */
  static Belief certain(Problem problem, int scenario) {
    Belief belief = Belief.priorOf(problem);
    belief.setLogWeights(i -> i == scenario ? 0 : Double.NEGATIVE_INFINITY);
    return belief;
  }
}
