package org.dualhedge.baseline.internal.dp;

import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Controller;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Problem;
import org.dualhedge.lqg.StepRegret;

/** Plays the cautious control, which is optimal when nothing that is learnt can be used. */
final class LastStep implements Controller {
  private final Problem problem;
  private final StepRegret step;
  private final IntFunction<KnownOptimum> optima;

  LastStep(Problem problem) {
    this.problem = problem;
    step = new StepRegret(problem.scenarios().size(), problem.controlSize());
    optima = i -> problem.knownOptimum(i).orElseThrow();
  }

  /** The regret of one step; valid until the next call. */
  StepRegret regret(int t, double[] state, Belief belief) {
    step.set(t, state, belief, optima);
    return step;
  }

  @Override
  public void decide(int t, double[] state, Belief belief, double[] control) {
    int likeliest = belief.likeliest();
    ControlLimits limits = problem.controlLimits(t).at(state);
    if (belief.probability(likeliest) == 1 && !limits.isBounded()) {
      optima.apply(likeliest).control(t, state, control);
    } else {
      regret(t, state, belief).cautiousWithin(limits, control);
    }
  }
}
