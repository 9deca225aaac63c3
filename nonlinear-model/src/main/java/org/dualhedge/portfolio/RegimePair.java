package org.dualhedge.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.SymmetricEigen;
import org.ejml.simple.SimpleMatrix;

/**
 * Two regimes in the coordinates z that make both of them products of independent normal laws. The
 * returns are r = origin + basis·z. In the first regime zₖ ~ N(0, λₖ), and in the second zₖ ~ N(δₖ,
 * 1 − λₖ).
 *
 * @param origin the first regime's mean, as a column
 * @param basis one column for each coordinate
 * @param axes each coordinate's laws
 */
record RegimePair(SimpleMatrix origin, SimpleMatrix basis, List<Axis> axes) {
  /** A variance below this share of the total is taken as zero. */
  private static final double SINGULAR = 1e-12;

  /**
   * One coordinate.
   *
   * @param variance λ
   * @param shift δ
   */
  record Axis(double variance, double shift) {
    double logFirstDensity(double z) {
      return logDensity(z, variance);
    }

    double logSecondDensity(double z) {
      return logDensity(z - shift, 1 - variance);
    }

    /** The mean of the normal law that is proportional to √(f₁f₂). */
    double overlapMean() {
      return variance * shift;
    }

    /** The standard deviation of that law. */
    double overlapDeviation() {
      return Math.sqrt(2 * variance * (1 - variance));
    }

    private static double logDensity(double deviation, double variance) {
      return -0.5 * (deviation * deviation / variance + Math.log(2 * Math.PI * variance));
    }
  }

  /** Nothing if the regimes' returns lie in different subspaces, so that one period tells which. */
  static Optional<RegimePair> of(Regime first, Regime second) {
    SimpleMatrix origin = new SimpleMatrix(first.mean());
    SimpleMatrix gap = new SimpleMatrix(second.mean()).minus(origin);
    SimpleMatrix own = SimpleMatrix.wrap(first.covariance());
    SimpleMatrix total = own.plus(SimpleMatrix.wrap(second.covariance()));
    SimpleMatrix whitener = whitener(total);
    int rank = whitener.getNumCols();
    if (Math.min(first.noise().rank(), second.noise().rank()) < rank
        || whitener(total.plus(gap.mult(gap.transpose()))).getNumCols() > rank) {
      return Optional.empty();
    }
    SimpleMatrix basis = new SimpleMatrix(total.getNumRows(), rank);
    List<Axis> axes = new ArrayList<>();
    if (rank > 0) {
      SymmetricEigen eigen =
          new SymmetricEigen(whitener.transpose().mult(own).mult(whitener).getDDRM());
      for (int k = 0; k < rank; k++) {
        double variance = eigen.value(k);
        if (Math.min(variance, 1 - variance) < SINGULAR) {
          return Optional.empty();
        }
        SimpleMatrix direction = whitener.mult(SimpleMatrix.wrap(eigen.vector(k)));
        basis.setColumn(k, total.mult(direction));
        axes.add(new Axis(variance, direction.dot(gap)));
      }
    }
    return Optional.of(new RegimePair(origin, basis, axes));
  }

  /** W with W′ΣW = I, and as many columns as Σ has rank. */
  private static SimpleMatrix whitener(SimpleMatrix covariance) {
    return SimpleMatrix.wrap(Gaussian.of(covariance.getDDRM()).whitener()).transpose();
  }
}
