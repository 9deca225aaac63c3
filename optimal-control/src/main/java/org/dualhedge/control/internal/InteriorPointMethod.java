package org.dualhedge.control.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Moves a plan that is best within the limits to the one that also keeps the other {@link
 * Inequalities}, by Mehrotra's (1992) predictor and corrector. An iteration is one {@link
 * NewtonSystem}, so its time grows in proportion to the steps.
 *
 * <p>Bounds without a price are first taken as hard. If no plan keeps them, they get a price so
 * high that the plan breaks them by as little in sum as it can. Every scale comes from the problem
 * itself, so units change nothing. Holds workspace.
 */
final class InteriorPointMethod {
  /** About three times what a solve takes. */
  private static final int MOST_ITERATIONS = 60;

  /** The least and the most share of the way to a variable's zero that a step leaves. */
  private static final double MARGIN = 0.005;

  private static final double WIDE_MARGIN = 0.2;

  /** The first slacks, as a share of how far their quantities move. */
  private static final double FIRST_SLACK = 0.1;

  /** A row that is barely broken still moves by this share of its limit, as far as scales go. */
  private static final double LEAST_LENGTH = 1e-3;

  /** Short of that, round-off may stop the iteration and leave a plan that is as good as exact. */
  private static final double ACCEPTABLE = 1e4;

  /**
   * How well to solve.
   *
   * @param hardness the price that stands for a hard bound, beside what it costs to move its state
   * @param tolerance the share of that cost, and of the first residuals, that may be left
   */
  record Accuracy(double hardness, double tolerance) {
    static final Accuracy EXACT = new Accuracy(1e6, 1e-10);

    /** For a plan that only shapes a cost-to-go, which an unlikely plant must not dominate. */
    static final Accuracy ROUGH = new Accuracy(100, 1e-5);
  }

  final Inequalities inequalities;

  /** By family: how far its quantity moves. */
  final double[] lengths;

  /** The plan's v at each time. */
  final double[][] points;

  Accuracy accuracy = Accuracy.EXACT;

  /** What it costs at one time to move a quantity by its length. */
  double unitCost;

  private final BackwardPass pass;
  private final NewtonSystem system;
  private final List<Inequality> rows;
  private final int n;
  private final int size;
  private final double[][] slopes;
  private final double[] deviation;
  private final DMatrixRMaj lastHessian;
  private final CostToGo nothing;
  private int from;
  private int end;
  private boolean active;
  private double gap;

  InteriorPointMethod(StageModel model, BackwardPass pass, Inequalities inequalities) {
    this.pass = pass;
    this.inequalities = inequalities;
    rows = inequalities.rows;
    system = new NewtonSystem(model, pass);
    n = model.stateSize();
    size = n + model.controlSize();
    lengths = new double[inequalities.families];
    points = new double[model.horizon() + 1][size];
    slopes = new double[points.length][size];
    deviation = new double[size];
    lastHessian = new DMatrixRMaj(size, size);
    nothing = new CostToGo(n);
  }

  /**
   * Replaces the plan that the active-set method has just found, unless it keeps all rows up to a
   * time. The last pass's cost-to-go stands for the steps after that.
   *
   * @param adjustment what that pass added to the stages' curvature
   */
  Status solve(
      int start, int stop, ActiveSetMethod method, BackwardPass.@Nullable Adjustment adjustment) {
    from = start;
    end = stop;
    inequalities.set(from, end, pass.expansions, method.limits);
    Path plan = method.plan(end - 1);
    read(plan);
    active = false;
    for (Inequality row : rows) {
      active |= row.value > 0 && !isLimit(row);
    }
    if (!active) {
      return Status.CONVERGED;
    }
    takeHessians(adjustment);
    Status status = measure();
    boolean hard = accuracy.equals(Accuracy.EXACT) && inequalities.price > Double.MAX_VALUE;
    if (status == Status.CONVERGED && !(hard && iterate(false) == Status.CONVERGED)) {
      read(plan);
      status = iterate(true);
    }
    active = status != Status.NOT_FINITE && status != Status.NOT_CONVEX;
    for (int t = from; active && t <= end; t++) {
      plan.setState(t, points[t]);
      if (t < end) {
        System.arraycopy(points[t], n, plan.controls[t], 0, size - n);
        method.limits[t].at(plan.states[t]).clip(plan.controls[t]);
      }
    }
    method.planEndsAt(end);
    return status;
  }

  private boolean isLimit(Inequality row) {
    return row.family >= inequalities.bounds && row.family < inequalities.bounds + size - n;
  }

  private void read(Path plan) {
    for (int t = from; t <= end; t++) {
      System.arraycopy(plan.states[t], 0, points[t], 0, n);
      for (int i = n; i < size; i++) {
        points[t][i] = t < end ? plan.controls[t][i - n] : 0;
      }
    }
    evaluateRows();
  }

