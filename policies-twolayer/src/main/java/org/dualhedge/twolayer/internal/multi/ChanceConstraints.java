package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StateBounds;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.control.internal.CuttingPlanes;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.StandardNormal;
import org.jspecify.annotations.Nullable;

/**
 * What the bounds on the state ask of one control. Under a risk, the quantile of each {@link
 * Excess} must be at most zero. Under a price, each adds what it is expected to cost. Without
 * bounds they ask nothing. Mutable workspace.
 */
final class ChanceConstraints {
  /** The deviations by which a plan backs off under a price: a 7% chance to pay it. */
  private static final double PRICED_TAIL = 1.5;

  /** A cut keeps this share of a deviation inside, and is met within as much. */
  private static final double CLOSE = 0.002;

  /** Bounds the time of a decision. A cut or two for each bound that binds is usual. */
  private static final int MOST_CUTS = 40;

  /** Where rows conflict, a later one gives way by this many times more deviations. */
  private static final double LATER = 10;

  /** A risk that is exceeded by less than this factor is kept, to the accuracy of its law. */
  private static final double KEPT = 1.05;

  private static final double MOST_RISK = 0.5;

  /** The deviations by which a known plant's plan stays inside the bounds. */
  final double tail;

  private final @Nullable Lookahead lookahead;
  private final double statedRisk;
  private final boolean priced;
  private final int count;
  private final CuttingPlanes cuts = new CuttingPlanes();
  private final double[] gradient;
  private final double[] worstGradient;
  private final Map<Excess, double[]> cutAt = new HashMap<>();
  private List<Excess> rows = List.of();
  private int cutCount;

  /** The risk that this step aims at, which is the stated one unless that is out of reach. */
  private double risk;

  /** How many rows there have been at the steps where any mattered, as a count of the work. */
  long work;

  ChanceConstraints(Problem problem, Particles particles) {
    StateBounds bounds = problem.stateBounds().orElse(null);
    statedRisk = bounds == null ? StateBounds.USUAL_RISK : bounds.risk();
    priced = bounds != null && bounds.price(0).isPresent();
    count = bounds == null ? 0 : bounds.names().size();
    tail = priced ? PRICED_TAIL : -StandardNormal.quantile(statedRisk);
    lookahead = bounds == null ? null : new Lookahead(problem, bounds, particles, tail);
    gradient = new double[problem.controlSize()];
    worstGradient = gradient.clone();
  }

  /** Describes the step from time t for the live particles, about a control within the limits. */
  void set(int t, InformationState known, double[] control, ControlLimits limits) {
    if (lookahead != null) {
      rows = lookahead.find(t, known, control, limits);
      aimAt(statedRisk);
    }
  }

  private void aimAt(double newRisk) {
    risk = newRisk;
    cuts.clear();
    cutAt.clear();
    cutCount = 0;
  }

  /**
   * As {@link #minimise}, for a step's first search. Where the risk is out of reach, a compromise
   * between scenarios can break the bound in all of them. So it doubles the risk, which gives up
   * the unlikely ones, and keeps the aim under which a bound is least likely to break. It takes no
   * gamble that raises any bound's mean excess.
   */
  void minimiseNearest(ControlQuadratic cost, ControlLimits limits, double[] control) {
    minimise(cost, limits, control);
    double best = risk;
    double least = worstProbability(control);
    double[] compromise = control.clone();
    while (least > KEPT * risk && 2 * risk <= MOST_RISK) {
      aimAt(2 * risk);
      minimise(cost, limits, control);
      double found = worstProbability(control);
      best = KEPT * found < least && !exceeds(control, compromise) ? risk : best;
      least = best == risk ? found : least;
    }
    if (best != risk) {
      aimAt(best);
      minimise(cost, limits, control);
    }
  }

  private boolean exceeds(double[] control, double[] other) {
    return rows.stream()
        .filter(row -> row.isDeciding() && row.probability(control) > KEPT * statedRisk)
        .anyMatch(row -> row.mean(1, control, gradient) > row.mean(1, other, gradient));
  }

  private double worstProbability(double[] control) {
    double worst = 0;
    for (Excess row : rows) {
      worst = row.isDeciding() ? Math.max(worst, row.probability(control)) : worst;
    }
    return worst;
  }

  /** For each bound, the steps until the control shows in it. */
  int[] leads() {
    return lookahead == null ? new int[0] : lookahead.leads;
  }

  /**
   * Each bound's deviation at that step, if the particle at a place among the live ones is true.
   */
  double[] deviations(int particle) {
    double[] deviations = new double[count];
    for (int k = 0; lookahead != null && k < count; k++) {
      deviations[k] = lookahead.deviation(k, particle);
    }
    return deviations;
  }

  boolean isPriced() {
    return priced;
  }

  /** The expected price of a control, whose gradient it adds, at the deciding steps or at all. */
  double price(double[] control, double[] slope, boolean all) {
    double sum = 0;
    for (int r = 0; priced && r < rows.size(); r++) {
      Excess row = rows.get(r);
      sum += all || row.isDeciding() ? row.mean(row.price, control, slope) : 0;
    }
    work += sum > 0 ? rows.size() : 0;
    return sum;
  }

  /** Writes the control that minimises a quadratic within the limits and the risk. */
  void minimise(ControlQuadratic cost, ControlLimits limits, double[] control) {
    do {
      cuts.minimise(cost, limits, control);
    } while (cutOff(control));
  }

  /** Whether a control is within the risk at every row. */
  boolean admits(double[] control) {
    for (int r = 0; !priced && r < rows.size(); r++) {
      if (rows.get(r).quantile(control, risk, gradient) > 0) {
        return false;
      }
    }
    return true;
  }

  /** Cuts at the row that a control misses most, unless its last cut already says as much. */
  private boolean cutOff(double[] control) {
    Excess worst = null;
    double worstMiss = 0;
    double worstLevel = 0;
    for (int r = 0; !priced && cutCount < MOST_CUTS && r < rows.size(); r++) {
      Excess row = rows.get(r);
      double level = row.quantile(control, risk, gradient);
      double miss = (level - Math.max(0, tangent(row, control))) / row.scale;
      if (level > 0 && miss > worstMiss) {
        worst = row;
        worstMiss = miss;
        worstLevel = level + CLOSE * row.scale;
        System.arraycopy(gradient, 0, worstGradient, 0, gradient.length);
      }
    }
    work += cutCount > 0 ? rows.size() : 0;
    if (worst == null) {
      return false;
    }
    double[] plane = Arrays.copyOf(worstGradient, control.length + 1);
    plane[control.length] = worstLevel - Matrices.dot(worstGradient, control, control.length);
    cutAt.put(worst, plane);
    cuts.add(control, worstLevel, worstGradient, worst.scale * (worst.isDeciding() ? 1 : LATER));
    cutCount++;
    return true;
  }

  /** What a row's last cut makes of a control. */
  private double tangent(Excess row, double[] control) {
    double[] plane = cutAt.get(row);
    return plane == null ? 0 : plane[control.length] + Matrices.dot(plane, control, control.length);
  }

  /** The bounds whose risk a control exceeds, or which earlier ones will probably break. */
  BitSet unkept(double[] control) {
    BitSet unkept = new BitSet();
    rows.stream()
        .filter(row -> row.role != Excess.Role.LATER)
        .filter(
            row -> row.probability(control) > (row.isDeciding() ? KEPT * statedRisk : MOST_RISK))
        .forEach(row -> unkept.set(row.bound));
    return unkept;
  }
}
