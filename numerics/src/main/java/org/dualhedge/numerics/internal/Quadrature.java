package org.dualhedge.numerics.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Gauss rules, whose k points match a law's first 2k − 1 moments.
 *
 * <p>A symmetric law's orthonormal polynomials obey βⱼ₊₁pⱼ₊₁(x) = x·pⱼ(x) − βⱼpⱼ₋₁(x). The points
 * are the eigenvalues of the tridiagonal matrix of the βⱼ, and a point's weight is 1/Σⱼpⱼ(x)².
 */
public final class Quadrature {
  /** A value and its probability. */
  public record Point(double value, double weight) {}

  private Quadrature() {}

  /** The Gauss-Legendre rule, in rising order. */
  public static List<Point> uniform(double min, double max, int points) {
    return rule(points, j -> j / Math.sqrt(4.0 * j * j - 1), min / 2 + max / 2, max / 2 - min / 2);
  }

  /** The Gauss-Hermite rule, in rising order. */
  public static List<Point> normal(double mean, double sd, int points) {
    return rule(points, Math::sqrt, mean, sd);
  }

  private static List<Point> rule(int k, IntToDoubleFunction beta, double centre, double scale) {
    DMatrixRMaj jacobi = new DMatrixRMaj(k, k);
    for (int j = 1; j < k; j++) {
      jacobi.set(j - 1, j, beta.applyAsDouble(j));
      jacobi.set(j, j - 1, beta.applyAsDouble(j));
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(k, false, true);
    if (!eigen.decompose(jacobi)) {
      throw new ArithmeticException("no Gauss rule of " + k + " points was found");
    }
    double[] roots =
        IntStream.range(0, k).mapToDouble(i -> eigen.getEigenvalue(i).real).sorted().toArray();
    return IntStream.range(0, k)
        .mapToDouble(i -> (roots[i] - roots[k - 1 - i]) / 2)
        .mapToObj(x -> new Point(centre + scale * x, weight(x, k, beta)))
        .toList();
  }

  private static double weight(double x, int k, IntToDoubleFunction beta) {
    double before = 0;
    double p = 1;
    double squares = 1;
    for (int j = 1; j < k; j++) {
      double next =
          (x * p - (j == 1 ? 0 : beta.applyAsDouble(j - 1) * before)) / beta.applyAsDouble(j);
      before = p;
      p = next;
      squares += p * p;
    }
    return 1 / squares;
  }
}
