package org.dualhedge.control.internal;

import java.util.Arrays;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.StratifiedNormals;
import org.ejml.data.DMatrixRMaj;

/**
 * A known plant's costs-to-go over a window of time, with what its limits cost under noise.
 *
 * <p>The true cost-to-go has a quadratic piece for each set of clamped inputs, and a noiseless plan
 * sees only one. So this alternates two passes, as in statistical linearisation (Gelb 1974). {@link
 * #simulate} finds states that the plant visits, and {@link #stepBack} gives the cost-to-go the
 * mean slope and the mean curvature of the pieces there. Mutable workspace.
 */
public final class StochasticRegulator {
  private final StageModel model;
  private final BoundCosts boundCosts;
  private final ControlQuadratic.Workspace shared;
  private final int n;
  private final int m;
  private final Expansion expansion;
  private final DMatrixRMaj meanGain;
  private final CostToGo correction;
  private final double[] deviation;
  private final double[] control;
  private final double[] observation;
  private Stage[] stages = {};
  private int from;
  private int until;
  private int visits;
  private boolean saturates;

  /** The time in this window for which the expansion holds; −1 if there is none. */
  private int expandedAt = -1;

  private final class Stage {
    final CostToGo costToGo = new CostToGo(n);
    final ControlQuadratic quadratic = new ControlQuadratic(shared);

    /** The state about which the quadratic was expanded. */
    final double[] origin = new double[n];

    double[][] states = {new double[n]};
    final double[] meanState = new double[n];
    final double[] meanControl = new double[m];
  }

  /**
   * For a model whose {@link StageModel#sample} writes that many numbers. It reads the costs of the
   * bounds live.
   */
  public StochasticRegulator(
      StageModel model,
      BoundCosts boundCosts,
      int observationSize,
      ControlQuadratic.Workspace shared) {
    this.boundCosts = boundCosts;
    this.model = model;
    this.shared = shared;
    n = model.stateSize();
    m = model.controlSize();
    expansion = new Expansion(n, m);
    meanGain = new DMatrixRMaj(m, n + 1);
    correction = new CostToGo(n);
    deviation = new double[n];
    control = new double[m];
    observation = new double[observationSize];
  }

  /**
   * Begins a window that stands at one state, which will do for a linear-quadratic model without
   * limits. It ends in the final cost.
   */
  public void begin(int from, int until, double[] state) {
    this.from = from;
    this.until = until;
    visits = 1;
    saturates = false;
    expandedAt = -1;
    if (stages.length <= until - from) {
      stages = new Stage[until - from + 1];
      Arrays.setAll(stages, k -> new Stage());
    }
    Arrays.fill(control, 0);
    for (int t = from; t < until; t++) {
      standAt(stage(t), state, control);
    }
    shared.actionValue().terminal(model, state, control, costToGo(until));
  }

  /** Begins a window on a solver's plan, whose cost-to-go stands for the time after it. */
  public void begin(int from, int until, LocalSolver plan) {
    begin(from, until, plan.state(from));
    for (int t = from; t < until; t++) {
      standAt(stage(t), plan.state(t), plan.control(t));
    }
    endWith(plan.costToGo(until));
  }

  private void standAt(Stage stage, double[] state, double[] applied) {
    System.arraycopy(state, 0, stage.states[0], 0, n);
    System.arraycopy(state, 0, stage.meanState, 0, n);
    System.arraycopy(applied, 0, stage.meanControl, 0, m);
  }

  /** Sets the cost-to-go at the window's end. */
  public void endWith(CostToGo last) {
    costToGo(until).clear();
    costToGo(until).add(1, last);
  }

  /** Finds the cost-to-go at time t, from the one that is expected after the step. */
  public void stepBack(int t, CostToGo later) {
    Stage stage = stage(t);
    if (expandedAt != t + 1
        || !model.repeats(t)
        || !expansion.isAbout(stage.meanState, stage.meanControl)) {
      expansion.set(model, t, stage.meanState, stage.meanControl);
    }
    expandedAt = t;
    shared.actionValue().expand(expansion, later);
    CostToGo ofBounds = boundCosts.at(t);
    if (ofBounds != null) {
      shared.actionValue().add(ofBounds);
      saturates = true;
    }
    stage.quadratic.takeActionValue(model, stage.meanControl);
    System.arraycopy(stage.meanState, 0, stage.origin, 0, n);
    double[] k = meanGain.data;
    Arrays.fill(k, 0);
    int free = 0;
    for (int visit = 0; visit < visits; visit++) {
      if (control(t, stage.states[visit])) {
        stage.quadratic.addFreeGain(1.0 / visits, meanGain);
      } else {
        free++;
      }
      for (int i = 0; i < m; i++) {
        k[i * (n + 1) + n] += (stage.meanControl[i] - control[i]) / visits;
      }
    }
    double[] freeGain = stage.quadratic.gain().data;
    double freeShare = (double) free / visits;
    for (int i = 0; i < m; i++) {
      for (int at = i * (n + 1); at < i * (n + 1) + n; at++) {
        k[at] += freeShare * freeGain[at];
      }
    }
    shared.actionValue().follow(meanGain, stage.costToGo);
    if (free < visits) {
      saturates = true;
      restoreEnvelope(stage);
    }
  }

