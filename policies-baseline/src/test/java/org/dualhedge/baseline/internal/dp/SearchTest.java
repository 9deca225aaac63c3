package org.dualhedge.baseline.internal.dp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class SearchTest {
  /** A bump beside a parabola has two minima, as the value of a probe does. */
  private static double bump(double at, double height, double centre, double width) {
    return height * Math.exp(-Math.pow((at - centre) / width, 2));
  }

  @Property(seed = "1", tries = 100)
  void searchesFindTheLowerOfTwoMinima(
      @ForAll @DoubleRange(min = 0.01, max = 100) double height,
      @ForAll @DoubleRange(min = -1, max = 1) double centre,
      @ForAll @DoubleRange(min = 0.2, max = 3) double width) {
    DoubleUnaryOperator f = at -> at * at / 2 + bump(at, height, centre, width);
    double least =
        IntStream.rangeClosed(-10_000, 10_000)
            .mapToDouble(k -> f.applyAsDouble(k * 1e-3))
            .min()
            .orElseThrow();
    assertThat(
            new ProbeSearch(f, (price, side) -> Math.sqrt(2 * price))
                .minimise(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
        .isLessThanOrEqualTo(least * 1.002);
    assertThat(new BallSearch(2, z -> bump(z[1], height, centre, width)).minimise())
        .isLessThanOrEqualTo(least * 1.002);
  }
}
