package org.dualhedge.control.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.PastControls;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StateBounds;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A plan's limits, limits on changes and bounds on the state, as rows about its expansions, in
 * order of time. The families are the bounds, then each input's limits, then each input's changes.
 * Mutable workspace.
 */
final class Inequalities {
  /** The number of bounds on the state. */
  final int bounds;

  final int families;

  /** The back-off by which each bound is tightened. */
  final double[] margins;

  /** The undiscounted price of the bounds; +∞ if they are to be kept. */
  final double price;

  final List<Inequality> rows = new ArrayList<>();

  /** The rows that no control can change. */
  final List<Inequality> decided = new ArrayList<>();

  private final @Nullable StateBounds stateBounds;
  private final PastControls past;
  private final int n;
  private final int m;
  private final List<Inequality> made = new ArrayList<>();
  private final double[] state;
  private final double[] excess;
  private final DMatrixRMaj jacobian;

  /** The least and the greatest value that each input can have reached. */
  private final double[][] reach;

  /** Whether a control can have moved each state, now and a step later. */
  private boolean[] moved;

  private boolean[] movedNext;

  Inequalities(Problem problem) {
    stateBounds = problem.stateBounds().orElse(null);
    past = problem.pastControls();
    n = problem.stateSize();
    m = problem.controlSize();
    bounds = stateBounds == null ? 0 : stateBounds.names().size();
    families = bounds + 2 * m;
    margins = new double[bounds];
    price = stateBounds == null ? 0 : stateBounds.price(0).orElse(Double.POSITIVE_INFINITY);
    state = new double[n];
    excess = new double[bounds];
    jacobian = new DMatrixRMaj(bounds, n);
    reach = new double[2][m];
    moved = new boolean[n];
    movedNext = new boolean[n];
  }

  /** Lists the rows between two times, where the first limits allow for the last control. */
  void set(int from, int end, Expansion[] expansions, ControlLimits[] limits) {
    rows.clear();
    decided.clear();
    Arrays.fill(moved, false);
    for (int t = from; t < end; t++) {
      for (int i = 0; i < m; i++) {
        addLimits(t, i, limits[t], t == from);
      }
      spread(expansions[t].jacobian, limits[t]);
      if (stateBounds != null && price > 0) {
        addBounds(t + 1, stateBounds, expansions[t + 1].point);
      }
    }
  }

  private Inequality add(List<Inequality> list, int t, int family, double constant) {
    int used = rows.size() + decided.size();
    if (used == made.size()) {
      made.add(new Inequality(n + m));
    }
    list.add(made.get(used));
    return made.get(used).reset(t, family, constant);
  }

  /** A limit on a change gives way where the input's own limits jump out of its reach. */
  private void addLimits(int t, int input, ControlLimits limits, boolean first) {
    double min = limits.min(input);
    double max = limits.max(input);
    double change = first ? Double.POSITIVE_INFINITY : limits.changeMax(input);
    double lowest = Math.max(min, first ? min : reach[0][input] - change);
    double highest = Math.min(max, first ? max : reach[1][input] + change);
    if (lowest > highest) {
      min = lowest > max ? max : min;
      max = min;
      change = Double.POSITIVE_INFINITY;
    }
    reach[0][input] = Math.min(lowest, max);
    reach[1][input] = Math.max(highest, min);
    for (int sign = -1; sign <= 1; sign += 2) {
      double limit = sign < 0 ? min : max;
      if (Double.isFinite(limit)) {
        add(rows, t, bounds + input, -sign * limit).with(n + input, sign);
      }
      if (Double.isFinite(change)) {
        add(rows, t, bounds + m + input, -change)
            .with(n + input, sign)
            .with(past.index(input, 1), -sign);
      }
    }
  }

  private void spread(DMatrixRMaj step, ControlLimits limits) {
    for (int i = 0; i < n; i++) {
      movedNext[i] = false;
      for (int j = n + m - 1; j >= 0 && !movedNext[i]; j--) {
        movedNext[i] =
            step.unsafe_get(i, j) != 0 && (j < n ? moved[j] : !ActiveSet.isPinned(limits, j - n));
      }
    }
    boolean[] before = moved;
    moved = movedNext;
    movedNext = before;
  }

  private void addBounds(int t, StateBounds given, double[] point) {
    System.arraycopy(point, 0, state, 0, n);
    given.excess(t, state, excess);
    given.jacobian(t, state, jacobian);
    for (int k = 0; k < bounds; k++) {
      if (excess[k] != Double.NEGATIVE_INFINITY) {
        boolean open = false;
        for (int j = 0; j < n; j++) {
          open |= moved[j] && jacobian.unsafe_get(k, j) != 0;
        }
        double constant = excess[k] + margins[k] - Matrices.rowTimes(jacobian, k, state);
        Inequality row = add(open ? rows : decided, t, k, constant);
        for (int j = 0; j < n; j++) {
          if (jacobian.unsafe_get(k, j) != 0) {
            row.with(j, jacobian.unsafe_get(k, j));
          }
        }
      }
    }
  }

  /** The weighted sum of what a state breaks the tightened bounds by, without linearising them. */
  double penalty(int t, double[] x, double[] weights) {
    double sum = 0;
    if (stateBounds != null) {
      stateBounds.excess(t, x, excess);
      for (int k = 0; k < bounds; k++) {
        sum += weights[k] * Math.max(0, excess[k] + margins[k]);
      }
    }
    return sum;
  }
}
