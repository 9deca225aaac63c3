package org.dualhedge.control.internal;

import java.util.Arrays;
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
    for (int i = 0, at = 0; i < slope.length; i++) {
      double row = 0;
      for (int j = 0; j < slope.length; j++) {
        row += hessian.data[at++] * x[j];
      }
      sum += (slope[i] + row / 2) * x[i];
    }
    return sum;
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
