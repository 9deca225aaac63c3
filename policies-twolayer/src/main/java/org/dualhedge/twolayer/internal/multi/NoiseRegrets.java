package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.Belief;
import org.dualhedge.api.Problem;
import org.dualhedge.lqg.StepRegret;
import org.dualhedge.numerics.internal.Gaussian;

/**
 * The regret of answering one step's noise with another scenario's gain: ½ tr(ΔK′H̄ΔKΣ). It is what
 * doubt goes on costing when the state is at rest.
 */
final class NoiseRegrets {
  private final double[][] regrets;

  /** Uses the gains at time t, where the step's regret has been set. */
  NoiseRegrets(
      Problem problem, Gaussian noise, RepresentativeScenarios members, int t, StepRegret step) {
    int states = problem.stateSize();
    regrets = new double[members.size()][members.size()];
    double[][] offsets = new double[members.size()][problem.controlSize()];
    double[][] answers = new double[members.size()][problem.controlSize()];
    for (int i = 0; i < offsets.length; i++) {
      members.optimum(i).control(t, new double[states], offsets[i]);
    }
    for (int axis = 0; axis < states; axis++) {
      double[] draw = new double[states];
      double[] shock = new double[states];
      draw[axis] = 1;
      noise.addDraw(draw, shock);
      for (int i = 0; i < answers.length; i++) {
        members.optimum(i).control(t, shock, answers[i]);
        answers[i] = Directions.along(answers[i], offsets[i], -1);
        for (int j = 0; j < i; j++) {
          regrets[i][j] += step.distance(answers[i], answers[j]);
          regrets[j][i] = regrets[i][j];
        }
      }
    }
  }

  double between(int one, int other) {
    return regrets[one][other];
  }

  /** Σ pᵢpⱼ times the pair's regret, which is about that of the cautious control. */
  double expected(Belief belief) {
    double sum = 0;
    for (int i = 1; i < belief.size(); i++) {
      for (int j = 0; j < i; j++) {
        sum += belief.probability(i) * belief.probability(j) * regrets[i][j];
      }
    }
    return sum;
  }
}