  /**
   * Each piece's derivatives are Q's own at the best control, by the envelope theorem. The mean
   * feedback K leaves a slope r in the control, so following it took K′r from their means.
   */
  private void restoreEnvelope(Stage stage) {
    ActionValue value = shared.actionValue();
    double[] k = meanGain.data;
    correction.clear();
    for (int i = 0; i < m; i++) {
      for (int j = 0; j <= n; j++) {
        double slope = j < n ? value.hessian.unsafe_get(n + i, j) : value.gradient[n + i];
        for (int other = 0; other < m; other++) {
          slope -= value.hessian.unsafe_get(n + i, n + other) * k[other * (n + 1) + j];
        }
        double[] sum = j < n ? correction.hessian.data : correction.slope;
        for (int a = 0; a < n; a++) {
          sum[j < n ? a * n + j : a] += k[i * (n + 1) + a] * slope;
        }
      }
    }
    Matrices.symmetrise(correction.hessian);
    correction.moveFrom(stage.origin);
    stage.costToGo.add(1, correction);
  }

  /**
   * Runs the plant under its best controls, from a state at one time until another.
   *
   * @param first the control to begin with
   * @param noise a sequence for each run
   */
  public void simulate(
      int start, int end, double[] state, double[] first, StratifiedNormals noise) {
    visits = noise.count();
    double share = 1.0 / visits;
    for (int t = start; t < end; t++) {
      Stage stage = stage(t);
      stage.states = stage.states.length < visits ? new double[visits][n] : stage.states;
      Arrays.fill(stage.meanState, 0);
      Arrays.fill(stage.meanControl, 0);
    }
    for (int visit = 0; visit < visits; visit++) {
      System.arraycopy(state, 0, observation, 0, n);
      for (int t = start; t < end; t++) {
        Stage stage = stage(t);
        double[] visited = stage.states[visit];
        for (int j = 0; j < n; j++) {
          visited[j] = observation[j];
          stage.meanState[j] += share * visited[j];
        }
        if (t == start) {
          System.arraycopy(first, 0, control, 0, m);
        } else {
          control(t, visited);
        }
        for (int i = 0; i < m; i++) {
          stage.meanControl[i] += share * control[i];
        }
        model.sample(t, visited, control, noise.at(visit, t - start), observation);
      }
    }
  }

  /** Finds the best control in a state, and tells whether the limits bind. */
  private boolean control(int t, double[] state) {
    return stage(t).quadratic.minimise(deviation(t, state), model.limits(t), control);
  }

  /** Writes the action value at time t, expanded about a state. */
  public void actionValue(int t, double[] state, ControlQuadratic result) {
    result.set(stage(t).quadratic, deviation(t, state));
  }

  private double[] deviation(int t, double[] state) {
    double[] origin = stage(t).origin;
    for (int j = 0; j < n; j++) {
      deviation[j] = state[j] - origin[j];
    }
    return deviation;
  }

  /** The live cost-to-go at a time up to the window's end. */
  public CostToGo costToGo(int t) {
    return stage(t).costToGo;
  }

  /** The live mean of the controls that were applied at time t. */
  public double[] meanControl(int t) {
    return stage(t).meanControl;
  }

  /** The live H at time t. */
  public DMatrixRMaj curvature(int t) {
    return stage(t).quadratic.hessian();
  }

  /** Whether the model is linear-quadratic, and no limit or bound has counted in this window. */
  public boolean isExact() {
    return model.isLinearQuadratic() && !saturates;
  }

  /** Whether the last window was this one. */
  public boolean covers(int from, int until) {
    return this.from == from && this.until == until;
  }

  private Stage stage(int t) {
    return stages[t - from];
  }
}