  private void evaluateRows() {
    for (Inequality row : rows) {
      row.value = row.times(points[row.time]) + row.constant;
    }
  }

  private void takeHessians(BackwardPass.@Nullable Adjustment adjustment) {
    for (int t = from; t < end; t++) {
      system.hessians[t] = pass.expansions[t].hessian;
      if (adjustment != null) {
        pass.value.expand(pass.expansions[t], nothing);
        adjustment.apply(t, pass.value);
        system.hessians[t] = pass.value.hessian.copy();
      }
    }
    CommonOps_DDRM.insert(pass.stages[end].costToGo.hessian, lastHessian, 0, 0);
    system.hessians[end] = lastHessian;
  }

  /** Finds the scales, from how the plan gives way to a force on the rows that it breaks. */
  private Status measure() {
    double[] first = new double[lengths.length];
    Arrays.fill(first, Double.NaN);
    Arrays.fill(lengths, 0);
    for (Inequality row : rows) {
      // The two sides of an input share a family, and differ in sign.
      double quantity = row.value - row.constant;
      quantity = row.family < inequalities.bounds ? quantity : Math.abs(quantity);
      first[row.family] = Double.isNaN(first[row.family]) ? quantity : first[row.family];
      lengthen(row, Math.abs(quantity - first[row.family]));
      lengthen(row, row.value > 0 ? Math.max(row.value, LEAST_LENGTH * Math.abs(row.constant)) : 0);
    }
    Status status = system.factor(from, end, List.of());
    if (status != Status.CONVERGED) {
      return status;
    }
    Arrays.stream(system.forces, from, end + 1).forEach(force -> Arrays.fill(force, 0));
    List<Inequality> broken = rows.stream().filter(row -> row.value > 0 && !isLimit(row)).toList();
    broken.forEach(row -> row.addTo(1 / lengths[row.family], system.forces[row.time]));
    system.solve();
    double given = 0;
    for (Inequality row : broken) {
      given -= row.times(system.steps[row.time]) / lengths[row.family] / broken.size();
    }
    unitCost = given > 0 ? 1 / given : 1;
    for (Inequality row : rows) {
      if (row.family >= inequalities.bounds || lengths[row.family] == 0) {
        lengthen(row, unitCost * Math.abs(row.times(system.steps[row.time])));
      }
    }
    for (Inequality row : rows) {
      lengthen(row, lengths[row.family] > 0 ? 0 : row.value < 0 ? -row.value : 1);
    }
    return status;
  }

  private void lengthen(Inequality row, double length) {
    lengths[row.family] = Math.max(lengths[row.family], length);
  }

  /** Runs the method from the plan, with the bounds on the state either priced or hard. */
  private Status iterate(boolean priced) {
    double mu = FIRST_SLACK * unitCost;
    int pairs = 0;
    // Once a hard row is met, a bound that the plan keeps may be broken by its whole length.
    boolean infeasible =
        rows.stream().anyMatch(row -> row.value > 0 && row.family >= inequalities.bounds);
    for (Inequality row : rows) {
      if (priced && row.family < inequalities.bounds) {
        row.price = price(row.family);
        mu = Math.max(mu, FIRST_SLACK * row.price * (infeasible ? lengths[row.family] : row.value));
      }
      pairs += row.isHard() ? 1 : 2;
    }
    for (Inequality row : rows) {
      row.start(mu, FIRST_SLACK * lengths[row.family]);
    }
    double residual = 1;
    for (int iteration = 0; ; iteration++) {
      gap = gap(0);
      double error = Math.max(residual, gap / pairs / scale()) / accuracy.tolerance;
      if (error <= 1) {
        return Status.CONVERGED;
      } else if (iteration == MOST_ITERATIONS || Double.isNaN(error) || (!priced && isStrained())) {
        return error <= ACCEPTABLE
            ? Status.CONVERGED
            : Double.isNaN(error) ? Status.NOT_FINITE : Status.LOST_PRECISION;
      }
      Status status = system.factor(from, end, rows);
      if (status != Status.CONVERGED) {
        return error <= ACCEPTABLE ? Status.CONVERGED : status;
      }
      findSlopes();
      double reached = 1 / Math.max(1, findSteps(0, 0));
      double predicted = gap(reached) / gap;
      // The whole second-order term of a step that is blocked early can make the method cycle.
      double shrinkage = findSteps(Math.pow(predicted, 3) * gap / pairs, reached);
      // A step after such a prediction keeps well off the boundary, so that the next one is free.
      double length = 1 / Math.max(1, shrinkage / (1 - Math.max(MARGIN, WIDE_MARGIN * predicted)));
      move(length);
      residual *= 1 - length;
    }
  }

