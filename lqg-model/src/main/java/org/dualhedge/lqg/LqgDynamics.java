package org.dualhedge.lqg;

import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.lqg.internal.AffineStep;
import org.ejml.data.DMatrixRMaj;

/** A discrete-time model x[t+1] = Ax + Bu + offset, for {@link Riccati} to solve. Immutable. */
public final class LqgDynamics {
  final AffineStep dynamics;

  LqgDynamics(AffineStep dynamics) {
    this.dynamics = dynamics;
  }

  /** As {@link #of(DMatrixRMaj, DMatrixRMaj, double[])}, with no offset. */
  public static LqgDynamics of(DMatrixRMaj a, DMatrixRMaj b) {
    return of(a, b, new double[a.numRows]);
  }

  /**
   * The model with copies of the given parts.
   *
   * @throws InvalidInputException if their shapes do not fit, or an entry is not finite
   */
  public static LqgDynamics of(DMatrixRMaj a, DMatrixRMaj b, double[] offset) {
    int n = Limits.require("A", "states", a.numRows, Limits.DIMENSION);
    return new LqgDynamics(
        new AffineStep(
            MatrixInput.of(a).resolve("A", n, n),
            MatrixInput.of(b).resolve("B", n, Fields.ANY),
            MatrixInput.column(offset).resolve("offset", n, 1)));
  }

  /** A copy of A. */
  public DMatrixRMaj a() {
    return dynamics.a().copy();
  }

  /** A copy of B. */
  public DMatrixRMaj b() {
    return dynamics.b().copy();
  }

  /** A copy of the constant term. */
  public double[] offset() {
    return dynamics.offset().data.clone();
  }
}
