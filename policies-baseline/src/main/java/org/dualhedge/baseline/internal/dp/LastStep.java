package org.dualhedge.baseline.internal.dp;

import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Problem;
import org.dualhedge.lqg.StepRegret;

/** Plays the cautious control, which is optimal when nothing that is learnt can be used. */
final class LastStep implements Controller {
  private final StepRegret step;
  private final IntFunction<KnownOptimum> optima;

  LastStep(Problem problem) {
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
    if (belief.probability(likeliest) == 1) {
      optima.apply(likeliest).control(t, state, control);
    } else {
      System.arraycopy(regret(t, state, belief).cautious(), 0, control, 0, control.length);
    }
  }
}
