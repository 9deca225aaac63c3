package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.NumericalFailureException;

/**
 * Finds the best controls within the limits for a plant without noise, by a primal active-set
 * method in which each iteration is one Riccati pass.
 *
 * <p>It keeps a plan that is within the limits, and some inputs {@linkplain Holds held} at them.
 * The pass gives the best feedback u = −Kz for the free inputs, and a plan that departs from it by
 * δ costs ½ Σ βᵗ δ′Hδ more. Where that feedback leaves the limits, the plan moves towards it
 * without growing dearer, and at least one more input is held. Where it does not, it is the best
 * plan for these holds, and each input whose slope Hu + Fz points inwards is released. If there is
 * none, the plan is optimal. Each such best plan is cheaper than the last, so no holds recur.
 *
 * <p>The limits are imposed on a window of the first stages, which doubles until the stages after
 * it keep them unasked. So a poor first plan cannot let an unstable plant run far. Holds workspace.
 */
public final class ActiveSet {
  private static final int FIRST_WINDOW = 8;
  private static final double SHORTEST_STEP = 1.0 / 64;

  /** Passes for each input and stage after which round-off must have taken over. */
  private static final int MOST_PASSES = 100;

  private final LqgModel model;
  private final int inputs;
  private final HeldTable table;
  private final Holds holds;
  private final Holds trialHolds;
  private final double[][] departures;
  private final double[] scratch;
  private final Set<Long> visited = new HashSet<>();
  private Path plan;
  private Path trial;
  private int from;
  private int window;
  private int passes;

  /** States and controls, indexed by time. */
  private static final class Path {
    final double[][] states;
    final double[][] controls;

    Path(LqgModel model) {
      states = new double[model.horizon() + 1][model.stateSize()];
      controls = new double[model.horizon()][model.controlSize()];
    }
  }

  /** A solver for the model's costs and limits. */
  public ActiveSet(LqgModel model) {
    this.model = model;
    inputs = model.controlSize();
    table = new HeldTable(model);
    holds = new Holds(model);
    trialHolds = new Holds(model);
    departures = new double[model.horizon()][inputs];
    scratch = new double[inputs];
    plan = new Path(model);
    trial = new Path(model);
  }

  /**
   * Plans from a state at time {@code from}, with the limits in force before time {@code until}.
   *
   * @param guess controls from that time on, one after another; those at a limit start held
   * @throws ArithmeticException if the cost or the state overflows
   */
  public void solve(
      int from, int until, double[] state, IntFunction<Dynamics> plantAt, double[] guess) {
    this.from = from;
    passes = 0;
    table.setPlants(from, plantAt);
    System.arraycopy(state, 0, plan.states[from], 0, model.stateSize());
    System.arraycopy(state, 0, trial.states[from], 0, model.stateSize());
    window = Math.min(until, Math.max(from + FIRST_WINDOW, holdGuess(until, guess)));
    while (true) {
      minimise();
      int breach = firstBreach(until);
      if (breach == until) {
        return;
      }
      window = Math.min(until, Math.max(2 * window - from, breach + FIRST_WINDOW));
    }
  }

  /** The live control of the last plan, at a time before {@code until}. */
  public double[] control(int t) {
    return plan.controls[t];
  }

  /** The Riccati passes that the last plan took. */
  public int passes() {
    return passes;
  }

  /** The live holds of the last plan. */
  Holds holds() {
    return holds;
  }

  /** Returns the time after the last hold. */
  private int holdGuess(int until, double[] guess) {
    holds.releaseFrom(from);
    int end = from;
    for (int t = from, at = 0; t < until; t++) {
      ControlLimits limits = model.stage(t).limits();
      for (int i = 0; i < inputs; i++, at++) {
        if (Holds.isPinned(limits, i)) {
          holds.hold(t, i, limits.min(i));
        } else if (at < guess.length
            && (guess[at] <= limits.min(i) || guess[at] >= limits.max(i))) {
          holds.hold(t, i, guess[at] <= limits.min(i) ? limits.min(i) : limits.max(i));
          end = t + 1;
        }
      }
    }
    return end;
  }

  /** Solves the problem with the limits of the window. Only round-off can make holds recur. */
  private void minimise() {
    visited.clear();
    boolean best = step(false);
    while (!best || (visited.add(holds.fingerprint(from, window)) && release())) {
      if (passes > MOST_PASSES * (window - from + 1L) * inputs) {
        throw new NumericalFailureException(
            "round-off hides the best controls within the limits from t = " + from);
      }
      best = step(true);
    }
  }

