package org.dualhedge.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.numerics.internal.Samples.matrix;
import static org.dualhedge.numerics.internal.Samples.normal;
import static org.dualhedge.numerics.internal.Samples.row;
import static org.dualhedge.numerics.internal.Samples.square;
import static org.dualhedge.numerics.internal.Samples.units;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumTest {
  private static void assertClose(DMatrixRMaj got, SimpleMatrix want, double share) {
    assertThat(got.data).containsExactly(want.getDDRM().data, within(share * want.elementMaxAbs()));
  }

  @Property(seed = "1", tries = 300)
  void rankDoesNotDependOnUnits(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int n) {
    Random random = new Random(seed);
    int rank = random.nextInt(1, n + 1);
    SimpleMatrix root = units(n, 30, random).mult(normal(n, rank, random));
    Spectrum spectrum = Spectrum.of(square(root).getDDRM());
    assertThat(spectrum.rank()).isEqualTo(rank);
    assertThat(Gaussian.of(square(root).getDDRM()).rank()).isEqualTo(rank);
    SimpleMatrix whitened = SimpleMatrix.wrap(spectrum.whitener()).mult(root);
    assertClose(square(whitened).getDDRM(), SimpleMatrix.identity(rank), 1e-7);
  }

  @Property(seed = "2", tries = 100)
  void thePseudoDeterminantIsThatOfTheRootsGramMatrix(@ForAll long seed) {
    Random random = new Random(seed);
    SimpleMatrix root = units(6, 1, random).mult(normal(6, random.nextInt(1, 6), random));
    assertThat(Spectrum.of(square(root).getDDRM()).logPseudoDeterminant())
        .isCloseTo(Math.log(square(root.transpose()).determinant()), within(1e-8));
  }

  @Test
  void equalEntriesHaveRankOneAtEverySize() {
    for (int n = 1; n <= 64; n++) {
      Spectrum spectrum = Spectrum.of(SimpleMatrix.ones(n, n).getDDRM());
      assertThat(spectrum.rank()).isOne();
      assertThat(spectrum.logPseudoDeterminant()).isCloseTo(Math.log(n), within(1e-12));
    }
  }

  @Test
  void aSingularMatrixThatCholeskyGetsThroughIsStillSolvedWithLeastNorm() {
    Random random = new Random(3);
    int gotThrough = 0;
    for (int trial = 0; trial < 500; trial++) {
      SimpleMatrix root = normal(4, 3, random);
      DMatrixRMaj h = square(root).getDDRM();
      gotThrough += new Cholesky(4).factor(h, SemidefiniteSolver.PIVOT_TOLERANCE) ? 1 : 0;
      SimpleMatrix inRange = root.mult(normal(3, 2, random));
      DMatrixRMaj x = new DMatrixRMaj(4, 2);
      new SemidefiniteSolver(4).solve(h, square(root).mult(inRange).getDDRM(), x);
      assertClose(x, inRange, 1e-9);
    }
    assertThat(gotThrough).isPositive();
  }

  @Property(seed = "4", tries = 400)
  void aRoundedMatrixHasTheRankThatItStandsFor(
      @ForAll long seed,
      @ForAll Samples.Rounding rounding,
      @ForAll @IntRange(min = 2, max = 12) int n) {
    Random random = new Random(seed);
    int rank = random.nextInt(1, n / 2 + 1);
    SimpleMatrix exact = square(normal(n, rank, random));
    Gaussian noise = Gaussian.ofRounded(rounding.of(exact)).orElseThrow();
    assertThat(noise.rank()).isEqualTo(rank);
    assertThat(Spectrum.of(noise.covariance()).rank()).isEqualTo(rank);
    assertClose(noise.covariance(), exact, 2e-6);
    DMatrixRMaj cost = Spectrum.semidefinite(rounding.of(exact)).orElseThrow();
    assertThat(SymmetricEigen.least(cost)).isGreaterThan(-1e-13 * exact.trace());
  }

  @Property(seed = "5", tries = 50)
  void aRoundedMatrixIsAcceptedInOtherUnits(@ForAll long seed) {
    Random random = new Random(seed);
    SimpleMatrix rounded =
        SimpleMatrix.wrap(Samples.Rounding.EIGHT_DIGITS.of(square(normal(9, 2, random))));
    SimpleMatrix units = units(9, 9, random);
    assertThat(Spectrum.ofRounded(units.mult(rounded).mult(units).getDDRM()).orElseThrow().rank())
        .isEqualTo(2);
  }

  @Test
  void illConditionedMatricesKeepTheirRank() {
    SimpleMatrix turn = SimpleMatrix.wrap(RandomMatrices_DDRM.orthogonal(3, 3, new Random(6)));
    for (DMatrixRMaj definite :
        List.of(
            square(turn.mult(SimpleMatrix.diag(1, 1e-3, 1e-6))).getDDRM(),
            matrix(row(1, 0.99999999), row(0.99999999, 1)),
            matrix(row(0.25000001, 0.5), row(0.5, 1.00000001)),
            CommonOps_DDRM.diag(0.33333333, 1e-8, 1e-40),
            CommonOps_DDRM.diag(0.33333333, 1e-8))) {
      Gaussian noise = Gaussian.ofRounded(definite).orElseThrow();
      assertThat(noise.isSingular()).isFalse();
      assertThat(noise.covariance().data).containsExactly(definite.data);
    }
  }

  @Test
  void indefiniteMatricesAreRefusedAndHaveANegativeEigenvalue() {
    for (DMatrixRMaj indefinite :
        List.of(
            matrix(row(1, 1.000001), row(1.000001, 1)),
            matrix(row(1, 0.33333333), row(0.33333333, 0.11110123)),
            matrix(row(0, 1), row(1, 0)),
            matrix(row(1e6, 2), row(2, 1e-6)),
            CommonOps_DDRM.diag(0.33333333, -1e-8),
            SimpleMatrix.ones(42, 42).minus(SimpleMatrix.identity(42).scale(1e-3)).getDDRM())) {
      assertThat(Spectrum.ofRounded(indefinite)).isEmpty();
      assertThat(Spectrum.semidefinite(indefinite)).isEmpty();
      assertThat(SymmetricEigen.least(indefinite)).isNegative();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e-17, 0, 1e-40, 1e-17})
  void roundOffInASmallCoordinateLeavesTheLargeOnesAlone(double corner) {
    DMatrixRMaj given = matrix(row(1, 0, 1e-8), row(0, 2, 1e-8), row(1e-8, 1e-8, corner));
    Spectrum spectrum = Spectrum.ofRounded(given).orElseThrow();
    assertThat(spectrum.rank()).isEqualTo(2);
    assertClose(spectrum.matrix(), SimpleMatrix.wrap(given), 1e-14);
  }

  @Property(seed = "7", tries = 50)
  void eigenvectorsSatisfyTheirEquation(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int n) {
    Random random = new Random(seed);
    SimpleMatrix symmetric = square(normal(n, 2, random)).minus(square(normal(n, 3, random)));
    SymmetricEigen eigen = new SymmetricEigen(symmetric.getDDRM());
    SimpleMatrix vectors = new SimpleMatrix(n, n);
    IntStream.range(0, n).forEach(k -> vectors.setColumn(k, SimpleMatrix.wrap(eigen.vector(k))));
    SimpleMatrix values =
        SimpleMatrix.diag(IntStream.range(0, n).mapToDouble(eigen::value).toArray());
    assertClose(vectors.mult(values).getDDRM(), symmetric.mult(vectors), 1e-13);
    assertClose(square(vectors).getDDRM(), SimpleMatrix.identity(n), 1e-13);
  }
}
