package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.Objects;
import org.dualhedge.api.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One backward pass of dynamic programming, on one grid. Immutable once built.
 *
 * <p>The first stage is needed at one point only, and the last has a closed form unless the state
 * has bounds, so neither has a table. The stages after the last change of a schedule share a grid,
 * and each earlier one has its own. On a long horizon, the former also share a table once the
 * tables no longer change or, if the problem is steady from the start, once the budget is spent.
 */
final class Sweep {
  private static final double STATIONARY = 1e-5;
  private static final int FEWEST_STAGES = 8;

  /** Quadrature errors average out over a table, but not at the start, which is a single point. */
  private static final double START_DENSITY = 64;

  private final ScalarModel model;
  private final double density;

  /** By time. */
  private final @Nullable Table[] tables;

  private long work;
  private double regret;
  private double lastIncrease;
  private double increaseBefore;
  private double tail;
  private double tailError;
  private double firstControl;

  /** Builds the tables, with a budget in {@linkplain Bellman#work quadrature nodes}. */
  Sweep(ScalarModel model, Travel travel, double density, double budget, Workers workers) {
    this.model = model;
    this.density = density;
    int horizon = model.horizon();
    int last = horizon - (model.hasBounds() ? 1 : 2);
    int steady = Math.min(model.steadyFrom(), last);
    tables = new Table[horizon + 1];
    Grid shared = new Grid(StateRange.of(model, travel, steady, horizon), model, density);
    solveStart(last);
    for (int t = last, made = 1; t > 0; t--, made++) {
      Grid grid =
          t >= steady ? shared : new Grid(StateRange.of(model, travel, t, t + 1), model, density);
      Table table = tabulate(t, grid, workers);
      tables[t] = table;
      solveStart(t - 1);
      if (made < FEWEST_STAGES) {
        continue;
      }
      int unshared = t - 1 - Math.max(0, Math.min(t, model.settledUntil()) - 1 - steady);
      if ((double) work / made * unshared > Solution.MOST_BUDGETS * budget) {
        throw Solution.tooLong();
      }
      boolean repeats = t > steady && t <= model.settledUntil();
      if (repeats && ((steady == 0 && work > budget) || isStationary(t, table, steady))) {
        double weight = Math.pow(model.discount(), steady);
        tail = weight * extrapolate(t - 1 - steady);
        tailError = weight * extrapolationError(t - 1 - steady);
        Arrays.fill(tables, Math.max(steady, 1), t, table);
        t = steady;
        if (steady > 0) {
          solveStart(steady - 1);
        }
      }
    }
  }

  private Table tabulate(int t, Grid grid, Workers workers) {
    ScalarStage stage = model.stage(t);
    Table table = new Table(grid);
    long[] rowWork = new long[grid.size() / grid.rowSize()];
    double[] values = new double[grid.size()];
    workers.forEach(
        rowWork.length,
        row -> {
          Bellman bellman = newBellman(t);
          double[] p = new double[model.size()];
          double x = grid.state(row * grid.rowSize());
          for (int node = row * grid.rowSize(); node < (row + 1) * grid.rowSize(); node++) {
            grid.belief(node, p);
            values[node] = bellman.solve(x, p);
            table.excess[node] = (values[node] - stage.nearRegret(x, p)) / model.doubt(p);
            table.probes[node] = bellman.bestProbe();
            table.limits[node] = bellman.bestLimit();
          }
          rowWork[row] = bellman.work() + grid.rowSize();
        });
    work += Arrays.stream(rowWork).sum();
    double least = Arrays.stream(values).min().orElseThrow();
    table.floor = model.transitions().switches() || (model.hasRisk() && least < 0) ? least : 0;
    return table;
  }

  /** Solves the problem as if it began at time t. */
  private void solveStart(int t) {
    Bellman bellman = new Bellman(model, t, table(t + 1), START_DENSITY * density);
    double value = bellman.solve(model.initialState(), model.prior());
    increaseBefore = lastIncrease;
    lastIncrease = value - regret;
    regret = value;
    firstControl = bellman.bestControl();
  }

  /**
   * Whether stage t's regret-to-go differs too little from the next stage's to add up to much. If
   * scenarios switch every stage adds regret, so it is enough that this one adds the same
   * everywhere.
   */
  private boolean isStationary(int t, Table table, int steady) {
    Grid grid = table.grid;
    double[] now = table.excess;
    double[] later = Objects.requireNonNull(tables[t + 1]).excess;
    double[] p = new double[model.size()];
    double drift = model.transitions().switches() ? lastIncrease : 0;
    double change = 0;
    double total = 0;
    for (int node = 0; node < grid.size(); node++) {
      grid.belief(node, p);
      double doubt = model.doubt(p);
      double value = model.stage(t).nearRegret(grid.state(node), p) + doubt * now[node];
      double before = model.stage(t + 1).nearRegret(grid.state(node), p) + doubt * later[node];
      change += value == 0 ? 0 : doubt * Math.abs((value - before - drift) / value);
      total += doubt;
    }
    return change <= STATIONARY * total
        && extrapolationError(t - 1 - steady)
            <= STATIONARY * Math.abs(regret + extrapolate(t - 1 - steady));
  }

  /** What that many more stages add, if the increases go on shrinking as now. */
  private double extrapolate(int stages) {
    if (stages == 0 || Math.abs(lastIncrease) <= 1e-12 * Math.abs(regret)) {
      return 0;
    }
    return lastIncrease * geometricSum(Math.abs(lastIncrease / increaseBefore), stages);
  }

  /**
   * How far that may be off: by all of it, unless scenarios switch and the increases have come to
   * shrink by the discount alone.
   */
  private double extrapolationError(int stages) {
    double extrapolated = extrapolate(stages);
    if (!model.transitions().switches()) {
      return Math.abs(extrapolated);
    }
    double steadySum = geometricSum(model.discount(), stages);
    double unsteady = Math.abs(lastIncrease - model.discount() * increaseBefore) * steadySum;
    return Math.min(
        Math.abs(extrapolated), Math.abs(extrapolated - lastIncrease * steadySum) + unsteady);
  }

  /** r + r² + … over that many terms, with r taken as one if it is larger. */
  private static double geometricSum(double ratio, int terms) {
    return ratio < 1 ? ratio * (1 - Math.pow(ratio, terms)) / (1 - ratio) : terms;
  }

  /** The uncertainty in what the stages without a table of their own are taken to add. */
  double tailError() {
    return tailError;
  }

  /** The least expected regret from the initial state and the prior. */
  double regret() {
    return regret + tail;
  }

  /** The best control at the initial state and the prior. */
  double firstControl() {
    return firstControl;
  }

  long work() {
    return work;
  }

  Bellman newBellman(int t) {
    return new Bellman(model, t, table(t + 1), density);
  }

  /** The table for a time, or null if it needs none. */
  @Nullable Table table(int t) {
    return tables[t];
  }
}