  /** Makes a pass and moves the plan. Tells whether it is then the best for its holds. */
  private boolean step(boolean hasPlan) {
    passes++;
    table.solve(from, holds);
    double excess = hasPlan ? measureDepartures() : Double.POSITIVE_INFINITY;
    for (double length = 1; length >= SHORTEST_STEP; length /= 2) {
      double trialExcess = follow(length, true);
      boolean clipped = trialHoldsMore();
      if (!clipped && length < 1) {
        break;
      }
      if (!clipped || !hasPlan || trialExcess <= excess) {
        acceptTrial();
        return !clipped;
      }
    }
    stepToFirstLimit();
    return false;
  }

  /** Records δ = u + Kz along the plan, and returns Σ βᵗ δ′Hδ. */
  private double measureDepartures() {
    double excess = 0;
    for (int t = from; t < window; t++) {
      table.control(t, plan.states[t], scratch);
      for (int i = 0; i < inputs; i++) {
        departures[t][i] = holds.isHeld(t, i) ? 0 : plan.controls[t][i] - scratch[i];
      }
      excess += model.weight(t - from) * table.excess(t, departures[t]);
    }
    return excess;
  }

  /** Makes the trial u = −Kz + (1 − length) δ, clipped if asked, and returns its excess. */
  private double follow(double length, boolean clip) {
    double excess = 0;
    for (int t = from; t < window; t++) {
      double[] control = trial.controls[t];
      table.control(t, trial.states[t], scratch);
      for (int i = 0; i < inputs; i++) {
        control[i] = length == 1 ? scratch[i] : scratch[i] + (1 - length) * departures[t][i];
      }
      trialHolds.take(t, holds);
      if (clip) {
        trialHolds.clip(t, model.stage(t).limits(), control);
      }
      for (int i = 0; i < inputs; i++) {
        scratch[i] = control[i] - scratch[i];
      }
      excess += model.weight(t - from) * table.excess(t, scratch);
      table.plant(t).predict(trial.states[t], control, trial.states[t + 1]);
    }
    return excess;
  }

  private boolean trialHoldsMore() {
    for (int t = from; t < window; t++) {
      for (int i = 0; i < inputs; i++) {
        if (trialHolds.isHeld(t, i) && !holds.isHeld(t, i)) {
          return true;
        }
      }
    }
    return false;
  }

  private void acceptTrial() {
    if (!Arrays.stream(trial.states[window]).allMatch(Double::isFinite)) {
      throw new ArithmeticException("the planned state has grown past the range of floating point");
    }
    for (int t = from; t < window; t++) {
      holds.take(t, trialHolds);
    }
    Path previous = plan;
    plan = trial;
    trial = previous;
  }

  /** Moves straight towards the best plan for the holds, and holds the inputs that stop it. */
  private void stepToFirstLimit() {
    follow(1, false);
    double length = 1;
    for (int t = from; t < window; t++) {
      for (int i = 0; i < inputs; i++) {
        length = Math.min(length, reach(t, i));
      }
    }
    for (int t = from; t < window; t++) {
      ControlLimits limits = model.stage(t).limits();
      double[] control = plan.controls[t];
      for (int i = 0; i < inputs; i++) {
        if (reach(t, i) <= length) {
          control[i] = trial.controls[t][i] < limits.min(i) ? limits.min(i) : limits.max(i);
          holds.hold(t, i, control[i]);
        } else {
          control[i] += length * (trial.controls[t][i] - control[i]);
        }
      }
      holds.clip(t, limits, control);
      double[] next = plan.states[t + 1];
      for (int j = 0; j < next.length; j++) {
        next[j] += length * (trial.states[t + 1][j] - next[j]);
      }
    }
  }

  /** The share of the way to the trial at which an input meets a limit; infinite if it does not. */
  private double reach(int t, int input) {
    ControlLimits limits = model.stage(t).limits();
    double start = plan.controls[t][input];
    double end = trial.controls[t][input];
    double limit = Math.max(limits.min(input), Math.min(limits.max(input), end));
    return limit == end ? Double.POSITIVE_INFINITY : (limit - start) / (end - start);
  }

  /** Releases the inputs that would lower the cost by leaving their limit, if there are any. */
  private boolean release() {
    boolean released = false;
    for (int t = from; t < window; t++) {
      ControlLimits limits = model.stage(t).limits();
      for (int i = 0; i < inputs; i++) {
        if (holds.isHeld(t, i) && !Holds.isPinned(limits, i)) {
          double slope = table.slope(t, i, plan.states[t], plan.controls[t]);
          if (holds.value(t, i) == limits.min(i) ? slope < 0 : slope > 0) {
            holds.release(t, i);
            released = true;
          }
        }
      }
    }
    return released;
  }

  /** Carries the plan past the window, and gives the time at which it first leaves the limits. */
  private int firstBreach(int until) {
    for (int t = window; t < until; t++) {
      table.control(t, plan.states[t], plan.controls[t]);
      if (model.stage(t).limits().clip(plan.controls[t])) {
        return t;
      }
      table.plant(t).predict(plan.states[t], plan.controls[t], plan.states[t + 1]);
    }
    return until;
  }
}
