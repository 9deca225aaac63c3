package org.dualhedge.twolayer.internal.multi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.simple.SimpleMatrix;

/** The quick policy, and the cost of doubt that it minimises. */
class BasePolicyTest {
  private static Planning plan(LqgProblem problem) {
    Setting setting = Setting.of(problem);
    Learner known = setting.newLearner();
    return new ScenarioPlanner(setting, known, ProbeTuning.FOR_SCENARIOS)
        .plan(0, known, ProbeTuning.FOR_SCENARIOS);
  }

  @Property(seed = "71", tries = 30)
  void theGradientIsThatOfTheCostOfDoubt(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    int inputs = random.between(1, 3);
    Planning planning =
        plan(random.scheduled(random.between(1, 4), inputs, random.between(2, 6), 5).build());
    double[] control = planning.firstGuess(ProbeTuning.FOR_SCENARIOS);
    DoubtCost doubt = new DoubtCost(planning.policy().uncertainty());
    doubt.set(ProbeTuning.FOR_SCENARIOS, 4, 0.9);
    double[] way = random.normal(inputs, 1, 1).getDDRM().data;
    double[] gradient = new double[inputs];

    double rise =
        doubt.at(Vectors.along(control, way, 1e-6), gradient)
            - doubt.at(Vectors.along(control, way, -1e-6), gradient);
    double cost = doubt.at(control, gradient);
    assertThat(Vectors.dot(gradient, way)).isCloseTo(rise / 2e-6, within(1e-5 * cost));
  }

  /** Nothing looks for this structure: the descent finds each plant's probe by itself. */
  @Property(seed = "72", tries = 20)
  void independentPlantsInMixedCoordinatesGetTheirOwnProbes(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    double[][] gains = {{-1, 1}, {-0.5, 1.5}, {0.3, 2}};
    double[] starts = {0.7, -0.4, 1};
    SimpleMatrix states = random.orthogonal(3);
    SimpleMatrix inputs = random.orthogonal(3);
    LqgBuilder mixed = unit().x0(states.mult(new SimpleMatrix(starts)).getDDRM().data);
    for (int i = 0; i < 8; i++) {
      SimpleMatrix own = SimpleMatrix.diag(gains[0][i & 1], gains[1][i >> 1 & 1], gains[2][i >> 2]);
      int seconds = Integer.bitCount(i);
      mixed.scenario(
          "s" + i,
          Math.pow(0.6, seconds) * Math.pow(0.4, 3 - seconds),
          states.mult(own).mult(inputs).toArray2());
    }
    double[] apart = new double[3];
    Arrays.setAll(
        apart,
        c ->
            plan(unit()
                    .x0(starts[c])
                    .scenario("a", 0.4, gains[c][0])
                    .scenario("b", 0.6, gains[c][1])
                    .build())
                .firstGuess(ProbeTuning.FOR_SCENARIOS)[0]);

    double[] together = plan(mixed.build()).firstGuess(ProbeTuning.FOR_SCENARIOS);
    assertThat(inputs.mult(new SimpleMatrix(together)).getDDRM().data)
        .containsExactly(apart, within(0.03));
  }

  private static LqgBuilder unit() {
    return LqgProblem.builder().horizon(10).a(1).q(1).r(0.5).noise(1);
  }
}
