package org.dualhedge.control.internal;

import java.util.HashSet;
import java.util.Set;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.StageModel;

/**
 * Minimises a model's expansion within the limits, by a primal active-set method (Nocedal and
 * Wright 2006, chapter 16) in which each iteration is one {@link BackwardPass}.
 *
 * <p>It keeps a plan that is within the limits. The pass gives the best feedback u = −Kz for the
 * free inputs, and a plan that departs from it by δ costs ½ Σ βᵗ δ′Hδ more. Where that feedback
 * leaves the limits, the plan moves towards it without growing dearer, and at least one more input
 * is clamped. Where it does not, it is the best plan for this active set, and each input whose
 * slope points inwards is freed. If there is none, the plan is optimal. Each such best plan is
 * cheaper than the last, so no active set recurs.
 *
 * <p>The limits are imposed on a window of the first stages, which doubles until the stages after
 * it keep them unasked. So a poor first plan cannot let an unstable plant run far. Holds workspace.
 */
final class ActiveSetMethod {
  /** So few steps cannot take an unstable plant far, and span most transients. */
  private static final int FIRST_WINDOW = 8;

  /** Shorter projected steps gain little over the step to the first limit. */
  private static final double SHORTEST_STEP = 1.0 / 64;

  /** Passes for each input and stage after which round-off must have taken over. */
  private static final int MOST_PASSES = 100;

  /** The first guess before a solve, and the answer after it. */
  final ActiveSet active;

  /** The limits at each time, which are to be set before a solve. */
  final ControlLimits[] limits;

  private final BackwardPass pass;
  private final int inputs;
  private final double[][] departures;
  private final double[] scratch;
  private final Set<Long> visited = new HashSet<>();
  private Path plan;
  private Path trial;
  private int from;
  private int window;
  private boolean clipped;

  /** The plan is known before this time, and so is its state at it. */
  private int known;

  ActiveSetMethod(StageModel model, BackwardPass pass) {
    this.pass = pass;
    inputs = model.controlSize();
    limits = new ControlLimits[model.horizon()];
    active = new ActiveSet(model);
    departures = new double[model.horizon()][inputs];
    scratch = new double[inputs];
    plan = new Path(model);
    trial = new Path(model);
  }

  /** Plans from a state at time {@code from}, with the limits in force before {@code until}. */
  Status solve(int from, int until, double[] state) {
    this.from = from;
    plan.setState(from, state);
    trial.setState(from, state);
    window = active.end();
    while (window > from && !hasUnpinnedClamp(window - 1)) {
      window--;
    }
    window = Math.min(until, Math.max(from + FIRST_WINDOW, window));
    while (true) {
      Status status = minimise();
      for (known = window; known < until && !limits[known].clip(carry()); ) {
        known++;
      }
      if (known == until || (status != Status.CONVERGED && status != Status.LOST_PRECISION)) {
        return status;
      }
      window = Math.min(until, Math.max(2 * window - from, known + FIRST_WINDOW));
    }
  }

  private boolean hasUnpinnedClamp(int t) {
    for (int i = 0; i < inputs; i++) {
      if (canBeFreed(t, i)) {
        return true;
      }
    }
    return false;
  }

  private boolean canBeFreed(int t, int input) {
    return ActiveSet.isClamped(active.at(t)[input]) && !ActiveSet.isPinned(limits[t], input);
  }

  /** The last plan, as far as the control at time t. */
  Path plan(int t) {
    for (; known <= t && known < departures.length; known++) {
      carry();
    }
    return plan;
  }

  /** Takes the plan up to a time as it now stands, since another method has changed it. */
  void planEndsAt(int t) {
    known = t;
  }

  /** Follows the feedback for one more step, and returns its control. */
  private double[] carry() {
    double[] control = plan.controls[known];
    pass.stages[known].control(plan.states[known], control);
    pass.expansions[known].step(plan.states[known], control, plan.states[known + 1]);
    return control;
  }

  /** Solves the problem with the limits of the window. */
  private Status minimise() {
    visited.clear();
    for (long passes = 0; passes <= MOST_PASSES * (window - from + 1L) * inputs; passes++) {
      Status status = pass.run(from, active);
      if (status != Status.CONVERGED) {
        return status;
      }
      move(passes > 0);
      for (double entry : plan.states[window]) {
        if (!Double.isFinite(entry)) {
          return Status.NOT_FINITE;
        }
      }
      if (!clipped && active.end() > from && !visited.add(active.fingerprint(from))) {
        // Only a tie, round-off or noise that varies can make an active set recur.
        return hidesAWeight() ? Status.LOST_PRECISION : Status.CONVERGED;
      } else if (!clipped && !free()) {
        return Status.CONVERGED;
      }
    }
    return Status.LOST_PRECISION;
  }

