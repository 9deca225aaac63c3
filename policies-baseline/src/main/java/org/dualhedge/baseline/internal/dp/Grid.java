package org.dualhedge.baseline.internal.dp;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * The nodes of a table over the state and a belief in two or three scenarios. Immutable.
 *
 * <p>The belief's coordinates are the log-odds of the first scenario against the rest and, with
 * three, those of the second against the third. These stay finite and meaningful for the other two
 * when any one scenario is ruled out. If scenarios switch, the axes span only the beliefs that the
 * transitions leave possible.
 */
final class Grid {
  private static final double LOG_ODDS_REACH = 12;

  /**
   * If scenarios switch, the doubt that is left at the end of an axis is paid for at every step.
   */
  private static final double SWITCHING_REACH = 18;

  /** Gives an axis a width even if the next scenario does not depend on this one. */
  private static final double MARGIN = 0.05;

  private static final double STATE_STEP = 0.45;
  private static final double LOG_ODDS_STEP = 0.55;

  /**
   * If scenarios switch, the belief keeps crossing the kinks at which the best probe changes sign.
   */
  private static final double SWITCHING_STEP = 0.3;

  private final StateRange range;
  private final Axis states;
  private final Axis outerOdds;
  private final Axis innerOdds;
  private final int innerSize;
  private final boolean switches;
  private final double reach;

  /** A grid whose number of nodes along each axis grows in proportion to the density. */
  Grid(StateRange range, ScalarModel model, double density) {
    this.range = range;
    states = new Axis(range.centre(), range.scale(), range.reach(), STATE_STEP / density);
    switches = model.transitions().switches();
    reach = Math.max(LOG_ODDS_REACH + model.rarity(), switches ? SWITCHING_REACH : 0);
    outerOdds = oddsAxis(model.transitions().rows().mapToDouble(Grid::outer), density);
    innerOdds =
        model.size() == 3
            ? oddsAxis(model.transitions().rows().mapToDouble(Grid::inner), density)
            : outerOdds;
    innerSize = model.size() == 3 ? innerOdds.size() : 1;
  }

  /** Spans the log-odds of the transitions' rows, between which those of their mixtures lie. */
  private Axis oddsAxis(DoubleStream rows, double density) {
    DoubleSummaryStatistics span = rows.filter(odds -> !Double.isNaN(odds)).summaryStatistics();
    double low = span.getCount() == 0 ? 0 : span.getMin();
    double high = span.getCount() == 0 ? 0 : span.getMax();
    double step = (switches ? SWITCHING_STEP : LOG_ODDS_STEP) / density;
    return new Axis(0, 1, held(held(low) - MARGIN), held(held(high) + MARGIN), step);
  }

  private double held(double logOdds) {
    return Math.max(-reach, Math.min(logOdds, reach));
  }

  private static double outer(double[] p) {
    return Math.log(p[0] / (p.length == 2 ? p[1] : p[1] + p[2]));
  }

  private static double inner(double[] p) {
    return Math.log(p[1] / p[2]);
  }

  int size() {
    return states.size() * rowSize();
  }

  /** The number of consecutive nodes that share a state. */
  int rowSize() {
    return outerOdds.size() * innerSize;
  }

  /** Whether the tables hold for a point. They do for all beliefs that are as good as certain. */
  boolean covers(double state, double[] p) {
    return states.covers(state)
        && (!switches
            || (covers(outerOdds, outer(p)) && (innerSize == 1 || covers(innerOdds, inner(p)))));
  }

  private boolean covers(Axis axis, double logOdds) {
    return Double.isNaN(logOdds) || axis.covers(held(logOdds) * (1 - 1e-9));
  }

  /** The squared distance of a state from the centre, in units of the reach; one within it. */
  double overreach(double state) {
    double distance = (state - range.centre()) / range.reach();
    return Math.max(1, distance * distance);
  }

  double state(int node) {
    return states.node(node / rowSize());
  }

  /** Writes the node's probabilities. */
  void belief(int node, double[] p) {
    double first = outerOdds.node(node % rowSize() / innerSize);
    p[0] = logistic(first);
    p[1] = logistic(-first);
    if (innerSize > 1) {
      double second = innerOdds.node(node % innerSize);
      p[2] = p[1] * logistic(-second);
      p[1] *= logistic(second);
    }
  }

  private static double logistic(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  /** Reads tables over this grid between their nodes, on one thread. */
  final class Cursor {
    private final Stencil row = new Stencil(states.size());
    private final Stencil outer = new Stencil(outerOdds.size());
    private final Stencil inner = new Stencil(innerOdds.size());

    Grid grid() {
      return Grid.this;
    }

    /** Moves to a point, or to the nearest one within the grid. */
    void moveTo(double state, double[] p) {
      row.moveTo(states.position(state));
      outer.moveTo(outerOdds.position(outer(p)));
      if (innerSize > 1) {
        inner.moveTo(innerOdds.position(inner(p)));
      }
    }

    /** The table's value here, by cubic interpolation along each axis. */
    double cubic(double[] table) {
      double sum = 0;
      for (int i = 0; i < 4; i++) {
        int start = (row.first + i) * rowSize() + outer.first * innerSize;
        sum += row.weights[i] * (innerSize == 1 ? outer.apply(table, start) : plane(table, start));
      }
      return sum;
    }

    private double plane(double[] table, int start) {
      double sum = 0;
      for (int j = 0; j < 4; j++) {
        sum += outer.weights[j] * inner.apply(table, start + j * innerSize + inner.first);
      }
      return sum;
    }

    /** The number of corners of the cell around the point. */
    int corners() {
      return innerSize == 1 ? 4 : 8;
    }

    /** The node at one corner. */
    int node(int corner) {
      return (row.cell + (corner & 1)) * rowSize()
          + (outer.cell + (corner >> 1 & 1)) * innerSize
          + inner.cell
          + (corner >> 2);
    }

    /** The corner's weight in linear interpolation. */
    double weight(int corner) {
      return row.linear(corner & 1) * outer.linear(corner >> 1 & 1) * inner.linear(corner >> 2);
    }
  }

  /** Lagrange weights on the four nodes nearest to a position along one axis. */
  private static final class Stencil {
    private final int size;
    private final double[] weights = new double[4];
    private int first;
    private int cell;
    private double fraction;

    Stencil(int size) {
      this.size = size;
    }

    void moveTo(double position) {
      cell = Math.min((int) position, size - 2);
      fraction = position - cell;
      first = Math.max(0, Math.min(cell - 1, size - 4));
      double s = position - first;
      double lower = s * (s - 1);
      double upper = (s - 2) * (s - 3);
      weights[0] = (1 - s) * upper * (1.0 / 6);
      weights[1] = s * upper * 0.5;
      weights[2] = lower * (3 - s) * 0.5;
      weights[3] = lower * (s - 2) * (1.0 / 6);
    }

    double apply(double[] table, int start) {
      return weights[0] * table[start]
          + weights[1] * table[start + 1]
          + weights[2] * table[start + 2]
          + weights[3] * table[start + 3];
    }

    double linear(int side) {
      return side == 0 ? 1 - fraction : fraction;
    }
  }
}
