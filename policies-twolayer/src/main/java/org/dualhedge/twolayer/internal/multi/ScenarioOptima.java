package org.dualhedge.twolayer.internal.multi;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Problem;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.lqg.LqgProblem;
import org.jspecify.annotations.Nullable;

/** What is worked out once about each possible scenario. Immutable. */
final class ScenarioOptima {
  private final Problem problem;
  private final @Nullable LinearModel linear;
  private final double costPerStep;
  private final double[] shock;

  ScenarioOptima(Problem problem) {
    this.problem = problem;
    if (possible().anyMatch(i -> problem.knownOptimum(i).isEmpty())) {
      throw new UnsupportedProblemException(
          "it needs each scenario's exact action value, which this problem lacks");
    }
    costPerStep =
        possible().mapToDouble(i -> optimum(i).cost()).min().orElseThrow() / problem.horizon();
    linear = problem instanceof LqgProblem lqg ? new LinearModel(lqg) : null;
    shock = new double[problem.stateSize()];
    if (linear != null) {
      linear
          .meanNoise()
          .addDraw(
              DoubleStream.generate(new Random(1)::nextGaussian).limit(shock.length).toArray(),
              shock);
    }
  }

  private IntStream possible() {
    return IntStream.range(0, problem.scenarios().size())
        .filter(i -> problem.scenarios().get(i).prior() > 0);
  }

  KnownOptimum optimum(int scenario) {
    return problem.knownOptimum(scenario).orElseThrow();
  }

  /** The scale of the costs: the mean per step in the cheapest scenario, when that is known. */
  double costPerStep() {
    return costPerStep;
  }

  /** The states that one typical draw of the noise, added and subtracted, leads to. */
  double[][] around(double[] state) {
    return new double[][] {Directions.along(state, shock, 1), Directions.along(state, shock, -1)};
  }

  /** Each scenario's regret under another's controls, summed over states; zero where p is. */
  double[] regretsUnder(int other, double[] p, int t, double[][] states) {
    double[] regrets = new double[p.length];
    double[] control = new double[problem.controlSize()];
    for (double[] state : states) {
      optimum(other).control(t, state, control);
      for (int i = 0; i < p.length; i++) {
        regrets[i] += p[i] > 0 && i != other ? optimum(i).regret(t, state, control) : 0;
      }
    }
    return regrets;
  }

  /** The dynamics, if they are linear with Gaussian noise. */
  @Nullable LinearModel linear() {
    return linear;
  }
}
