package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** The default learners of problems with transitions and sensors. */
class FiltersTest {
  private static final Offset<Double> CLOSE = within(1e-9);

  @Property(tries = 60, seed = "1")
  void theBankFollowsTheTextbookAlsoWhenReadingsAreMissing(
      @ForAll long seed, @ForAll boolean switching, @ForAll boolean faultySensor) {
    RandomProblems random = new RandomProblems(seed);
    int n = random.between(1, 4);
    int outputs = random.between(1, 3);
    LqgBuilder builder = random.sense(random.scheduled(n, 2, 2, 8), n, outputs);
    boolean third = switching && faultySensor;
    if (third) {
      builder.scenario(
          LqgScenario.of("faulty", 0, random.normal(n, 2, 1).toArray2())
              .withC(random.normal(outputs, n, 1).toArray2()));
    }
    LqgProblem problem =
        (switching ? builder.transitions(random.transitions(third ? 3 : 2)) : builder).build();
    double[] first = draw(random, outputs);
    Learner learner = Setting.of(problem).newLearner();
    learner.observeFirst(first);
    TextbookFilter textbook = new TextbookFilter(problem, first);
    for (int t = 0; t < 8; t++) {
      double[] control = draw(random, 2);
      double[] output = draw(random, outputs);
      if (t % 3 == 2) {
        output[random.between(0, outputs - 1)] = Double.NaN;
      }
      learner.observe(t, control, output);
      textbook.step(t, control, output, third);
      assertThat(learner.belief().probabilities()).containsExactly(textbook.p, CLOSE);
      for (int i = 0; i < textbook.p.length; i++) {
        assertThat(learner.estimate(i)).containsExactly(textbook.x[i].getDDRM().data, CLOSE);
        assertThat(learner.covariance(i).data)
            .containsExactly(textbook.sigma[i].getDDRM().data, CLOSE);
      }
      Learner resumed = Setting.of(problem).newLearner();
      resumed.restore(learner.save());
      learner = resumed;
    }
  }

  @Property(tries = 60, seed = "2")
  void anExactSensorOfTheWholeStateLearnsAsThePlainProblemDoes(
      @ForAll long seed, @ForAll boolean switching, @ForAll boolean singularNoise) {
    RandomProblems random = new RandomProblems(seed);
    int n = random.between(2, 4);
    LqgBuilder builder = random.tracker(n, 1, 3, 12, singularNoise ? 0 : 0.5);
    SimpleMatrix root = random.normal(n, singularNoise ? 1 : 2 * n, 1);
    builder.noise(root.mult(root.transpose()).toArray2());
    LqgProblem plain = (switching ? builder.transitions(random.transitions(3)) : builder).build();
    SimpleMatrix c = random.orthogonal(n).scale(3);
    LqgProblem sensed = builder.c(c.toArray2()).build();
    Learner exact = Setting.of(plain).newLearner();
    Learner filter = Setting.of(sensed).newLearner();
    double[] state = plain.initialState();
    filter.observeFirst(c.mult(new SimpleMatrix(state)).getDDRM().data);
    for (int t = 0; t < 12; t++) {
      double[] control = draw(random, 1);
      double[] next = new double[n];
      plain.newPlant().step(t, 0, state, control, draw(random, n), next);
      state = next;
      exact.observe(t, control, state);
      filter.observe(t, control, c.mult(new SimpleMatrix(state)).getDDRM().data);
      assertThat(filter.belief().probabilities())
          .containsExactly(exact.belief().probabilities(), within(1e-7));
      assertThat(filter.estimate()).containsExactly(state, within(1e-7));
    }
    assertThat(sensed.knownOptimum(0).orElseThrow().cost())
        .isCloseTo(plain.knownOptimum(0).orElseThrow().cost(), withinPercentage(1e-8));
  }

