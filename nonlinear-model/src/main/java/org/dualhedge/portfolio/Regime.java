package org.dualhedge.portfolio;

import java.util.List;
import java.util.function.UnaryOperator;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.dualhedge.numerics.internal.Spectrum;
import org.dualhedge.numerics.internal.SymmetricEigen;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * Normal excess returns r with mean μ and covariance Σ, and the best one-period bet on them.
 * Immutable: the arrays and matrices that it hands out are for reading.
 */
final class Regime {
  private final double[] mean;
  private final DMatrixRMaj covariance;
  private final DMatrixRMaj secondMoment;
  private final Gaussian noise;
  private final double[] bestHolding;
  private final double decay;

  private Regime(double[] mean, DMatrixRMaj covariance, Gaussian noise) {
    this.mean = mean;
    this.covariance = covariance;
    this.noise = noise;
    DMatrixRMaj column = DMatrixRMaj.wrap(mean.length, 1, mean);
    secondMoment = covariance.copy();
    CommonOps_DDRM.multAddTransB(column, column, secondMoment);
    DMatrixRMaj best = new DMatrixRMaj(mean.length, 1);
    new SemidefiniteSolver(mean.length).solve(secondMoment, column, best);
    bestHolding = best.data;
    double miss = 1 - meanOf(bestHolding);
    decay = miss * miss + varianceOf(bestHolding);
  }

  /** Checks and copies the figures; the key is the regime's place in refusals. */
  static Regime checked(String key, double[] mean, double[][] covariance, int assets) {
    double[] means = MatrixChecks.vector(key + ".mean", mean, assets);
    String covarianceKey = key + ".covariance";
    DMatrixRMaj given = MatrixChecks.of(covarianceKey, covariance, assets, assets);
    Gaussian noise =
        MatrixChecks.semidefinite(covarianceKey, given, Gaussian::ofRounded, SymmetricEigen::least);
    for (int i = 0; i < assets; i++) {
      if (!Double.isFinite(given.get(i, i) + means[i] * means[i])) {
        throw new InvalidInputException(key + ".mean", "expected returns whose squares are finite");
      }
    }
    Regime regime = new Regime(means, noise.covariance(), noise);
    return alignment(List.of(regime)).apply(regime);
  }

  /**
   * Makes a holding that returns nothing in any of the regimes, but for the rounding of their
   * covariances, return exactly nothing. Otherwise the best bet would stake vast sums on that
   * rounding.
   */
  static UnaryOperator<Regime> alignment(List<Regime> regimes) {
    double error = regimes.stream().mapToDouble(one -> one.noise.supportError()).max().orElse(0);
    if (error == 0) {
      return UnaryOperator.identity();
    }
    DMatrixRMaj sum = regimes.get(0).secondMoment.createLike();
    regimes.forEach(regime -> CommonOps_DDRM.addEquals(sum, regime.secondMoment));
    Spectrum returns = Spectrum.of(sum, error * error);
    if (!returns.isSingular()) {
      return UnaryOperator.identity();
    }
    SimpleMatrix projector = SimpleMatrix.wrap(returns.projector());
    return regime -> regime.projected(projector);
  }

  private Regime projected(SimpleMatrix projector) {
    SimpleMatrix moved = projector.mult(SimpleMatrix.wrap(covariance)).mult(projector.transpose());
    return new Regime(
        projector.mult(new SimpleMatrix(mean)).getDDRM().data,
        Matrices.symmetricPart(moved.getDDRM()),
        noise);
  }

  /** Whether some holding has an excess return and no risk: μ is outside the range of Σ. */
  boolean admitsArbitrage() {
    return noise.isSingular() && Spectrum.of(secondMoment).rank() > noise.rank();
  }

  int assets() {
    return mean.length;
  }

  double[] mean() {
    return mean;
  }

  DMatrixRMaj covariance() {
    return covariance;
  }

  /** M = Σ + μμ′. */
  DMatrixRMaj secondMoment() {
    return secondMoment;
  }

  Gaussian noise() {
    return noise;
  }

  /** h = M⁻¹μ, which minimises E(1 − r′h)²; the smallest such holding if M is singular. */
  double[] bestHolding() {
    return bestHolding;
  }

  /** That minimum, 1 − μ′M⁻¹μ: the share of the squared shortfall that survives a period. */
  double decay() {
    return decay;
  }

  /** E r′u. */
  double meanOf(double[] holding) {
    return gain(mean, holding);
  }

  /** r′u. */
  static double gain(double[] returns, double[] holding) {
    double sum = 0;
    for (int i = 0; i < holding.length; i++) {
      sum += returns[i] * holding[i];
    }
    return sum;
  }

  /** Var r′u. */
  double varianceOf(double[] holding) {
    double sum = 0;
    for (int i = 0; i < holding.length; i++) {
      sum += holding[i] * Matrices.rowTimes(covariance, i, holding);
    }
    return Math.max(sum, 0);
  }

  /** (u − yh)′M(u − yh): how much more E(y − r′u)² is than its least, for a shortfall y. */
  double excessOverBest(double shortfall, double[] holding) {
    double sum = 0;
    for (int i = 0; i < holding.length; i++) {
      double row = 0;
      for (int j = 0; j < holding.length; j++) {
        row += secondMoment.unsafe_get(i, j) * (holding[j] - shortfall * bestHolding[j]);
      }
      sum += row * (holding[i] - shortfall * bestHolding[i]);
    }
    return Math.max(sum, 0);
  }
}
