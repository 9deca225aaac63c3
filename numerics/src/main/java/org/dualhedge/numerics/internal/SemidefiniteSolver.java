package org.dualhedge.numerics.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/** Solves HX = F for a symmetric H. It holds workspace, and leaves its inputs unchanged. */
public final class SemidefiniteSolver {
  /** A Cholesky pivot below this share of its diagonal entry is round-off. */
  public static final double PIVOT_TOLERANCE = 1e-13;

  private final Cholesky cholesky;
  private final @Nullable CompiledElimination compiled;

  /** A solver for matrices H of the given order. */
  public SemidefiniteSolver(int order) {
    this(order, null);
  }

  private SemidefiniteSolver(int order, @Nullable CompiledElimination compiled) {
    cholesky = new Cholesky(order);
    this.compiled = compiled;
  }

  /**
   * A solver for very many systems whose F has the given number of columns. If they are small, it
   * solves the well-conditioned ones with compiled code.
   */
  public static SemidefiniteSolver compiled(int order, int columns) {
    return new SemidefiniteSolver(
        order,
        CompiledElimination.suits(order, columns) ? new CompiledElimination(order, columns) : null);
  }

  /** Whether H is positive definite beyond round-off. */
  public boolean isDefinite(DMatrixRMaj h) {
    return cholesky.factor(h, PIVOT_TOLERANCE)
        && (cholesky.provesDefinite(h, Precision.DOUBLE) || !Spectrum.of(h).isSingular());
  }

  /**
   * Solves for a positive definite H.
   *
   * @return false, with X undefined, if H is not positive definite beyond round-off
   */
  public boolean solveDefinite(DMatrixRMaj h, DMatrixRMaj f, DMatrixRMaj x) {
    if (compiled != null && compiled.solve(h, f, x)) {
      return true;
    }
    boolean definite = isDefinite(h);
    if (definite) {
      cholesky.solve(f, x);
    }
    return definite;
  }

  /**
   * Solves for a positive semidefinite H. Where H is singular, X is the solution of least norm.
   *
   * @throws ArithmeticException if H is not finite
   */
  public void solve(DMatrixRMaj h, DMatrixRMaj f, DMatrixRMaj x) {
    if (solveDefinite(h, f, x)) {
      return;
    }
    if (MatrixFeatures_DDRM.hasUncountable(h)) {
      throw new ArithmeticException("the cost-to-go has grown past the range of floating point");
    }
    Spectrum spectrum = Spectrum.of(h);
    DMatrixRMaj free = spectrum.nullSpace();
    Matrices.orthonormalise(free);
    x.setTo(gramTimes(spectrum.whitener(), f));
    CommonOps_DDRM.subtractEquals(x, gramTimes(free, x));
  }

  /** A′AY. */
  private static DMatrixRMaj gramTimes(DMatrixRMaj a, DMatrixRMaj y) {
    return Matrices.transposedTimes(
        a, Matrices.timesTransposed(a, CommonOps_DDRM.transpose(y, null)));
  }
}
