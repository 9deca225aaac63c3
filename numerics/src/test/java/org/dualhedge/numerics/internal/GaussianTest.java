package org.dualhedge.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.numerics.internal.Samples.matrix;
import static org.dualhedge.numerics.internal.Samples.normal;
import static org.dualhedge.numerics.internal.Samples.row;
import static org.dualhedge.numerics.internal.Samples.square;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class GaussianTest {
  private static SimpleMatrix root(Gaussian noise, int size) {
    SimpleMatrix root = new SimpleMatrix(size, size);
    for (int k = 0; k < size; k++) {
      double[] column = new double[size];
      noise.addDraw(SimpleMatrix.identity(size).getColumn(k).getDDRM().data, column);
      root.setColumn(k, 0, column);
    }
    return root;
  }

  private static Gaussian noise(double[]... rows) {
    return Gaussian.ofRounded(matrix(rows)).orElseThrow();
  }

  /** Each law's log density of an observation, about a mean of zero unless means are given. */
  private static double[] logDensities(
      List<Gaussian> laws, double[] observation, double[]... means) {
    double[] logs = new double[laws.size()];
    new Likelihoods(laws.toArray(Gaussian[]::new))
        .explain(
            means.length > 0 ? means : new double[logs.length][observation.length],
            observation,
            (i, dimension, distance, logJacobian) ->
                logs[i] = logJacobian - (dimension * Math.log(2 * Math.PI) + distance) / 2);
    return logs;
  }

  /** The expected roots were printed by version 1.0.0. */
  @Test
  void drawsGiveTheNoiseOfStoredResults() {
    assertRoot(noise(row(4, 2), row(2, 10)), 2, 0, 1, 3);
    assertRoot(noise(row(0, 0), row(0, 1)), 0, 0, 1, 0);
    assertRoot(noise(row(4, 0, 0), row(0, 0, 0), row(0, 0, 9)), 2, 0, 0, 0, 0, 0, 0, 3, 0);
    assertRoot(noise(row(0.25, 0.5), row(0.5, 1)), 0.5, 0, 1, 0);
    assertRoot(
        noise(row(2, 1, 3), row(1, 1, 1), row(3, 1, 5)),
        -1.4057692058741194,
        -0.15431441869134385,
        0,
        -0.780041812282732,
        0.6257273935913884,
        0,
        -2.0314965994655076,
        -0.934356230974075,
        0);
  }

  private static void assertRoot(Gaussian noise, double... entries) {
    assertThat(root(noise, (int) Math.sqrt(entries.length)).getDDRM().data)
        .containsExactly(entries, within(1e-14));
  }

  @Property(seed = "1", tries = 100)
  void drawsHaveTheCovariance(@ForAll long seed, @ForAll @IntRange(min = 1, max = 45) int n) {
    Random random = new Random(seed);
    SimpleMatrix covariance =
        random.nextBoolean()
            ? SimpleMatrix.ones(n, n)
            : square(normal(n, random.nextInt(1, 5), random));
    SimpleMatrix root = root(Gaussian.ofRounded(covariance.getDDRM()).orElseThrow(), n);
    assertThat(square(root).minus(covariance).elementMaxAbs()).isLessThan(1e-12);
  }

  @Test
  void lawsWithOneSupportGetTheirDensityOnIt() {
    // Along the diagonal the variances are 2 and 18, and the observation is 2√2 from the mean.
    assertThat(
            logDensities(
                List.of(noise(row(1, 1), row(1, 1)), noise(row(9, 9), row(9, 9))), row(2, 2)))
        .containsExactly(
            row(-2 - Math.log(4 * Math.PI) / 2, -2.0 / 9 - Math.log(36 * Math.PI) / 2),
            within(1e-14));
  }

  @Test
  void aMissThatLawsOfDifferentSizesShareRulesNeitherOut() {
    List<Gaussian> laws = List.of(noise(row(1, 1), row(1, 1)), noise(row(9, 9), row(9, 9)));
    assertThat(logDensities(laws, row(2.001, 1.999)))
        .containsExactly(logDensities(laws, row(2, 2)), within(1e-12));
  }

  @Test
  void theLeastSupportThatHoldsTheObservationWins() {
    List<Gaussian> laws =
        List.of(
            noise(row(1, 1), row(1, 1)),
            noise(row(1, -1), row(-1, 1)),
            noise(row(1, 0), row(0, 1)));
    List<double[]> observations = List.of(row(1, 1), row(1, -1), row(1, 1.000001));
    for (int winner = 0; winner < 3; winner++) {
      double[] logs = logDensities(laws, observations.get(winner));
      assertThat(logs[winner] - Math.max(logs[(winner + 1) % 3], logs[(winner + 2) % 3]))
          .isGreaterThan(60);
    }
  }

  @Test
  void roundOffInALargeCoordinateDoesNotHideAMissInASmallOne() {
    Gaussian none = noise(row(0, 0), row(0, 0));
    double[] logs =
        logDensities(
            List.of(none, none), row(1e12, 1e-3), row(Math.nextUp(1e12), 1e-3), row(1e12, 2e-3));
    assertThat(logs[0] - logs[1]).isGreaterThan(1e30);
  }

  @Property(seed = "2", tries = 300)
  void lawsThatWereRoundedApartAreWeighedAsTheExactOnes(
      @ForAll long seed, @ForAll Samples.Rounding rounding) {
    Random random = new Random(seed);
    SimpleMatrix root = normal(5, 2, random);
    List<SimpleMatrix> covariances =
        List.of(square(root), square(root.mult(SimpleMatrix.diag(3, 0.7))));
    List<Gaussian> exact = covariances.stream().map(c -> Gaussian.of(c.getDDRM())).toList();
    List<Gaussian> rounded =
        covariances.stream().map(c -> Gaussian.ofRounded(rounding.of(c)).orElseThrow()).toList();
    double[][] means = {new double[5], root.mult(normal(2, 1, random)).getDDRM().data};
    double[] observation = means[1].clone();
    rounded.get(1).addDraw(normal(5, 1, random).getDDRM().data, observation);
    double[] onSupport =
        SimpleMatrix.wrap(Spectrum.of(square(root).getDDRM()).projector())
            .mult(new SimpleMatrix(observation))
            .getDDRM()
            .data;
    assertThat(logDensities(rounded, observation, means))
        .containsExactly(logDensities(exact, onSupport, means), within(1e-3));
  }
}
