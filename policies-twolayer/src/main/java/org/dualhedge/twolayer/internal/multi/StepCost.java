package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.ControlLimits;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What one step's control u costs, now and later, if no doubt is left after it. It is in current
 * value, and equals constant + ½|u − ū|²_H̄. This is workspace, and the arrays that it hands out
 * are its own.
 */
final class StepCost {
  private final DMatrixRMaj curvature;
  private final DMatrixRMaj inverse;
  private final DMatrixRMaj identity;
  private final SemidefiniteSolver solver;
  private final Projection projection;
  private final double[] unlimited;
  private final double[] cautious;
  private ControlLimits limits;
  private double constant;
  private double excess;

  StepCost(int inputs, ControlLimits limits) {
    this.limits = limits;
    curvature = new DMatrixRMaj(inputs, inputs);
    inverse = curvature.createLike();
    identity = CommonOps_DDRM.identity(inputs);
    solver = new SemidefiniteSolver(inputs);
    projection = new Projection(inputs);
    unlimited = new double[inputs];
    cautious = new double[inputs];
  }

  /** The live H̄, which is written before {@link #minimise}. */
  DMatrixRMaj curvature() {
    return curvature;
  }

  /** Finds ū and the cautious control, given H̄ū. {@link #setConstant} follows. */
  void minimise(double[] pull, ControlLimits limits) {
    this.limits = limits;
    if (pull.length == 1) {
      inverse.data[0] = curvature.data[0] > 0 ? 1 / curvature.data[0] : 0;
    } else {
      solver.solve(curvature, identity, inverse);
    }
    for (int row = 0; row < pull.length; row++) {
      unlimited[row] = Matrices.rowTimes(inverse, row, pull);
    }
    excess =
        projection.project(curvature, unlimited, limits, cautious)
            ? distance(cautious, unlimited)
            : 0;
  }

  /** Sets the cost of ū. */
  void setConstant(double constant) {
    this.constant = constant;
  }

  ControlLimits limits() {
    return limits;
  }

  /** ū, which may lie outside the limits. */
  double[] unlimited() {
    return unlimited;
  }

  /** The control within the limits that costs least. */
  double[] cautious() {
    return cautious;
  }

  /** The cost of the cautious control. */
  double least() {
    return constant + excess;
  }

  /** The cost of any control. */
  double of(double[] control) {
    return constant + distance(control, unlimited);
  }

  /** ½|a − b|²_H̄, which measures the gap between two controls as a cost. */
  double distance(double[] a, double[] b) {
    return Vectors.halfSquare(curvature.data, 0, a, b);
  }

  /**
   * Writes the control within the limits that minimises this cost plus slope′u.
   *
   * @param slope which is overwritten
   */
  void minimiseWith(double[] slope, double[] control) {
    for (int row = 0; row < slope.length; row++) {
      control[row] = unlimited[row] - Matrices.rowTimes(inverse, row, slope);
    }
    if (limits.isBounded()) {
      Vectors.copy(control, slope);
      projection.project(curvature, slope, limits, control);
    }
  }
}
