package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Options;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.testkit.BeliefModelContract;
import org.junit.jupiter.api.Test;

class WindowedTest extends BeliefModelContract {
  @Override
  protected BeliefModelProvider provider() {
    return new Windowed();
  }

  @Override
  protected List<String> options() {
    return List.of("", "length=1");
  }

  @Test
  void anObservationThatHasLeftTheWindowNoLongerCounts() {
    Problem motor =
        LqgProblem.builder()
            .horizon(5)
            .x0(1)
            .a(1)
            .q(1)
            .r(1)
            .noise(1)
            .scenario("worn", 0.5, 1)
            .scenario("new", 0.5, 2)
            .build();
    Learner learner =
        Setting.of(motor)
            .withBeliefModel(provider().create(Options.parse(provider(), "length=1")))
            .newLearner();
    learner.observe(0, new double[] {5}, new double[] {11});
    learner.observe(1, new double[] {-1}, new double[] {10});
    assertEquals(1 / (1 + Math.exp(-0.5)), learner.belief().probability(0), 1e-12);
  }
}
