package org.dualhedge.control.internal;

import java.util.Arrays;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/** A quadratic cost-to-go V(x) = ½x′Px + s′x + c, in current value. Mutable. */
public final class CostToGo {
  /** P. */
  public final DMatrixRMaj hessian;

  /** s. */
  public final double[] slope;

  /** c. */
  public double constant;

  /** Zero, over that many states. */
  public CostToGo(int states) {
    hessian = new DMatrixRMaj(states, states);
    slope = new double[states];
  }

  /** V(x). */
  public double at(double[] x) {
    double sum = constant;
    for (int i = 0; i < slope.length; i++) {
      sum += (slope[i] + Matrices.rowTimes(hessian, i, x) / 2) * x[i];
    }
    return sum;
  }

  /** ½ tr G′PG, what the noise Gξ adds to the expected value. */
  public double spread(DMatrixRMaj root) {
    double sum = 0;
    for (int draw = 0, draws = root.numCols; draw < draws; draw++) {
      for (int i = 0, at = 0; i < slope.length; i++) {
        double row = 0;
        for (int j = 0; j < slope.length; j++) {
          row += hessian.data[at++] * root.data[j * draws + draw];
        }
        sum += row * root.data[i * draws + draw];
      }
    }
    return sum / 2;
  }

  /** Takes s and c as the gradient and the value at a state, and rewrites them about zero. */
  void moveFrom(double[] x) {
    for (int i = 0; i < slope.length; i++) {
      double pull = Matrices.rowTimes(hessian, i, x);
      constant -= (slope[i] - pull / 2) * x[i];
      slope[i] -= pull;
    }
  }

  /** Drops the negative curvature, and keeps the value and the gradient at a state. */
  void convexify(double[] x) {
    if (!Matrices.isConvex(hessian)) {
      constant = at(x);
      Arrays.setAll(slope, i -> slope[i] + Matrices.rowTimes(hessian, i, x));
      Matrices.convexify(hessian);
      moveFrom(x);
    }
  }

  /** Becomes zero. */
  public void clear() {
    hessian.zero();
    Arrays.fill(slope, 0);
    constant = 0;
  }

  /** Adds a multiple of another. */
  public void add(double weight, CostToGo other) {
    for (int at = 0; at < hessian.data.length; at++) {
      hessian.data[at] += weight * other.hessian.data[at];
    }
    for (int i = 0; i < slope.length; i++) {
      slope[i] += weight * other.slope[i];
    }
    constant += weight * other.constant;
  }
}
