package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StateBounds;
import org.dualhedge.numerics.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Excess} of each bound at the times that the present control must answer for: the
 * first in which it shows, and the later ones for as long as momentum carries the {@link
 * BackupTrajectory} on towards the bound.
 *
 * <p>A later control must still be able to keep the risk, whatever is learnt until then. So the
 * deviation of what will be learnt is added to that of what will be left, and not to its square.
 * Mutable workspace.
 */
final class Lookahead {

  /** For each bound, the steps until the control shows in it; past the window if it never does. */
  final int[] leads;

  /** Past this ratio the first effect is too slight to answer the noise with. */
  private static final double MOST_REVERSAL = 4;

  private final Problem problem;
  private final StateBounds bounds;
  private final Particles particles;
  private final int each;
  private final double tail;
  private final Reach reach;
  private final Branches branches;
  private final List<Excess> made = new ArrayList<>();
  private final List<Excess> rows = new ArrayList<>();

  // For each bound: its first row and its latest, and the last step at which it tightens.
  private final @Nullable Excess[] deciding;
  private final @Nullable Excess[] latest;
  private final int[] tightens;

  private final boolean[] open;
  private final double[][] excesses;
  private final double[] spans;

  /** The branches that the rows have room for. */
  private int room;

  /** For bounds that are kept by that many deviations. */
  Lookahead(Problem problem, StateBounds bounds, Particles particles, double tail) {
    this.problem = problem;
    this.bounds = bounds;
    this.particles = particles;
    this.tail = tail;
    each = particles.perScenario();
    branches = new Branches(problem, bounds, particles);
    reach = new Reach(problem, LowerLayer.WINDOW + longestWait());
    leads = new int[bounds.names().size()];
    deciding = new Excess[leads.length];
    latest = new Excess[leads.length];
    tightens = new int[leads.length];
    open = new boolean[leads.length];
    excesses = new double[2][leads.length];
    spans = new double[problem.controlSize()];
  }

  /** A control that shows in a bound at all does so within as many steps as there are states. */
  private int longestWait() {
    return problem.stateSize();
  }

  /** The live rows for the live particles at time t, about a control within the limits. */
  List<Excess> find(int t, InformationState known, double[] control, ControlLimits limits) {
    int steps = Math.min(problem.horizon() - t, LowerLayer.WINDOW + longestWait());
    begin(known, control, limits);
    findTightenings(t, steps, known.estimate());

    boolean any = true;
    for (int step = 0; step < steps && any; step++) {
      if (step > 0) {
        reach.extend(step, t + step);
      }
      branches.extend(t, step, control);
      any = false;
      for (int k = 0; k < leads.length; k++) {
        open[k] = open[k] && addRow(k, step + 1);
        any |= open[k];
      }
    }
    for (int k = 0; k < leads.length; k++) {
      // What braking has not turned round by now may be lost for good, and each step risks that.
      if (open[k] && deciding[k] != null) {
        Objects.requireNonNull(latest[k]).divisor *= problem.horizon() - t;
      }
    }
    rows.forEach(row -> row.weigh(branches.weights(), tail));
    return rows;
  }

  private void begin(InformationState known, double[] control, ControlLimits limits) {
    branches.begin(known);
    if (room < branches.count()) {
      room = branches.count();
      made.clear();
    }
    for (int i = 0; i < spans.length; i++) {
      double span = limits.max(i) - limits.min(i);
      spans[i] = Double.isFinite(span) ? span : Math.abs(control[i]);
    }
    reach.begin(control, limits);
    rows.clear();
    Arrays.fill(open, true);
    Arrays.fill(leads, Integer.MAX_VALUE);
    Arrays.fill(deciding, null);
  }

  private void findTightenings(int t, int steps, double[] state) {
    Arrays.fill(tightens, 0);
    for (int step = 1; step <= steps; step++) {
      bounds.excess(t + step, state, excesses[step % 2]);
      for (int k = 0; step > 1 && k < tightens.length; k++) {
        tightens[k] = excesses[step % 2][k] > excesses[1 - step % 2][k] ? step : tightens[k];
      }
    }
  }

  /** Adds a bound's row that many steps ahead if it counts, and tells whether a later one may. */
  private boolean addRow(int k, int steps) {
    if (made.size() == rows.size()) {
      made.add(new Excess(particles, room, spans.length));
    }
    Excess row = made.get(rows.size());
    Excess first = deciding[k];
    boolean moved = false;
    for (int j = 0; j < branches.count() * each; j++) {
      BackupTrajectory own = branches.trajectories.get(j);
      row.offsets[j] = own.lowest(k, reach, row.slopes[j]);
      moved |= own.isMoved;
      if (j % each == 0) {
        double left = first == null ? own.variance : first.variances[j / each];
        row.variances[j / each] =
            Math.pow(Math.sqrt(Math.max(0, left)) + Math.sqrt(Math.max(0, own.variance - left)), 2);
      }
    }
    row.bound = k;
    row.price = bounds.price(0).orElse(0) * Math.pow(particles.live.get(0).model.discount(), steps);
    // Each later control gives up the room that good news has made, and none can make up for bad
    // news. By the reflection principle that doubles the risk of a later step.
    row.divisor = 2;
    row.role =
        first != null ? Excess.Role.LATER : moved ? Excess.Role.DECIDING : Excess.Role.PENDING;
    rows.add(row);
    if (row.role == Excess.Role.PENDING) {
      return steps < longestWait();
    }
    Excess before = latest[k];
    leads[k] = Math.min(leads[k], steps);
    deciding[k] = first == null ? row : first;
    latest[k] = row;
    return first == null
        || steps < longestWait()
        || steps < tightens[k]
        || rises(Objects.requireNonNull(before), row);
  }

  /** Whether any control leaves a steered particle rising fast enough to reach the bound. */
  private boolean rises(Excess before, Excess row) {
    for (int j = 0; j < branches.count() * each; j++) {
      double level = row.offsets[j] + Matrices.dot(row.slopes[j], reach.first(), spans.length);
      double rise = row.offsets[j] - before.offsets[j];
      boolean steered = false;
      for (int i = 0; i < spans.length; i++) {
        double growth = row.slopes[j][i] - before.slopes[j][i];
        rise += growth * reach.first()[i] + Math.abs(growth) * spans[i];
        steered |= row.slopes[j][i] != 0;
      }
      double margin = tail * Math.sqrt(row.variances[j / each]);
      if (steered
          && rise > 0
          && level + margin + rise * LowerLayer.WINDOW * LowerLayer.WINDOW > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * A bound's deviation in a live particle, at the first time at which the control shows in it.
   * Under an inverse response a control that answers the noise makes the later excess worse, so the
   * deviation is wider by the largest ratio of that effect to the first.
   */
  double deviation(int bound, int particle) {
    Excess first = deciding[bound];
    if (first == null) {
      return 0;
    }
    double[] early = first.slopes[particle];
    double reversal = 0;
    for (Excess row : rows) {
      double along = Matrices.dot(row.slopes[particle], early, early.length);
      if (row.bound == bound && along < 0) {
        reversal = Math.max(reversal, -along / Matrices.dot(early, early, early.length));
      }
    }
    return (1 + Math.min(reversal, MOST_REVERSAL)) * Math.sqrt(first.variances[particle / each]);
  }
}
