package org.dualhedge.lqg;

import java.util.function.IntFunction;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.lqg.internal.AffineStep;
import org.dualhedge.lqg.internal.Costs;
import org.dualhedge.lqg.internal.LqgModel;
import org.dualhedge.lqg.internal.RiccatiTable;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The best feedback u = −Kx + k for a model that is taken as true, such as one that a policy has
 * estimated. With N for the cross term, β for the discount and P⁺ for P at the next time,
 *
 * <pre>
 * H = R + βB′P⁺B     K = H⁻¹(N′ + βB′P⁺A)     P = Q + βA′P⁺A − K′HK
 * </pre>
 *
 * <p>The cost-to-go is x′Px/2 + p′x plus a constant, and another control costs ½ |u + Kx − k|²_H
 * more. Both are in current value: multiply by βᵗ to compare them with a problem's costs. Where H
 * is singular the control has least norm. Limits on the control are ignored.
 *
 * <p>Solving prepares nothing, so it suits a new model at every step. Immutable, and every getter
 * returns a copy. A getter refuses a time that was not solved; a steady state answers for any.
 */
public final class Riccati {
  private final RiccatiTable table;
  private final int from;
  private final boolean steady;
  private final int states;

  private Riccati(RiccatiTable table, int from, boolean steady) {
    this.table = table;
    this.from = from;
    this.steady = steady;
    states = table.terminal().numRows - 1;
  }

  /**
   * Solves a constant model over a horizon, for the stage cost x′Qx/2 + u′Ru/2.
   *
   * @throws InvalidInputException if a weight has the wrong shape or is not positive semidefinite
   * @throws ArithmeticException if the cost-to-go overflows
   */
  public static Riccati finite(
      LqgDynamics model, DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj terminalQ, int horizon) {
    Limits.require("horizon", "steps", horizon, Limits.HORIZON);
    Costs costs = costs(model, q, r, terminalQ);
    return new Riccati(
        RiccatiTable.finite(t -> model.dynamics, t -> costs, 1, 0, horizon), 0, false);
  }

  /**
   * Solves a problem from a time to its horizon, with its own costs and targets but other dynamics.
   *
   * @param modelAt the model at each time; it is quickest to return one object while that holds
   * @throws InvalidInputException if the problem has no decision at that time, or has other sizes
   * @throws ArithmeticException if the cost-to-go overflows
   */
  public static Riccati finite(LqgProblem problem, int from, IntFunction<LqgDynamics> modelAt) {
    LqgModel own = problem.model();
    requireTime(from, 0, own.horizon() - 1);
    RiccatiTable table =
        RiccatiTable.finite(
            t -> fitted(modelAt.apply(t), own),
            t -> own.stage(t).costs(),
            own.discount(),
            from,
            own.horizon());
    return new Riccati(table, from, false);
  }

  /**
   * Solves the algebraic Riccati equation, for the stage cost x′Qx/2 + u′Ru/2. The solution is the
   * limit of long horizons with no final cost, so it stabilises every mode that has a cost.
   *
   * @throws InvalidInputException if a weight has the wrong shape or is not positive semidefinite
   * @throws ArithmeticException if there is no limit, as when the model cannot be stabilised
   */
  public static Riccati steadyState(LqgDynamics model, DMatrixRMaj q, DMatrixRMaj r) {
    return new Riccati(RiccatiTable.steady(model.dynamics, costs(model, q, r, null), 1), 0, true);
  }

  /**
   * As {@link #steadyState(LqgDynamics, DMatrixRMaj, DMatrixRMaj)}, with a problem's discount, and
   * with its costs and targets at time t held for ever.
   *
   * @throws InvalidInputException if t is negative, or the problem has other sizes
   * @throws ArithmeticException if there is no limit
   */
  public static Riccati steadyState(LqgProblem problem, int t, LqgDynamics model) {
    LqgModel own = problem.model();
    requireTime(t, 0, Integer.MAX_VALUE);
    return new Riccati(
        RiccatiTable.steady(fitted(model, own), own.stage(t).costs(), own.discount()), 0, true);
  }

  private static Costs costs(
      LqgDynamics model, DMatrixRMaj q, DMatrixRMaj r, @Nullable DMatrixRMaj terminalQ) {
    int n = model.dynamics.b().numRows;
    int m = model.dynamics.b().numCols;
    return Costs.checked(
        MatrixInput.of(q).resolve("Q", n, n),
        MatrixInput.of(r).resolve("R", m, m),
        new DMatrixRMaj(n, m),
        terminalQ == null ? null : MatrixInput.of(terminalQ).resolve("terminalQ", n, n));
  }

  static AffineStep fitted(LqgDynamics model, LqgModel problem) {
    DMatrixRMaj b = model.dynamics.b();
    if (b.numRows != problem.stateSize() || b.numCols != problem.controlSize()) {
      throw new InvalidInputException(
          "B",
          "expected a %s x %s matrix as in the problem, found %s x %s"
              .formatted(problem.stateSize(), problem.controlSize(), b.numRows, b.numCols));
    }
    return model.dynamics;
  }

  static void requireTime(int t, int first, int last) {
    if (t < first || t > last) {
      throw new InvalidInputException(
          "t", "expected a time from " + first + " to " + last + ", found " + t);
    }
  }

  /** Writes the best control, −Kx + k. */
  public void control(int t, double[] state, double[] control) {
    DMatrixRMaj gain = step(t).gain();
    for (int i = 0; i < gain.numRows; i++) {
      double sum = 0 - gain.get(i, states);
      for (int j = 0; j < states; j++) {
        sum -= gain.get(i, j) * state[j];
      }
      control[i] = sum;
    }
  }

  /** K, inputs by states. */
  public DMatrixRMaj gain(int t) {
    DMatrixRMaj gain = step(t).gain();
    return CommonOps_DDRM.extract(gain, 0, gain.numRows, 0, states);
  }

  /** k, the control at x = 0. */
  public double[] offset(int t) {
    double[] offset = new double[step(t).gain().numRows];
    control(t, new double[states], offset);
    return offset;
  }

  /** H, the action value's second derivative in the control. */
  public DMatrixRMaj curvature(int t) {
    return step(t).curvature().copy();
  }

  /** P, the cost-to-go's second derivative in the state; t may be the horizon. */
  public DMatrixRMaj costToGo(int t) {
    return CommonOps_DDRM.extract(gamma(t), 0, states, 0, states);
  }

  /** p, the cost-to-go's gradient at x = 0; t may be the horizon. */
  public double[] costToGoSlope(int t) {
    return CommonOps_DDRM.extract(gamma(t), 0, states, states, states + 1).data;
  }

  private DMatrixRMaj gamma(int t) {
    return t == from + table.steps().size() ? table.terminal() : step(t).costToGo();
  }

  private RiccatiTable.Step step(int t) {
    requireTime(t, from, steady ? Integer.MAX_VALUE : from + table.steps().size() - 1);
    return table.steps().get(steady ? 0 : t - from);
  }
}
