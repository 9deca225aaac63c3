package org.dualhedge.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A normal vector that is cut to a box, against sums over a fine grid. */
class BoxedNormalTest {
  private static final double[] UNIT_BOX = {1, 1};

  /** The log mass, both means, both variances and the covariance. */
  private static double[] onGrid(NormalVector law) {
    DMatrixRMaj covariance = Roots.covariance(law.root());
    Gaussian density = Gaussian.of(covariance);
    List<Quadrature.Point> rule = Quadrature.uniform(-1, 1, 100);
    double[] sums = new double[6];
    for (Quadrature.Point first : rule) {
      for (Quadrature.Point second : rule) {
        double x = first.value();
        double y = second.value();
        double weight =
            4
                * first.weight()
                * second.weight()
                * Math.exp(
                    density.logJacobian()
                        - density.squaredDistance(new double[] {x, y}, law.mean()) / 2)
                / (2 * Math.PI);
        double[] terms = {1, x, y, x * x, y * y, x * y};
        Arrays.setAll(sums, k -> sums[k] + weight * terms[k]);
      }
    }
    double x = sums[1] / sums[0];
    double y = sums[2] / sums[0];
    return new double[] {
      Math.log(sums[0]),
      x,
      y,
      sums[3] / sums[0] - x * x,
      sums[4] / sums[0] - y * y,
      sums[5] / sums[0] - x * y
    };
  }

  private static double[] figures(BoxedNormal cut) {
    DMatrixRMaj covariance = Roots.covariance(cut.root());
    return new double[] {
      cut.logMass(),
      cut.mean()[0],
      cut.mean()[1],
      covariance.get(0, 0),
      covariance.get(1, 1),
      covariance.get(0, 1)
    };
  }

  private static NormalVector law(double x, double y, double deviation, double correlation) {
    double rest = deviation * Math.sqrt(1 - correlation * correlation);
    return new NormalVector(
        new double[] {x, y},
        new DMatrixRMaj(2, 2, true, deviation, 0, deviation * correlation, rest));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 1", "0.9, -0.3, 0.2", "3, -2, 0.3", "0.5, 40, 1e5", "0, 0, 0.08"})
  void independentEntriesAreExact(double x, double y, double deviation) {
    NormalVector law = law(x, y, deviation, 0);
    double[] exact = onGrid(law);
    assertThat(figures(new BoxedNormal(law, UNIT_BOX))).containsExactly(exact, within(1e-9));
  }

  @Test
  void oneBoundThatMattersIsExactWhateverTheCorrelation() {
    NormalVector law = law(1.05, 0, 0.09, 0.8);
    double[] exact = onGrid(law);
    assertThat(figures(new BoxedNormal(law, UNIT_BOX))).containsExactly(exact, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0, 1, 0.5", "0.9, 0.8, 0.3, 0.9", "0.4, -0.2, 2, -0.95"})
  void correlatedEntriesAreCloseAndDrawsFollowTheTrueLaw(
      double x, double y, double deviation, double correlation) {
    NormalVector law = law(x, y, deviation, correlation);
    double[] exact = onGrid(law);
    BoxedNormal cut = new BoxedNormal(law, UNIT_BOX);
    assertThat(cut.mean())
        .containsExactly(new double[] {exact[1], exact[2]}, within(0.02 * Math.sqrt(exact[3])));
    assertThat(figures(cut)[3]).isCloseTo(exact[3], within(0.1 * exact[3]));
    assertThat(cut.logMass()).isCloseTo(exact[0], within(0.05));
    RandomGenerator random = new SplittableRandom(1);
    List<double[]> draws = Stream.generate(() -> cut.sample(random)).limit(10_000).toList();
    assertThat(draws).allMatch(draw -> Math.abs(draw[0]) < 1 && Math.abs(draw[1]) < 1);
    assertThat(draws.stream().mapToDouble(draw -> draw[0]).average().orElseThrow())
        .isCloseTo(exact[1], within(0.04 * Math.sqrt(exact[3])));
    assertThat(
            draws.stream()
                .mapToDouble(draw -> Math.pow(draw[1] - exact[2], 2))
                .average()
                .orElseThrow())
        .isCloseTo(exact[4], within(0.06 * exact[4]));
  }

  @Test
  void aLawFarOutsideIsPressedAgainstTheBound() {
    NormalVector law = new NormalVector(new double[] {11}, new DMatrixRMaj(new double[] {1e-3}));
    BoxedNormal cut = new BoxedNormal(law, new double[] {1});
    // The tail is exponential, with the scale variance/distance.
    assertThat(1 - cut.mean()[0]).isCloseTo(1e-7, within(1e-12));
    assertThat(Math.abs(cut.root().get(0))).isCloseTo(1e-7, within(1e-12));
  }
}