  /** Whether some input's own weight is lost in the round-off of its curvature. */
  private boolean hidesAWeight() {
    int n = plan.states[from].length;
    for (int t = from; t < window; t++) {
      for (int i = 0; i < inputs; i++) {
        double weight = pass.expansions[t].hessian.get(n + i, n + i);
        if (weight > 0 && weight < StageFeedback.ROUND_OFF * pass.stages[t].h.get(i, i)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Moves the plan towards the feedback's. Unless it is then clipped, it has got there. */
  private void move(boolean hasPlan) {
    double excess = hasPlan ? measureDepartures() : Double.POSITIVE_INFINITY;
    for (double length = 1; length >= SHORTEST_STEP; length /= 2) {
      double trialExcess = follow(length, true);
      if (!clipped && length < 1) {
        break;
      }
      if (!clipped || !hasPlan || trialExcess <= excess) {
        acceptTrial();
        return;
      }
    }
    stepToFirstLimit();
    clipped = true;
  }

  /** Records δ = u + Kz along the plan, and returns its excess. */
  private double measureDepartures() {
    double excess = 0;
    for (int t = from; t < window; t++) {
      StageFeedback stage = pass.stages[t];
      stage.control(plan.states[t], scratch);
      for (int i = 0; i < inputs; i++) {
        departures[t][i] = stage.isClamped(i) ? 0 : plan.controls[t][i] - scratch[i];
      }
      excess += pass.discounts[t - from] * stage.excess(departures[t]);
    }
    return excess;
  }

  /** Makes the trial u = −Kz + (1 − length) δ, clipped if asked, and returns its excess. */
  private double follow(double length, boolean clip) {
    double excess = 0;
    clipped = false;
    for (int t = from; t < window; t++) {
      double[] control = trial.controls[t];
      pass.stages[t].control(trial.states[t], scratch);
      for (int i = 0; i < inputs; i++) {
        control[i] = length == 1 ? scratch[i] : scratch[i] + (1 - length) * departures[t][i];
      }
      clipped |= clip && limits[t].clip(control);
      for (int i = 0; i < inputs; i++) {
        scratch[i] = control[i] - scratch[i];
      }
      excess += pass.discounts[t - from] * pass.stages[t].excess(scratch);
      pass.expansions[t].step(trial.states[t], control, trial.states[t + 1]);
    }
    return excess;
  }

  private void acceptTrial() {
    for (int t = from; clipped && t < window; t++) {
      active.clampReached(t, limits[t], trial.controls[t]);
    }
    Path previous = plan;
    plan = trial;
    trial = previous;
  }

  /** Moves straight towards the feedback's plan, and clamps the inputs that stop it. */
  private void stepToFirstLimit() {
    follow(1, false);
    double length = 1;
    for (int t = from; t < window; t++) {
      for (int i = 0; i < inputs; i++) {
        length = Math.min(length, reach(t, i));
      }
    }
    for (int t = from; t < window; t++) {
      double[] control = plan.controls[t];
      for (int i = 0; i < inputs; i++) {
        double end = trial.controls[t][i];
        control[i] = reach(t, i) <= length ? end : control[i] + length * (end - control[i]);
      }
      active.clip(t, limits[t], control);
      double[] next = plan.states[t + 1];
      for (int j = 0; j < next.length; j++) {
        next[j] += length * (trial.states[t + 1][j] - next[j]);
      }
    }
  }

  /** The share of the way to the trial at which an input meets a limit; infinite if it does not. */
  private double reach(int t, int input) {
    double start = plan.controls[t][input];
    double end = trial.controls[t][input];
    double limit = Math.max(limits[t].min(input), Math.min(limits[t].max(input), end));
    return limit == end ? Double.POSITIVE_INFINITY : (limit - start) / (end - start);
  }

  /**
   * Frees the inputs that would lower the cost by leaving their limit, if there are any. One whose
   * slope is lost in round-off is tried too, since a large weight elsewhere may be hiding it.
   */
  private boolean free() {
    boolean freed = false;
    for (int t = from; t < window; t++) {
      double[] clamps = active.at(t);
      for (int i = 0; i < inputs; i++) {
        if (canBeFreed(t, i)) {
          double slope = pass.stages[t].slope(i, plan.states[t], plan.controls[t]);
          if (clamps[i] == limits[t].min(i) ? slope <= 0 : slope >= 0) {
            clamps[i] = ActiveSet.FREE;
            freed = true;
          }
        }
      }
    }
    return freed;
  }
}
