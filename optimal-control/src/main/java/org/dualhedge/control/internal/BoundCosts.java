package org.dualhedge.control.internal;

import java.util.Arrays;
import org.dualhedge.api.Problem;
import org.dualhedge.numerics.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * What a plan's bounds cost a plant under noise, as a quadratic for each stage. It is their
 * Lagrangian relaxation: a row that binds costs λg. A normal tail with that slope, z deviations σ
 * from its mean, has a curvature of about λz/σ, so the feedback leans against the noise as the
 * bound would make it. Each row is charged to the stage whose control decides it. Mutable.
 */
public final class BoundCosts {
  /** A bound without noise is as stiff as one whose tail spans this share of the plan's motion. */
  private static final double LEAST_WIDTH = 0.02;

  private final int n;
  private final CostToGo[] stages;
  private final boolean[] charged;
  private double[] direction;
  private double[] earlier;
  private int from;

  /** Room for that many steps. */
  public BoundCosts(Problem problem, int steps) {
    n = problem.stateSize();
    direction = new double[n + problem.controlSize()];
    earlier = direction.clone();
    stages = new CostToGo[steps];
    charged = new boolean[steps];
  }

  /** Becomes zero. */
  public void clear() {
    Arrays.fill(charged, false);
  }

  /**
   * Takes the rows that bind in a solver's last plan, which began at the given time.
   *
   * @param leads for each bound, the steps from a control to the first state in which it shows
   * @param widths for each bound, σ/z
   */
  public void set(int start, LocalSolver solver, int[] leads, double[] widths) {
    clear();
    from = start;
    BoundedProgram method = solver.program;
    if (method == null || !method.replaced(from)) {
      return;
    }
    int changes = leads.length + direction.length - n;
    for (Inequality row : method.inequalities.rows) {
      boolean bound = row.family < leads.length;
      double length = method.lengths[row.family];
      int t = row.time - (bound ? leads[row.family] : 0);
      if (method.binds(row)
          && t >= from
          && t - from < stages.length
          && (bound || row.family >= changes)) {
        double width = Math.max(bound ? widths[row.family] : -row.constant, LEAST_WIDTH * length);
        carryBack(row, t, solver.pass.expansions);
        double curvature = row.multiplier * (1 - row.multiplier / row.price) / width;
        add(
            t,
            row.multiplier,
            curvature,
            Matrices.dot(direction, method.points[t], direction.length),
            solver.pass.discounts[row.time - t]);
      }
    }
  }

  /** Finds the row's derivative in the v of an earlier time. */
  private void carryBack(Inequality row, int t, Expansion[] expansions) {
    Arrays.fill(direction, 0);
    row.addTo(1, direction);
    for (int time = row.time - 1; time >= t; time--) {
      Matrices.transposedTimes(expansions[time].jacobian, direction, earlier);
      double[] spare = direction;
      direction = earlier;
      earlier = spare;
    }
  }

  /** Adds a parabola in the direction, with that slope and curvature at a centre. */
  private void add(int t, double slope, double curvature, double centre, double discount) {
    int size = direction.length;
    CostToGo stage = stages[t - from] == null ? new CostToGo(size) : stages[t - from];
    if (!charged[t - from]) {
      stage.clear();
    }
    stages[t - from] = stage;
    charged[t - from] = true;
    stage.constant += discount * (curvature * centre / 2 - slope) * centre;
    for (int i = 0; i < size; i++) {
      stage.slope[i] += discount * (slope - curvature * centre) * direction[i];
      for (int j = 0; j < size; j++) {
        stage.hessian.data[i * size + j] += discount * curvature * direction[i] * direction[j];
      }
    }
  }

  /** The live quadratic in [x; u] at time t; null where it is zero. */
  public @Nullable CostToGo at(int t) {
    return t >= from && t - from < charged.length && charged[t - from] ? stages[t - from] : null;
  }
}
