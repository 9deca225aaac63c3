package org.dualhedge.control.internal;

import java.util.Arrays;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.numerics.internal.BoxQp;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;

/**
 * A weighted sum of convex quadratics in the control, Σ p (½(u − c)′H(u − c) + g′(u − c)), and its
 * minimum over a box. Mutable workspace, which allocates nothing once it is made.
 */
public final class QuadraticSum {
  /** ΣpH. */
  public final DMatrixRMaj curvature;

  private final int inputs;

  /** Σp(Hc − g). */
  private final double[] pull;

  /** Whether some g is not zero, so that the sum may fall along a direction without curvature. */
  private boolean sloped;

  private final DMatrixRMaj right;
  private final DMatrixRMaj solution;
  private final SemidefiniteSolver solver;
  private final BoxQp box;
  private final double[] lower;
  private final double[] upper;

  /** An empty sum over that many inputs. */
  public QuadraticSum(int inputs) {
    this.inputs = inputs;
    curvature = new DMatrixRMaj(inputs, inputs);
    pull = new double[inputs];
    right = new DMatrixRMaj(inputs, 1);
    solution = new DMatrixRMaj(inputs, 1);
    solver = new SemidefiniteSolver(inputs);
    box = new BoxQp(inputs);
    lower = new double[inputs];
    upper = new double[inputs];
  }

  /** Empties the sum. */
  public void clear() {
    curvature.zero();
    Arrays.fill(pull, 0);
    sloped = false;
  }

  /** Adds a term without its g. */
  public void add(double weight, DMatrixRMaj hessian, double[] centre) {
    for (int row = 0; row < inputs; row++) {
      pull[row] += weight * Matrices.rowTimes(hessian, row, centre);
    }
    for (int at = 0; at < inputs * inputs; at++) {
      curvature.data[at] += weight * hessian.data[at];
    }
  }

  /** Adds one entry of a term's pg. */
  public void addSlope(int input, double slope) {
    pull[input] -= slope;
    sloped = true;
  }

  /** Writes the minimiser without limits; of least norm if there are several. */
  public void minimise(double[] control) {
    solve(pull, control);
  }

  /** Turns that minimiser into the one within the limits. */
  public void confine(ControlLimits limits, double[] control) {
    if ((limits.clip(control) && inputs > 1) || sloped) {
      for (int i = 0; i < inputs; i++) {
        right.data[i] = -pull[i];
        lower[i] = limits.min(i);
        upper[i] = limits.max(i);
      }
      box.solveFrom(curvature, right.data, lower, upper, control);
    }
  }

  /** Writes (ΣpH)⁻¹ times a vector; the solution of least norm if that is singular. */
  public void solve(double[] vector, double[] result) {
    if (inputs == 1) {
      result[0] = curvature.data[0] > 0 ? vector[0] / curvature.data[0] : 0;
      return;
    }
    System.arraycopy(vector, 0, right.data, 0, inputs);
    solver.solve(curvature, right, solution);
    System.arraycopy(solution.data, 0, result, 0, inputs);
  }
}
