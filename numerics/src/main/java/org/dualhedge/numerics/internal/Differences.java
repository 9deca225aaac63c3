package org.dualhedge.numerics.internal;

import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/**
 * Derivatives by central differences of fourth order. Each variable moves in proportion to its
 * size, or to one if it is smaller. Holds workspace.
 */
public final class Differences {
  /** A function with several values, which it writes. */
  @FunctionalInterface
  public interface VectorFunction {
    void at(double[] point, double[] values);
  }

  /** The relative error of a second derivative: ε over the square of its step, with a margin. */
  static final double CURVATURE_ERROR = 1e-9;

  /** Near ε^(1/5), where round-off and truncation balance for a first derivative. */
  private static final double FIRST_STEP = 0x1p-10;

  /** Near ε^(1/6), the same for a second derivative. */
  private static final double SECOND_STEP = 0x1p-8;

  private final double[] moved;
  private final double[] ahead;
  private final double[] behind;

  private final double leastStep;

  /** For functions of that many variables and values. */
  public Differences(int variables, int values) {
    this(variables, values, 0);
  }

  /** With no step below the given one. Long steps are exact for a quadratic, and lose no digits. */
  public Differences(int variables, int values, double leastStep) {
    this.leastStep = leastStep;
    moved = new double[variables];
    ahead = new double[values];
    behind = new double[values];
  }

  /** f′ ≈ (8 (f(h) − f(−h)) − (f(2h) − f(−2h))) / 12h, for each variable. */
  public void jacobian(VectorFunction function, double[] point, DMatrixRMaj jacobian) {
    System.arraycopy(point, 0, moved, 0, moved.length);
    for (int j = 0; j < moved.length; j++) {
      double h = step(FIRST_STEP, point[j]);
      straddle(function, j, point[j], h);
      for (int i = 0; i < ahead.length; i++) {
        jacobian.unsafe_set(i, j, ahead[i] - behind[i]);
      }
      straddle(function, j, point[j], 2 * h);
      for (int i = 0; i < ahead.length; i++) {
        double near = jacobian.unsafe_get(i, j);
        jacobian.unsafe_set(i, j, (8 * near - (ahead[i] - behind[i])) / (12 * h));
      }
    }
  }

  private void straddle(VectorFunction function, int j, double centre, double h) {
    moved[j] = centre + h;
    function.at(moved, ahead);
    moved[j] = centre - h;
    function.at(moved, behind);
    moved[j] = centre;
  }

  /** The gradient and the Hessian. Mixed derivatives come from the bend along each diagonal. */
  public void expand(
      ToDoubleFunction<double[]> function, double[] point, double[] gradient, DMatrixRMaj hessian) {
    System.arraycopy(point, 0, moved, 0, moved.length);
    double centre = function.applyAsDouble(moved);
    for (int i = 0; i < moved.length; i++) {
      double hi = step(SECOND_STEP, point[i]);
      double near = along(function, point, i, i, 1) - along(function, point, i, i, -1);
      double far = along(function, point, i, i, 2) - along(function, point, i, i, -2);
      gradient[i] = (8 * near - far) / (12 * hi);
      double own = bend(function, point, i, i, centre);
      hessian.unsafe_set(i, i, own / (hi * hi));
      for (int j = 0; j < i; j++) {
        double hj = step(SECOND_STEP, point[j]);
        double other = hessian.unsafe_get(j, j) * hj * hj;
        double mixed = (bend(function, point, i, j, centre) - own - other) / (2 * hi * hj);
        hessian.unsafe_set(i, j, mixed);
        hessian.unsafe_set(j, i, mixed);
      }
    }
  }

  /** The second derivative in the number of steps taken by variables i and j together. */
  private double bend(
      ToDoubleFunction<double[]> function, double[] point, int i, int j, double centre) {
    double near = along(function, point, i, j, 1) + along(function, point, i, j, -1) - 2 * centre;
    double far = along(function, point, i, j, 2) + along(function, point, i, j, -2) - 2 * centre;
    return (16 * near - far) / 12;
  }

  private double along(
      ToDoubleFunction<double[]> function, double[] point, int i, int j, int steps) {
    moved[i] = point[i] + steps * step(SECOND_STEP, point[i]);
    moved[j] = point[j] + steps * step(SECOND_STEP, point[j]);
    double value = function.applyAsDouble(moved);
    moved[i] = point[i];
    moved[j] = point[j];
    return value;
  }

  private double step(double relative, double value) {
    return Math.max(leastStep, relative * Math.max(1, Math.abs(value)));
  }
}