  /** What a unit of excess costs in the last solve. */
  double price(int bound) {
    return Double.isFinite(inequalities.price)
        ? inequalities.price
        : accuracy.hardness * unitCost / lengths[bound];
  }

  /** The cost against which a row's share of the gap is judged. */
  private double scale() {
    double paid = 0;
    for (Inequality row : rows) {
      paid += row.isHard() ? 0 : row.price * row.excess;
    }
    return unitCost + paid / accuracy.hardness;
  }

  /** Whether a hard bound needs more than the price that stands for it. */
  private boolean isStrained() {
    for (Inequality row : rows) {
      if (row.family < inequalities.bounds && row.multiplier > price(row.family)) {
        return true;
      }
    }
    return false;
  }

  private double gap(double length) {
    double sum = 0;
    for (Inequality row : rows) {
      sum += row.gap(length);
    }
    return sum;
  }

  private void findSlopes() {
    for (int t = from; t <= end; t++) {
      double[] gradient = t < end ? pass.expansions[t].gradient : pass.stages[t].costToGo.slope;
      for (int j = 0; j < size; j++) {
        deviation[j] = points[t][j] - (t < end ? pass.expansions[t].point[j] : 0);
      }
      for (int j = 0; j < gradient.length; j++) {
        slopes[t][j] = gradient[j] + Matrices.rowTimes(system.hessians[t], j, deviation);
      }
    }
  }

  /** Finds Newton's step towards a μ, and gives the most by which it shrinks a row's variable. */
  private double findSteps(double mu, double correction) {
    for (int t = from; t <= end; t++) {
      System.arraycopy(slopes[t], 0, system.forces[t], 0, size);
    }
    for (Inequality row : rows) {
      row.addTo(row.aim(mu, correction), system.forces[row.time]);
    }
    system.solve();
    double shrinkage = 0;
    for (Inequality row : rows) {
      shrinkage = Math.max(shrinkage, row.follow(system.steps[row.time]));
    }
    return shrinkage;
  }

  private void move(double length) {
    for (int t = from; t <= end; t++) {
      for (int j = 0; j < size; j++) {
        points[t][j] += length * system.steps[t][j];
      }
    }
    for (Inequality row : rows) {
      row.move(length);
    }
    evaluateRows();
  }

  /** Whether the last solve replaced the plan at that time. */
  boolean replaced(int t) {
    return active && t < end;
  }

  /** Writes the feedback about the plan, which keeps the rows that bind, at such a time. */
  void control(int t, double[] state, double[] control) {
    for (int j = 0; j < n; j++) {
      deviation[j] = state[j] - points[t][j];
    }
    for (int i = 0; i < control.length; i++) {
      control[i] = points[t][n + i] - system.feedback(t, i, deviation);
    }
  }

  /**
   * What the new plan saves beside the expansions' own, beyond what the solve leaves in doubt.
   *
   * @param weights what a unit of each bound's excess counts, which is raised to what it needs
   */
  double saving(double[] weights) {
    for (Inequality row : rows) {
      if (row.family < weights.length) {
        double needed = Math.min(2 * row.multiplier, price(row.family));
        weights[row.family] = Math.max(weights[row.family], needed);
      }
    }
    findSlopes();
    CostToGo last = pass.stages[end].costToGo;
    double saving =
        pass.discounts[end - from] * (last.at(pass.expansions[end].point) - last.at(points[end]));
    for (int t = from; t < end; t++) {
      Expansion stage = pass.expansions[t];
      for (int j = 0; j < size; j++) {
        double meanSlope = (stage.gradient[j] + slopes[t][j]) / 2;
        saving -= pass.discounts[t - from] * meanSlope * (points[t][j] - stage.point[j]);
      }
    }
    for (Inequality row : rows) {
      if (row.family < weights.length) {
        double before = row.times(pass.expansions[row.time].point) + row.constant;
        saving +=
            pass.discounts[row.time - from]
                * weights[row.family]
                * (Math.max(0, before) - Math.max(0, row.value));
      }
    }
    return Math.abs(saving) > 2 * gap ? saving : 0;
  }

  /** The bounds that the last plan breaks beyond round-off. */
  BitSet broken() {
    BitSet broken = new BitSet();
    for (List<Inequality> list : List.of(rows, inequalities.decided)) {
      for (Inequality row : list) {
        double quantity = row.times(points[row.time]);
        double length = Math.abs(quantity) + (active ? lengths[row.family] : 0);
        if (row.family < inequalities.bounds
            && quantity + row.constant > ACCEPTABLE * accuracy.tolerance * length) {
          broken.set(row.family);
        }
      }
    }
    return broken;
  }
}
