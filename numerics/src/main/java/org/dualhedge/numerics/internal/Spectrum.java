package org.dualhedge.numerics.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The rank-revealing factorisation of a semidefinite matrix, M = D V Λ V′ D, where D scales it to a
 * unit diagonal and V is orthogonal. The rank is judged on Λ, so neither the units nor the order of
 * the coordinates matter. Eigenvalues that the errors of the entries could explain count as zero.
 * Immutable.
 */
public final class Spectrum {
  /** A negative eigenvalue shows errors, which may be this many times as large as it is. */
  private static final double UNSEEN_ERROR = 1000;

  /** An entry of a null vector below this is round-off, which other units must not magnify. */
  private static final double VECTOR_ROUND_OFF = 1e-13;

  private final DMatrixRMaj given;
  private final Precision precision;

  /** The diagonal of D, but zero for a coordinate whose row and column are taken as zero. */
  private final double[] scales;

  private final SymmetricEigen eigen;
  private final int[] positive;
  private final int[] zero;

  /** The floor is an error that any entry may have, however small its coordinates are. */
  private Spectrum(DMatrixRMaj symmetric, Precision precision, double floor) {
    int n = symmetric.numRows;
    given = symmetric;
    this.precision = precision;
    scales = new double[n];
    for (int i = 0; i < n; i++) {
      if (given.get(i, i) > 0) {
        scales[i] =
            Math.sqrt(Math.max(precision.size(given.get(i, i)), floor / precision.relative()));
      }
    }
    DMatrixRMaj scaled = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (scales[i] != 0 && scales[j] != 0) {
          // Any correlation above one is indefinite; the limit keeps it from overflowing.
          scaled.set(i, j, Math.max(-2, Math.min(2, given.get(i, j) / scales[i] / scales[j])));
        }
      }
    }
    eigen = new SymmetricEigen(scaled, Math.ulp(1.0));
    double threshold = Math.max(precision.likelyShift(n), Math.min(-eigen.least(), tolerance()));
    positive = IntStream.range(0, n).filter(k -> eigen.value(k) > threshold).toArray();
    zero = IntStream.range(0, n).filter(k -> eigen.value(k) <= threshold).toArray();
  }

  /**
   * Factors a matrix that was computed, and is semidefinite but for round-off.
   *
   * @throws ArithmeticException if it is not finite
   */
  public static Spectrum of(DMatrixRMaj matrix) {
    return of(matrix, Precision.DOUBLE);
  }

  /** As {@link #of(DMatrixRMaj)}, where the entries have up to the given relative error. */
  public static Spectrum of(DMatrixRMaj matrix, double error) {
    return of(matrix, Precision.DOUBLE.atLeast(error));
  }

  private static Spectrum of(DMatrixRMaj matrix, Precision precision) {
    Matrices.requireFinite(matrix);
    DMatrixRMaj symmetric = Matrices.symmetricPart(matrix);
    Spectrum whole = new Spectrum(symmetric, precision, 0);
    // Where small entries are mere round-off of large ones, a unit diagonal magnifies their errors.
    return whole.eigen.least() < -whole.tolerance()
        ? new Spectrum(symmetric, precision, floor(symmetric))
        : whole;
  }

  /**
   * Factors a matrix that a user gave, which may have been rounded to about eight digits or held in
   * single precision. A small positive eigenvalue counts as zero only if the digits of the entries,
   * or a negative eigenvalue, show such errors.
   *
   * @return nothing if no such errors explain its negative eigenvalues
   */
  public static Optional<Spectrum> ofRounded(DMatrixRMaj matrix) {
    Precision shown = Precision.shownBy(matrix);
    if (!isSemidefinite(matrix, shown.atLeast(Precision.SINGLE.relative()))) {
      return Optional.empty();
    }
    Spectrum spectrum = of(matrix, shown);
    double deficit = -spectrum.eigen.least();
    return Optional.of(
        deficit <= shown.worstShift(matrix.numRows)
            ? spectrum
            : of(
                matrix,
                shown.atLeast(Math.min(UNSEEN_ERROR * deficit, Precision.SINGLE.relative()))));
  }

  /**
   * The semidefinite matrix that a user's cost stands for. Its rank decides nothing, so one that is
   * semidefinite as given keeps its entries.
   *
   * @return nothing if rounding does not explain its negative eigenvalues
   */
  public static Optional<DMatrixRMaj> semidefinite(DMatrixRMaj matrix) {
    return isSemidefinite(matrix, Precision.DOUBLE)
        ? Optional.of(Matrices.symmetricPart(matrix))
        : ofRounded(matrix).map(Spectrum::matrix);
  }

  /** Whether a matrix would be semidefinite but for errors of the given relative size. */
  public static boolean isSemidefinite(DMatrixRMaj matrix, double error) {
    return isSemidefinite(matrix, Precision.DOUBLE.atLeast(error));
  }

  /** Raises Λ by the worst shift, which leaves a matrix that Cholesky's method can judge. */
  private static boolean isSemidefinite(DMatrixRMaj matrix, Precision precision) {
    int n = matrix.numRows;
    DMatrixRMaj raised = Matrices.symmetricPart(matrix);
    double floor = floor(raised);
    for (int i = 0; i < n; i++) {
      raised.add(
          i, i, precision.worstShift(n) * precision.size(Math.abs(raised.get(i, i))) + floor);
    }
    return new Cholesky(n).factor(raised, 0);
  }

  /** The round-off that cancellation among the largest entries can leave in any entry. */
  private static double floor(DMatrixRMaj matrix) {
    return Precision.DOUBLE.worstShift(matrix.numRows) * CommonOps_DDRM.elementMaxAbs(matrix)
        + Double.MIN_NORMAL;
  }

  /** How far below zero an eigenvalue may be. */
  private double tolerance() {
    return precision.atLeast(Precision.SINGLE.relative()).worstShift(scales.length);
  }

  /** The number of eigenvalues that are not zero. */
  public int rank() {
    return positive.length;
  }

  /** Whether some eigenvalue is zero. */
  public boolean isSingular() {
    return zero.length > 0;
  }

  /** The matrix of that rank; the given one itself if they differ only in double round-off. */
  public DMatrixRMaj matrix() {
    double roundOff = Precision.DOUBLE.worstShift(scales.length);
    return Arrays.stream(zero).allMatch(k -> Math.abs(eigen.value(k)) <= roundOff)
        ? given.copy()
        : Matrices.transposedTimes(root(), root());
  }

  /** W = Λ^−½ V′D⁻¹, rank by order, so that WMW′ = I and W′W is a generalised inverse. */
  public DMatrixRMaj whitener() {
    return rows(positive, -0.5, -1);
  }

  /** P = MW′W, which keeps the vectors in the range and moves any other into it. */
  public DMatrixRMaj projector() {
    return Matrices.transposedTimes(root(), whitener());
  }

  /**
   * How far errors in the entries may have turned the range: a vector Mx of length √(x′Mx) = 1 may
   * leave it by this much, in the units of D.
   */
  public double rangeError() {
    double least = Arrays.stream(positive).mapToDouble(eigen::value).min().orElse(1);
    return isSingular() ? precision.relative() * Math.sqrt(scales.length / least) : 0;
  }

  /** The log of the product of M's own eigenvalues that are not zero. */
  public double logPseudoDeterminant() {
    return 2 * Matrices.orthonormalise(root());
  }

  /** R = Λ^½ V′D, rank by order, so that R′R = M. */
  DMatrixRMaj root() {
    return rows(positive, 0.5, 1);
  }

  /** The rows of V′D⁻¹ for the eigenvalues that are zero: a basis of the null space. */
  DMatrixRMaj nullSpace() {
    return rows(zero, 0, -1);
  }

  /** The rows of V′D for the eigenvalues that are zero, which extend the range to all vectors. */
  DMatrixRMaj complement() {
    return rows(zero, 0, 1);
  }

  /** Entry i of D; zero if the coordinate has no variance. */
  double scale(int i) {
    return scales[i];
  }

  /** The chosen rows of Λ^power V′ D^scalePower. */
  private DMatrixRMaj rows(int[] chosen, double power, int scalePower) {
    DMatrixRMaj rows = new DMatrixRMaj(chosen.length, scales.length);
    for (int row = 0; row < chosen.length; row++) {
      double[] vector = eigen.vector(chosen[row]).data;
      double weight = Math.pow(eigen.value(chosen[row]), power);
      for (int j = 0; j < scales.length; j++) {
        if (power != 0 || Math.abs(vector[j]) > VECTOR_ROUND_OFF) {
          rows.set(
              row, j, weight * vector[j] * Math.pow(scales[j] > 0 ? scales[j] : 1, scalePower));
        }
      }
    }
    return rows;
  }
}