  @Property(tries = 40, seed = "3")
  void theUnitsOfTheSensorsChangeNothing(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder = random.sense(random.regulator(3, 1, 2, 6, 0.5), 3, 2);
    LqgProblem problem = builder.build();
    SimpleMatrix units = SimpleMatrix.diag(1e-7, 1e6);
    LqgProblem rescaled =
        builder
            .c(units.mult(SimpleMatrix.wrap(problem.stage(0).c(0))).toArray2())
            .sensorNoise(
                units
                    .mult(SimpleMatrix.wrap(problem.stage(0).sensorNoise(0)))
                    .mult(units)
                    .toArray2())
            .build();
    Learner one = Setting.of(problem).newLearner();
    Learner other = Setting.of(rescaled).newLearner();
    for (int t = 0; t < 6; t++) {
      double[] control = draw(random, 1);
      SimpleMatrix output = random.normal(2, 1, 1);
      one.observe(t, control, output.getDDRM().data);
      other.observe(t, control, units.mult(output).getDDRM().data);
    }
    assertThat(other.belief().probabilities()).containsExactly(one.belief().probabilities(), CLOSE);
    assertThat(other.estimate()).containsExactly(one.estimate(), CLOSE);
  }

  @Test
  void aVaguePriorAndASharpSensorLeaveTheSensorsVariance() {
    Learner learner =
        Setting.of(scalar().c(1).sensorNoise(1e-10).x0Covariance(1e12).build()).newLearner();
    learner.observeFirst(new double[] {5});
    assertThat(learner.covariance(0).get(0)).isCloseTo(1e-10, withinPercentage(1e-6));
    assertThat(learner.estimate()[0]).isCloseTo(5, CLOSE);
  }

  @Test
  void anExactSensorOverrulesAModelWithoutNoise() {
    Learner learner = Setting.of(scalar().noise(0).c(2).build()).newLearner();
    learner.observeFirst(new double[] {6});
    assertThat(learner.estimate()).containsExactly(3);
    learner.observe(0, new double[] {1}, new double[] {8.2});
    assertThat(learner.estimate()[0]).isCloseTo(4.1, CLOSE);
    assertThat(learner.belief().probabilities()).containsExactly(1, 0);
  }

  @Test
  void aStateThatAnExactSensorHasFixedTellsAlikeScenariosApartNoFurther() {
    LqgProblem problem =
        scalar()
            .x0(1e3, -2e3)
            .noise(0)
            .c(new double[][] {{0.3, 0.7}})
            .x0Covariance(new double[][] {{2, 0.3}, {0.3, 1}})
            .build();
    Learner learner = Setting.of(problem).newLearner();
    learner.observeFirst(new double[] {-1099});
    double[] estimate = learner.estimate().clone();
    for (int t = 0; t < 50; t++) {
      learner.observe(0, new double[2], new double[] {-1099});
    }
    assertThat(learner.belief().probabilities()).containsExactly(0.5, 0.5);
    assertThat(learner.estimate()).containsExactly(estimate, CLOSE);
  }

  @Test
  void theMarkovFilterConditionsAndThenPredicts() {
    LqgProblem problem = scalar().transitions(new double[][] {{0.9, 0.1}, {0.3, 0.7}}).build();
    Learner learner = Setting.of(problem).newLearner();
    learner.observe(0, new double[] {1}, new double[] {2});
    double first = 1 / (1 + Math.exp(-2));
    assertThat(learner.belief().probability(0)).isCloseTo(0.9 * first + 0.3 * (1 - first), CLOSE);
    Learner frozen = Setting.of(problem).withBeliefModel(BeliefModel.FROZEN).newLearner();
    frozen.observe(0, new double[] {1}, new double[] {2});
    assertThat(frozen.belief().probability(0)).isCloseTo(0.6, CLOSE);
  }

  @Test
  void aScenarioWhoseProbabilityUnderflowsCanReturnUnderTransitions() {
    Learner learner =
        Setting.of(scalar().transitions(new double[][] {{0.9, 0.1}, {0, 1}}).build()).newLearner();
    learner.observe(0, new double[] {30}, new double[] {-29});
    assertThat(learner.belief().probability(0)).isZero();
    learner.observe(1, new double[] {40}, new double[] {11});
    assertThat(learner.belief().probability(0)).isCloseTo(0.9, CLOSE);
  }

  private static LqgBuilder scalar() {
    return LqgProblem.builder()
        .horizon(3)
        .x0(1)
        .a(1)
        .q(1)
        .r(1)
        .noise(1)
        .scenario("forward", 0.5, 1)
        .scenario("reversed", 0.5, -1);
  }

  private static double[] draw(RandomProblems random, int length) {
    return random.normal(length, 1, 1).getDDRM().data;
  }
}
