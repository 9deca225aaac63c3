package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Feature;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.fixtures.Equivalents;
import org.dualhedge.fixtures.RandomProblems;
import org.ejml.simple.SimpleMatrix;

/** The known optima of problems with transitions or sensors. */
class KnownCostsTest {
  @Property(tries = 40, seed = "1")
  void oneScenarioWithOutputsHasTheTextbookLqgCost(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    int n = random.between(1, 4);
    int outputs = random.between(1, 3);
    int horizon = random.between(1, 9);
    LqgProblem problem = random.sense(random.regulator(n, 2, 1, horizon, 0), n, outputs).build();
    Riccati riccati =
        Riccati.finite(
            LqgDynamics.of(problem.a(0), problem.b(0)),
            problem.q(),
            problem.r(),
            problem.terminalQ(),
            horizon);
    SimpleMatrix x0 = new SimpleMatrix(problem.initialState());
    double twiceCost =
        SimpleMatrix.wrap(riccati.costToGo(0))
            .mult(x0.mult(x0.transpose()).plus(SimpleMatrix.wrap(problem.x0Covariance())))
            .trace();
    TextbookFilter filter = new TextbookFilter(problem, new double[outputs]);
    for (int t = 0; t < horizon; t++) {
      SimpleMatrix k = SimpleMatrix.wrap(riccati.gain(t));
      twiceCost +=
          SimpleMatrix.wrap(riccati.costToGo(t + 1))
                  .mult(SimpleMatrix.wrap(problem.noise(0)))
                  .trace()
              + k.transpose()
                  .mult(SimpleMatrix.wrap(riccati.curvature(t)))
                  .mult(k)
                  .mult(filter.sigma[0])
                  .trace();
      filter.step(t, new double[2], new double[outputs], false);
    }
    assertThat(problem.knownOptimum(0).orElseThrow().cost())
        .isCloseTo(twiceCost / 2, withinPercentage(1e-8));
  }

  @Property(tries = 40, seed = "2")
  void transitionsNearTheIdentityLeaveThePlainSolutions(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).scheduled(2, 2, 2, 6);
    LqgProblem plain = builder.build();
    assertThat(builder.transitions(new double[][] {{1, 0}, {0, 1}}).build().features())
        .isEqualTo(plain.features());
    LqgProblem coupled =
        builder.transitions(new double[][] {{1 - 1e-12, 1e-12}, {1e-12, 1 - 1e-12}}).build();
    assertThat(coupled.features()).contains(Feature.SWITCHING);
    for (int i = 0; i < 2; i++) {
      KnownOptimum own = plain.knownOptimum(i).orElseThrow();
      assertThat(coupled.knownOptimum(i).orElseThrow().gains().buffer())
          .containsExactly(own.gains().buffer(), within(1e-9));
      assertThat(coupled.knownOptimum(i).orElseThrow().cost())
          .isCloseTo(own.cost(), withinPercentage(1e-7));
    }
  }

  @Property(tries = 40, seed = "3")
  void scenariosThatTakeTurnsAreOneScheduledScenario(@ForAll long seed) {
    LqgProblem both =
        new RandomProblems(seed)
            .tracker(3, 2, 2, 5, 0.5)
            .transitions(new double[][] {{0, 1}, {1, 0}})
            .build();
    Schedule<double[][]> inTurns =
        Schedule.steps(IntStream.range(0, 5).mapToObj(t -> both.b(t % 2).get2DData()).toList());
    LqgProblem scheduled =
        Equivalents.withoutScenarios(both).scenario("in turns", 1, inTurns).build();
    KnownOptimum optimum = scheduled.knownOptimum(0).orElseThrow();
    assertThat(both.knownOptimum(0).orElseThrow().cost())
        .isCloseTo(optimum.cost(), withinPercentage(1e-8));
    assertThat(both.expectedCost(0, optimum.gains()).orElseThrow())
        .isCloseTo(optimum.cost(), withinPercentage(1e-8));
  }
}
