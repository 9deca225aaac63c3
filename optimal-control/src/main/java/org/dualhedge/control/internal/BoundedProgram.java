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
 * The quadratic program of a plan's expansions with all its {@link Inequalities}. It is solved by
 * Newton steps of one {@link NewtonSystem} each, so its time grows in proportion to the horizon.
 *
 * <p>Bounds without a price are first taken as hard. If no plan keeps them, they get a price so
 * high that the plan breaks them by as little in sum as it can. Every scale comes from the problem
 * itself, so units change nothing. Holds workspace.
 */
final class BoundedProgram {

  /** A row that is barely broken still moves by this share of its limit, as far as scales go. */
  private static final double LEAST_LENGTH = 1e-3;

  /** Within this multiple of the tolerance, round-off may stop a solve that is as good as done. */
  static final double ACCEPTABLE = 1e4;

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

  final PrimalDualActiveSet warm;

  private final InteriorPointMethod cold;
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

  BoundedProgram(StageModel model, BackwardPass pass, Inequalities inequalities) {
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
    cold = new InteriorPointMethod(this);
    warm = new PrimalDualActiveSet(this);
  }

  /**
   * Replaces the plan that the active-set method has just found, unless it keeps all rows up to a
   * time. The last pass's cost-to-go stands for the steps after that.
   *
   * @param adjustment what that pass added to the stages' curvature
   */
  Status solve(
      int start, int stop, ActiveSetMethod method, BackwardPass.@Nullable Adjustment adjustment) {
    Path plan = begin(start, stop, method);
    for (Inequality row : rows) {
      active |= row.value > 0 && !isLimit(row);
    }
    if (!active) {
      return Status.CONVERGED;
    }
    takeHessians(adjustment);
    forget();
    Status status = measure();
    boolean hard = accuracy.equals(Accuracy.EXACT) && inequalities.price > Double.MAX_VALUE;
    if (status == Status.CONVERGED && !(hard && cold.solve(false) == Status.CONVERGED)) {
      read(plan);
      status = cold.solve(true);
    }
    active = status != Status.NOT_FINITE && status != Status.NOT_CONVEX;
    if (active) {
      write(method);
    }
    return status;
  }

  /**
   * Replaces the plan without limits that the method has just found for a linear-quadratic model,
   * and tells whether it could from the given guess.
   */
  boolean solveFrom(double[] guess, int start, int stop, ActiveSetMethod method) {
    begin(start, stop, method);
    takeHessians(null);
    active = warm.solve(from, guess);
    if (active) {
      write(method);
    }
    return active;
  }

  /** Drops the factored stages, since the model has changed. */
  void forget() {
    system.forget();
  }

  private Path begin(int start, int stop, ActiveSetMethod method) {
    from = start;
    end = stop;
    active = false;
    inequalities.set(from, end, pass.expansions, method.limits);
    read(method.plan(end - 1));
    return method.plan(end - 1);
  }

  private void write(ActiveSetMethod method) {
    Path plan = method.plan(end - 1);
    for (int t = from; t < end; t++) {
      plan.setState(t + 1, points[t + 1]);
      System.arraycopy(points[t], n, plan.controls[t], 0, size - n);
      method.limits[t].clip(plan.controls[t]);
    }
    method.planEndsAt(end);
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

  /** What a unit of excess costs in the last solve. */
  double price(int bound) {
    return Double.isFinite(inequalities.price)
        ? inequalities.price
        : accuracy.hardness * unitCost / lengths[bound];
  }

  /** Factors the Newton system with the rows' stiffnesses. */
  Status factor() {
    return system.factor(from, end, rows);
  }

  /** The live Newton steps, by time, under the slopes and the rows' forces. */
  double[][] findSteps() {
    for (int t = from; t <= end; t++) {
      System.arraycopy(slopes[t], 0, system.forces[t], 0, size);
    }
    for (Inequality row : rows) {
      row.addTo(row.force, system.forces[row.time]);
    }
    system.solve();
    return system.steps;
  }

  /** Takes a share of those steps. */
  void move(double length) {
    for (int t = from; t <= end; t++) {
      for (int j = 0; j < size; j++) {
        points[t][j] += length * system.steps[t][j];
      }
    }
    evaluateRows();
  }

  /** Whether a row's multiplier outweighs its slack. */
  boolean binds(Inequality row) {
    return row.multiplier * Math.pow(lengths[row.family], 2) > unitCost * row.slack
        && row.multiplier > 0;
  }

  /** The least g that counts. */
  double resolution(Inequality row) {
    return accuracy.tolerance * lengths[row.family];
  }

  /** Finds the costs' gradients at the plan. */
  void findSlopes() {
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
    return Math.abs(saving) > 2 * cold.gap ? saving : 0;
  }

  /** The bounds that the last plan breaks beyond round-off, with or without the decided rows. */
  BitSet broken(boolean decided) {
    BitSet broken = new BitSet();
    for (List<Inequality> list : decided ? List.of(rows, inequalities.decided) : List.of(rows)) {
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
