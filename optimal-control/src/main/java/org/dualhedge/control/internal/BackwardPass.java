package org.dualhedge.control.internal;

import java.util.Arrays;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * The Riccati recursion over a model's expansions, with the inputs of an active set clamped. A
 * stage depends only on its clamps and on the stage after it, so the solved stages form a tree that
 * grows backward from the horizon. Active sets that recur are looked up there, which affects the
 * time taken and never the answer. Mutable workspace.
 */
final class BackwardPass {
  /** About how many numbers the trees of one problem may hold: a processor cache's worth. */
  private static final double MOST_REMEMBERED = 1e6;

  /** A curvature below this share of a later one has under four digits that are not round-off. */
  private static final double LEAST_CURVATURE = 1e-12;

  /** Changes a stage's action value about its point. */
  @FunctionalInterface
  interface Adjustment {
    void apply(int t, ActionValue value);
  }

  /** The weight of a stage that many steps ahead. */
  final double[] discounts;

  /** The expansions and the limits at each time. */
  final Expansion[] expansions;

  final ControlLimits[] limits;

  /** The stages of the last run. */
  final StageFeedback[] stages;

  private final StageModel model;
  private final int horizon;
  private final int n;
  private final int m;
  private final ActionValue value;
  private final ClampedSystem system;
  private final double[] state;
  private final double[] origin;
  private final @Nullable Expansion[] owned;

  /** The trunk of the tree: the stages with no clamps from their time on. */
  private final StageFeedback[] trunk;

  private final long room;
  private long remembered;
  private int expandedFrom;
  private int trunkFrom;

  /** From this time on, the last run's stages are the trunk's. */
  private int branchEnd;

  private @Nullable Adjustment adjustment;
  private int time;

  /** A pass that shares the room for remembered stages with that many others, itself included. */
  BackwardPass(StageModel model, int sharers) {
    this.model = model;
    horizon = model.horizon();
    n = model.stateSize();
    m = model.controlSize();
    value = new ActionValue(n, m);
    system = new ClampedSystem(n, m);
    state = new double[n];
    origin = new double[m];
    discounts = new double[horizon + 1];
    Arrays.setAll(discounts, t -> t == 0 ? 1 : discounts[t - 1] * model.discount());
    expansions = new Expansion[horizon + 1];
    owned = new Expansion[horizon + 1];
    limits = new ControlLimits[horizon];
    trunk = new StageFeedback[horizon + 1];
    Arrays.setAll(trunk, t -> new StageFeedback(n, m));
    stages = trunk.clone();
    room = (long) Math.max(2.0 * horizon, MOST_REMEMBERED / sharers / stageSize(n, m));
    expandedFrom = horizon + 1;
  }

  /** About how many numbers a stage takes, the objects that hold them included. */
  static double stageSize(int n, int m) {
    return Math.pow(n + m + 6.0, 2);
  }

  /** Drops the expansions, since the model has changed. */
  void forget() {
    expandedFrom = horizon + 1;
  }

  /** Expands a linear-quadratic model about the origin, where that is still to be done. */
  void expand(int from) {
    if (expandedFrom > horizon) {
      adjust(null);
    }
    Arrays.fill(state, 0);
    for (int t = expandedFrom - 1; t >= from; t--) {
      expand(t, t + 1 < horizon && model.repeats(t), state, origin);
      expandedFrom = t;
    }
  }

  /** Expands the model about a path. Choose an {@linkplain #adjust adjustment} next. */
  void expand(int from, Path path) {
    forget();
    for (int t = from; t <= horizon; t++) {
      expand(t, false, path.states[t], path.controls[t]);
    }
  }

  private void expand(int t, boolean repeats, double[] x, double[] u) {
    if (t < horizon) {
      limits[t] = model.limits(t);
    }
    if (repeats) {
      expansions[t] = expansions[t + 1];
      return;
    }
    Expansion own = owned[t] == null ? new Expansion(n, m) : owned[t];
    own.set(model, t, x, u);
    owned[t] = own;
    expansions[t] = own;
  }

  /** Drops the negative curvature of the expanded costs. */
  void convexify(int from) {
    for (int t = from; t <= horizon; t++) {
      Matrices.convexify(expansions[t].hessian);
    }
  }

  /**
   * Drops the solved stages. With an adjustment, each stage must then show that it has a minimum;
   * without one, the costs are taken as convex and bounded below.
   */
  void adjust(@Nullable Adjustment next) {
    adjustment = next;
    trunkFrom = horizon + 1;
    remembered = 0;
  }

  /** Solves back to a time. It gives {@code CONVERGED}, or what stopped it at {@link #time}. */
  Status run(int from, ActiveSet active) {
    if (trunkFrom > horizon) {
      value.terminal(expansions[horizon], trunk[horizon].costToGo);
      trunk[--trunkFrom].earlier.clear();
    }
    if (remembered > room) {
      Arrays.stream(trunk).forEach(stage -> stage.earlier.clear());
      remembered = 0;
    }
    int end = Math.max(from, active.end());
    System.arraycopy(trunk, 0, stages, 0, branchEnd);
    branchEnd = end > from ? end : 0;
    for (time = Math.max(end, trunkFrom) - 1; time >= from; time--) {
      double[] clamps = active.at(time);
      StageFeedback stage = time < end ? find(clamps) : null;
      if (stage == null) {
        stage = time < end ? new StageFeedback(n, m) : trunk[time];
        Status status = solve(clamps, stage);
        if (status != Status.CONVERGED) {
          return status;
        } else if (time < end) {
          stages[time + 1].earlier.add(stage);
          remembered++;
        } else {
          trunk[--trunkFrom].earlier.clear();
        }
      }
      stages[time] = stage;
    }
    return Status.CONVERGED;
  }

  /** The time at which the last run failed. */
  int time() {
    return time;
  }

  private @Nullable StageFeedback find(double[] clamps) {
    StageFeedback later = stages[time + 1];
    for (int i = later.earlier.size() - 1; i >= 0; i--) {
      if (Arrays.equals(clamps, later.earlier.get(i).clamps)) {
        return later.earlier.get(i);
      }
    }
    return null;
  }

  private Status solve(double[] clamps, StageFeedback stage) {
    StageFeedback later = stages[time + 1];
    value.expand(expansions[time], later.costToGo);
    if (adjustment != null) {
      adjustment.apply(time, value);
    }
    value.moveToOrigin();
    if (!stage.set(value, clamps)) {
      return Status.NOT_FINITE;
    }
    system.set(stage);
    System.arraycopy(expansions[time].point, 0, state, 0, n);
    if (adjustment == null) {
      system.solve(stage.gain);
    } else if (!system.solveIfBounded(state, stage.gain)) {
      return Status.NOT_CONVEX;
    }
    StageFeedback.impose(clamps, stage.gain.data, 0, n + 1);
    value.follow(stage.gain, stage.costToGo);
    stage.imprecise = later.imprecise;
    for (int a = 0; a < m; a++) {
      double curvature = Math.abs(stage.h.unsafe_get(a, a));
      stage.greatestCurvature[a] = Math.max(curvature, later.greatestCurvature[a]);
      stage.imprecise |= curvature > 0 && curvature < LEAST_CURVATURE * later.greatestCurvature[a];
    }
    return Status.CONVERGED;
  }

  /** Writes the last run's feedback at time t, in the form that is meant to be clipped. */
  void writeRelaxed(int t, double[] gains, int start) {
    system.writeRelaxed(stages[t], gains, start);
  }
}
