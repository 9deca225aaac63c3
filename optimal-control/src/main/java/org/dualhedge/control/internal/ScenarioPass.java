package org.dualhedge.control.internal;

import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;

/**
 * One scenario's part in a {@link SharedPass}: its path under a clipped feedback, the inputs that
 * this saturates, and its recursion about that path with those inputs clamped. Mutable workspace.
 */
final class ScenarioPass {
  final Path path;
  final ActiveSet active;
  final StageFeedback stage;
  final ClampedSystem system;

  /** The cost-to-go that the next step back starts from. */
  final CostToGo later;

  private final StageModel model;
  private final Expansion expansion;
  private final ActionValue value;
  private final int columns;

  /** Where a linear-quadratic model is expanded, which is exact anywhere. */
  private final double[] zeroState;

  private final double[] zeroControl;
  private boolean convexifies;

  ScenarioPass(StageModel model) {
    this.model = model;
    int n = model.stateSize();
    int m = model.controlSize();
    columns = n + 1;
    path = new Path(model);
    active = new ActiveSet(model);
    stage = new StageFeedback(n, m);
    system = new ClampedSystem(n, m);
    later = new CostToGo(n);
    expansion = new Expansion(n, m);
    value = new ActionValue(n, m);
    zeroState = new double[n];
    zeroControl = new double[m];
  }

  void start(int from, double[] state) {
    active.clear();
    path.setState(from, state);
  }

  /** Applies the clipped feedback at time t, and writes the next state. */
  void advance(int t, GainSchedule gains, double[] next) {
    gains.control(t, path.states[t], path.controls[t]);
    active.clip(t, model.limits(t), path.controls[t]);
    model.step(t, path.states[t], path.controls[t], next);
  }

  /** Follows the scenario's own path, and tells whether any input saturates. */
  boolean trace(int from, double[] state, GainSchedule gains) {
    start(from, state);
    for (int t = from; t < model.horizon(); t++) {
      advance(t, gains, path.states[t + 1]);
    }
    return active.end() > from;
  }

  /** Goes to the horizon, for a pass that may drop the costs' negative curvature. */
  void restart(boolean convex) {
    convexifies = convex;
    expandModel(model.horizon());
    value.terminal(expansion, stage.costToGo);
  }

  private void expandModel(int t) {
    if (!model.isLinearQuadratic()) {
      expansion.set(model, t, path.states[t], path.controls[t]);
    } else if (t + 1 >= model.horizon() || !model.repeats(t)) {
      expansion.set(model, t, zeroState, zeroControl);
    }
    if (convexifies) {
      Matrices.convexify(expansion.hessian);
    }
  }

  private void expand(int t) {
    expandModel(t);
    value.expand(expansion, later);
    value.moveToOrigin();
  }

  /** Sets the equations at time t, with the clamped inputs' relaxed about the given feedback. */
  void expandShared(int t, GainSchedule gains) {
    expand(t);
    stage.set(value, active.at(t));
    takeGain(t, gains);
    system.set(stage);
    system.relax(stage);
  }

  /** Steps back to time t under the given feedback. */
  void follow(int t, GainSchedule gains) {
    takeGain(t, gains);
    value.follow(stage.gain, stage.costToGo);
  }

  private void takeGain(int t, GainSchedule gains) {
    System.arraycopy(gains.buffer(), t * gains.stageSize(), stage.gain.data, 0, gains.stageSize());
    StageFeedback.impose(stage.clamps, stage.gain.data, 0, columns);
  }

  /** Steps back to time t with a hedge's terms and writes the feedback, if there is a minimum. */
  boolean hedge(int t, Hedge hedge, GainSchedule gains) {
    expand(t);
    HedgeTerms.add(hedge, t, value);
    stage.set(value, active.at(t));
    system.set(stage);
    if (!system.solveDefinite(stage.gain)) {
      return false;
    }
    StageFeedback.impose(stage.clamps, stage.gain.data, 0, columns);
    system.writeRelaxed(stage, gains.buffer(), t * gains.stageSize());
    for (int a = 0; a < zeroControl.length; a++) {
      if (stage.isClamped(a)) { // û is clipped to the same limit, so there is no penalty.
        HedgeTerms.addPenalty(-hedge.penalty(), hedge.implementable(), t, a, value);
      }
    }
    value.follow(stage.gain, stage.costToGo);
    return true;
  }
}
