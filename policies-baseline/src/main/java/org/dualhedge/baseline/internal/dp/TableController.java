package org.dualhedge.baseline.internal.dp;

import java.util.BitSet;
import java.util.Optional;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.jspecify.annotations.Nullable;

/**
 * Plays the tabulated policy: the cautious control plus the best probe, within the limits. Under a
 * risk it searches in each state, since a mean of admissible controls need not be admissible.
 */
final class TableController implements Controller {
  /** Neighbouring probes that differ by more than this share of the regret may straddle a jump. */
  private static final double JUMP = 0.01;

  private final ScalarModel model;
  private final int[] live;

  /** Null if only one scenario is possible. */
  private final @Nullable Sweep sweep;

  private final Belief prior;
  private final double[] p;
  private final Curve.Point later = new Curve.Point();
  private Grid.@Nullable Cursor cursor;
  private BitSet broken = new BitSet();

  TableController(ScalarModel model, int[] live, Belief prior, @Nullable Sweep sweep) {
    this.model = model;
    this.live = live;
    this.prior = prior;
    this.sweep = sweep;
    p = new double[live.length];
  }

  @Override
  public void decide(int t, double[] state, Belief belief, double[] control) {
    double x = state[0];
    boolean atStart = t == 0 && x == model.initialState();
    for (int i = 0; i < p.length; i++) {
      p[i] = belief.probability(live[i]);
      atStart &= p[i] == prior.probability(live[i]);
    }
    ScalarStage stage = model.stage(t);
    if (sweep == null) {
      control[0] = stage.own(0, x);
    } else if (atStart) {
      control[0] = sweep.firstControl();
    } else if (model.hasRisk()) {
      control[0] = search(sweep, t, x).bestControl();
    } else {
      double cautious = stage.cautious(x, p, stage.limits);
      control[0] = stage.limits.clip(cautious + probe(sweep, t, x, cautious));
    }
    if (model.hasRisk()) {
      broken = stage.admissible(x, p).broken(control[0]);
    }
  }

  @Override
  public Optional<String> warning() {
    return model.warning(broken);
  }

  /** The best probe; an infinite one stands for going to the limit. */
  private double probe(Sweep sweep, int t, double x, double cautious) {
    Table table = sweep.table(t);
    if (t == model.horizon() - 1 || model.doubt(p) == 0 || isPowerless(t)) {
      return 0;
    }
    if (table == null || !table.grid.covers(x, p)) {
      return search(sweep, t, x).bestProbe();
    }
    if (cursor == null || cursor.grid() != table.grid) {
      cursor = table.grid.new Cursor();
    }
    cursor.moveTo(x, p);
    int limit = table.limits[cursor.node(0)];
    for (int corner = 1; corner < cursor.corners(); corner++) {
      if (table.limits[cursor.node(corner)] != limit) {
        // The probe has a kink where the control meets a limit.
        return search(sweep, t, x).bestProbe();
      }
    }
    return limit == 0
        ? interpolate(sweep, t, x, cautious, table, cursor)
        : limit * Double.POSITIVE_INFINITY;
  }

  /** Whether the belief is sure of scenarios in which an unbounded control changes no cost. */
  private boolean isPowerless(int t) {
    return model.stage(t).curvature(p) == 0 && !model.stage(t).isBounded();
  }

  private Bellman search(Sweep sweep, int t, double x) {
    Bellman exact = sweep.newBellman(t);
    exact.solve(x, p);
    return exact;
  }

  /** The best probe jumps where two minima tie, and a mean of the two is then the worst choice. */
  private double interpolate(
      Sweep sweep, int t, double x, double cautious, Table table, Grid.Cursor cursor) {
    ScalarStage stage = model.stage(t);
    double mean = 0;
    double excess = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < cursor.corners(); corner++) {
      int node = cursor.node(corner);
      mean += cursor.weight(corner) * table.probes[node];
      excess += cursor.weight(corner) * table.excess[node];
      lowest = Math.min(lowest, table.probes[node]);
      highest = Math.max(highest, table.probes[node]);
    }
    double spread = highest - lowest;
    stage.readLater(x, p, cautious + mean, later);
    if (0.5 * (stage.curvature(p) + later.bend) * spread * spread
        <= JUMP * (model.doubt(p) * excess - table.floor)) {
      return mean;
    }
    Bellman bellman = sweep.newBellman(t);
    bellman.moveTo(x, p, stage.limits);
    double best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (double candidate : new double[] {0, mean, lowest, highest}) {
      double probe = stage.limits.clip(cautious + candidate) - cautious;
      double cost = bellman.cost(probe);
      if (cost < least) {
        least = cost;
        best = probe;
      }
    }
    return best;
  }
}
