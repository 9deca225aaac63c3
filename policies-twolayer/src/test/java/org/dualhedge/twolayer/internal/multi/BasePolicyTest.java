package org.dualhedge.twolayer.internal.multi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.Equivalents;
import org.dualhedge.fixtures.MixedProblems;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.simple.SimpleMatrix;

/** The policy behind every decision, and the forecast that it minimises. */
class BasePolicyTest {
  private static double[] firstControl(LqgProblem problem) {
    Learner known = Setting.of(problem).newLearner();
    return new BasePolicy(problem, known, null).decide(0, known, ForecastWeights.USUAL);
  }

  /** The forecast for the first step, about a control. */
  static RegretForecast forecast(LqgProblem problem, double[] control, ForecastWeights weights) {
    Learner known = Setting.of(problem).newLearner();
    Particles particles = new Particles(problem);
    particles.choose(known);
    LowerLayer lower =
        new LowerLayer(problem, particles, new ChanceConstraints(problem, particles), null);
    lower.solve(0);
    ActionValues values = new ActionValues(particles, lower, problem.stateSize(), control.length);
    values.begin();
    RegretForecast forecast = new RegretForecast(problem, particles, lower, values);
    forecast.begin(0);
    assertThat(forecast.set(0, known, new double[control.length], control, weights)).isTrue();
    return forecast;
  }

  @Property(seed = "71", tries = 30)
  void theGradientIsThatOfTheForecast(@ForAll long seed) {
    LqgProblem problem = new MixedProblems(seed).any().build();
    RandomProblems random = new RandomProblems(seed);
    SimpleMatrix control = random.normal(problem.controlSize(), 1, 1);
    SimpleMatrix way = random.normal(problem.controlSize(), 1, 1);
    RegretForecast forecast =
        forecast(problem, new double[problem.controlSize()], ForecastWeights.USUAL);
    double[] gradient = new double[problem.controlSize()];
    double rise =
        forecast.at(control.plus(1e-6, way).getDDRM().data, gradient)
            - forecast.at(control.plus(-1e-6, way).getDDRM().data, gradient);
    double value = forecast.at(control.getDDRM().data, gradient);
    assertThat(new SimpleMatrix(gradient).dot(way)).isCloseTo(rise / 2e-6, within(1e-5 * value));
  }

  @Property(seed = "72", tries = 20)
  void rotatingTheStatesAndReorderingTheScenariosChangesNoControl(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.tracker(3, 2, 4, 6, 1).build();
    SimpleMatrix rotation = random.orthogonal(3);
    LqgBuilder other = Equivalents.withoutScenarios(problem, rotation);
    for (int i = 3; i >= 0; i--) {
      double[][] b = rotation.mult(SimpleMatrix.wrap(problem.b(i))).toArray2();
      other.scenario("s" + i, problem.scenarios().get(i).prior(), b);
    }
    assertThat(firstControl(other.build())).containsExactly(firstControl(problem), within(1e-6));
  }
}
