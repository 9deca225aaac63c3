package org.dualhedge.twolayer.internal.multi;

import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Problem;
import org.dualhedge.lqg.StepRegret;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the regret after one decision along nominal trajectories, on which the controller goes
 * on learning and probing. It holds workspace.
 *
 * <p>Regret arises where scenarios are confused, which plain simulation rarely visits. So under
 * Bayes' rule each trajectory runs midway between a pair of scenarios, and the chance that they are
 * still confused is carried exactly, as a weight w = Π √(fᵢfⱼ)/q. With D = Σ √(pᵢpⱼ) over pairs,
 *
 * <pre>E regret[t] = Σ √(pᵢpⱼ) · E[ w[t] · regret[t] / D[t] | midway between i and j ]</pre>
 *
 * <p>That identity needs Bayes' rule and a linear plant. Otherwise each trajectory follows one
 * scenario, drawn from the belief.
 */
final class Lookahead {
  /** A trajectory ends when this share of its doubt is left. */
  private static final double SETTLED = 0.01;

  private final int horizon;
  private final int time;

  private final TrajectoryNoise draws;

  private final Transitions transitions;
  private final @Nullable ClosedFormProbe probes;
  private final boolean midway;
  private final int[] ones;
  private final int[] others;
  private final double startDoubt;
  private final IntFunction<KnownOptimum> optima;
  private final StepRegret step;
  private final Belief belief;

  private final double[] control;

  Lookahead(
      Problem problem,
      RepresentativeScenarios members,
      TrajectoryNoise draws,
      Transitions transitions,
      @Nullable ClosedFormProbe probes,
      int time) {
    this.draws = draws;
    this.transitions = transitions;
    this.probes = probes;
    this.time = time;
    horizon = problem.horizon();
    midway = transitions.offersMidway();
    optima = members::optimum;
    step = new StepRegret(members.size(), problem.controlSize());
    belief = transitions.belief();
    control = new double[problem.controlSize()];
    startDoubt = doubt();
    ones = new int[draws.pairs()];
    others = new int[draws.pairs()];
    allot();
  }

  /** Shares the antithetic pairs among the pairs of scenarios, in proportion to √(pᵢpⱼ). */
  private void allot() {
    double stratum = (midway ? startDoubt : 1) / ones.length;
    double passed = 0;
    int pair = 0;
    for (int i = 0; i < belief.size(); i++) {
      for (int j = midway ? 0 : i; j < (midway ? i : i + 1); j++) {
        passed += Math.sqrt(belief.probability(i) * belief.probability(j));
        for (; pair < ones.length && passed > (pair + 0.5) * stratum; pair++) {
          ones[pair] = i;
          others[pair] = j;
        }
      }
    }
  }

  /** The expected regret of all later steps, if this control is applied now. */
  double regretAfter(double[] firstControl, ProbeTuning tuning) {
    double sum = 0;
    for (int trajectory = 0; trajectory < 2 * ones.length; trajectory++) {
      sum += follow(trajectory, firstControl, tuning);
    }
    return sum / (2 * ones.length);
  }

  private double follow(int trajectory, double[] firstControl, ProbeTuning tuning) {
    transitions.rewind();
    System.arraycopy(firstControl, 0, control, 0, control.length);

    int one = ones[trajectory / 2];
    int other = others[trajectory / 2];
    int steps = Math.min(draws.depth(), horizon - 1 - time);
    double weight = 1;
    double sum = 0;
    double recent = 0;
    for (int k = 0; k < steps; k++) {
      double[] noise = draws.noise(trajectory, k);
      weight *= transitions.step(time + k, one, other, control, noise);
      if (!(weight > 0)) {
        return sum;
      }

      double doubt = doubt();
      if (doubt == 0) {
        return sum;
      }
      double regret = act(time + k + 1, tuning) * (midway ? weight * startDoubt / doubt : 1);
      sum += regret;
      recent += (regret - recent) / 4;
      double left = doubt / startDoubt;
      if ((midway ? weight * left : left) < SETTLED) {
        return sum;
      }
    }
    // A trajectory that is cut short while still in doubt goes on paying for a while.
    return sum + recent * Math.min(horizon - 1 - time - steps, steps);
  }

  /** Chooses the trajectory's control, and returns its expected regret. */
  private double act(int t, ProbeTuning tuning) {
    double[] state = transitions.state();
    step.set(t, state, belief, optima);
    if (probes == null || t == horizon - 1 || tuning.steps() == 0) {
      System.arraycopy(step.cautious(), 0, control, 0, control.length);
      return step.least();
    }
    probes.aim(horizon - 1 - t, state, belief, step, tuning);
    probes.probe(step.cautious(), control);
    return step.least() + probes.length() * probes.length() / 2;
  }

  /** D. */
  private double doubt() {
    double roots = 0;
    double sum = 0;
    for (int i = 0; i < belief.size(); i++) {
      double root = Math.sqrt(belief.probability(i));
      sum += root * roots;
      roots += root;
    }
    return sum;
  }
}
