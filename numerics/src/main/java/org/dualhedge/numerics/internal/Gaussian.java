package org.dualhedge.numerics.internal;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Zero-mean normal noise whose covariance may be singular. Its density is then the one on its
 * support; {@link Likelihoods} compares laws whose supports may differ. Immutable.
 */
public final class Gaussian {
  private final DMatrixRMaj covariance;
  private final DMatrixRMaj root;
  private final DMatrixRMaj whitener;
  private final double logJacobian;

  /** Null where the root is Cholesky's factor of a definite covariance. */
  private final @Nullable Spectrum spectrum;

  private Gaussian(DMatrixRMaj covariance, Cholesky cholesky) {
    this.covariance = covariance.copy();
    root = cholesky.lower();
    whitener = cholesky.inverse();
    logJacobian = -0.5 * cholesky.logDeterminant();
    spectrum = null;
  }

  private Gaussian(Spectrum spectrum, DMatrixRMaj root) {
    covariance = spectrum.matrix();
    this.root = root;
    whitener = spectrum.whitener();
    logJacobian = -0.5 * spectrum.logPseudoDeterminant();
    this.spectrum = spectrum;
  }

  /** The noise with a covariance that was computed, and is symmetric and semidefinite. */
  public static Gaussian of(DMatrixRMaj covariance) {
    Cholesky cholesky = new Cholesky(covariance.numRows);
    boolean factored = cholesky.factor(covariance, SemidefiniteSolver.PIVOT_TOLERANCE);
    if (factored && cholesky.provesDefinite(covariance, Precision.DOUBLE)) {
      return new Gaussian(covariance, cholesky);
    }
    Spectrum spectrum = Spectrum.of(covariance);
    return factored && !spectrum.isSingular()
        ? new Gaussian(covariance, cholesky)
        : new Gaussian(spectrum, CommonOps_DDRM.transpose(spectrum.root(), null));
  }

  /**
   * The noise that a user's covariance {@linkplain Spectrum#ofRounded stands for}.
   *
   * @return nothing if it is indefinite beyond rounding
   */
  public static Optional<Gaussian> ofRounded(DMatrixRMaj given) {
    DMatrixRMaj symmetric = Matrices.symmetricPart(given);
    Cholesky cholesky = new Cholesky(given.numRows);
    boolean factored = cholesky.factor(symmetric, SemidefiniteSolver.PIVOT_TOLERANCE);
    if (factored && cholesky.provesDefinite(symmetric, Precision.shownBy(given))) {
      return Optional.of(new Gaussian(symmetric, cholesky));
    }
    return Spectrum.ofRounded(given)
        .map(
            spectrum ->
                factored && !spectrum.isSingular()
                    ? new Gaussian(symmetric, cholesky)
                    : new Gaussian(spectrum, SamplingRoot.of(symmetric, spectrum)));
  }

  /** A copy of the covariance. */
  public DMatrixRMaj covariance() {
    return covariance.copy();
  }

  /** A copy of a square root F of the covariance FF′, with a row for each entry of the noise. */
  public DMatrixRMaj root() {
    return root.copy();
  }

  /** The same without a copy, for inner loops. It is not to be changed. */
  public DMatrixRMaj liveRoot() {
    return root;
  }

  /** The mean of w′Mw, which is tr(M·covariance). Of a larger M it takes the leading block. */
  public double meanOf(DMatrixRMaj form) {
    double trace = 0;
    for (int i = 0; i < covariance.numRows; i++) {
      for (int j = 0; j < covariance.numCols; j++) {
        trace += form.unsafe_get(i, j) * covariance.unsafe_get(i, j);
      }
    }
    return trace;
  }

  /** The number of directions that have noise. */
  public int rank() {
    return whitener.numRows;
  }

  /** Whether some direction has no noise. */
  public boolean isSingular() {
    return whitener.numRows < whitener.numCols;
  }

  /** The log Jacobian of standardising the noise: −½ the log of the pseudo-determinant. */
  public double logJacobian() {
    return logJacobian;
  }

  /** A copy of the matrix that standardises the noise: rank by size. */
  public DMatrixRMaj whitener() {
    return whitener.copy();
  }

  /** How well the support is known, as in {@link Spectrum#rangeError}. */
  public double supportError() {
    return spectrum == null ? 0 : spectrum.rangeError();
  }

  /** The factorisation of a singular covariance; nothing for a definite one. */
  Optional<Spectrum> singularSpectrum() {
    return Optional.ofNullable(spectrum).filter(Spectrum::isSingular);
  }

  /** Adds to a vector the noise that the given standard normal draws stand for. */
  public void addDraw(double[] normals, double[] vector) {
    // A loop that tests at its end is not compiled as one until it has repeated.
    if (root.numRows > 0) {
      int i = 0;
      do {
        vector[i] += Matrices.rowTimes(root, i, normals);
      } while (++i < root.numRows);
    }
  }

  /** The squared Mahalanobis distance of an observation from a mean, in the noisy directions. */
  public double squaredDistance(double[] observation, double[] mean) {
    double total = 0;
    for (int i = 0; i < whitener.numRows; i++) {
      double sum = 0;
      int length = spectrum == null ? i + 1 : whitener.numCols; // Cholesky's factor is triangular.
      for (int j = 0; j < length; j++) {
        sum += whitener.data[i * whitener.numCols + j] * (observation[j] - mean[j]);
      }
      total += sum * sum;
    }
    return total;
  }
}
