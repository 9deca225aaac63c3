package org.dualhedge.twolayer.internal.multi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;
import org.dualhedge.control.internal.BoundCosts;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.control.internal.CostToGo;
import org.dualhedge.control.internal.LocalSolver;
import org.dualhedge.control.internal.StochasticRegulator;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.StratifiedNormals;

class StochasticRegulatorTest {
  private static double slope(CostToGo value, int i, double[] state) {
    return value.slope[i] + Matrices.rowTimes(value.hessian, i, state);
  }

  /** One step before the end, the local solver's pieces are those of the true cost-to-go. */
  @Property(seed = "91", tries = 40)
  void itsCostToGoHasTheMeanSlopeAndCurvatureOfThePieces(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    int inputs = random.between(1, 3);
    Problem problem = random.limit(random.scheduled(2, inputs, 1, 2), inputs, 2).build();
    StageModel model = problem.newStageModel(0).get();
    StochasticRegulator regulator =
        new StochasticRegulator(
            model, new BoundCosts(problem, 0), 2, new ControlQuadratic.Workspace(2, inputs));
    double[] start = {1, -1};
    double[] first = new double[inputs];
    StratifiedNormals noise = new StratifiedNormals(5, 2, 2);
    regulator.begin(0, 2, start);
    regulator.stepBack(1, regulator.costToGo(2));
    regulator.simulate(0, 2, start, first, noise);
    regulator.stepBack(1, regulator.costToGo(2));

    LocalSolver solver = new LocalSolver(model);
    CostToGo mean = new CostToGo(2);
    double[] slopes = new double[2];
    double[] meanState = new double[2];
    for (int visit = 0; visit < noise.count(); visit++) {
      double[] state = new double[2];
      model.sample(0, start, first, noise.at(visit, 0), state);
      solver.solve(1, state, LocalSolver.NO_GUESS);
      mean.add(1.0 / noise.count(), solver.costToGo(1));
      for (int i = 0; i < 2; i++) {
        slopes[i] += slope(solver.costToGo(1), i, state) / noise.count();
        meanState[i] += state[i] / noise.count();
      }
    }
    CostToGo found = regulator.costToGo(1);
    assertThat(found.hessian.data).containsExactly(mean.hessian.data, within(1e-9));
    for (int i = 0; i < 2; i++) {
      assertThat(slope(found, i, meanState)).isCloseTo(slopes[i], within(1e-9));
    }
  }
}
