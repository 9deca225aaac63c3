package org.dualhedge.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
  private static SampleMean of(double... values) {
    Moments moments = new Moments();
    Arrays.stream(values).forEach(moments::add);
    return moments.estimate();
  }

  private static Distribution sketch(DoubleStream values) {
    Sketch sketch = new Sketch();
    values.forEach(value -> sketch.add(value, 1));
    return sketch.distribution();
  }

  /** The 97.5% point of Student's t with four degrees of freedom is 2.776445. */
  @Test
  void intervalsUseStudentsT() {
    SampleMean estimate = of(1, 2, 3, 4, 5);
    assertThat(estimate.standardError().orElseThrow()).isCloseTo(Math.sqrt(0.5), within(1e-15));
    double half = estimate.halfWidth().orElseThrow();
    assertThat(half).isCloseTo(2.776445 * Math.sqrt(0.5), within(1e-6));
    assertThat(estimate.plus(half - 3).pValue()).isCloseTo(0.05, within(1e-9));
  }

  @Test
  void aLargeMeanDoesNotSwampTheVariance() {
    assertThat(of(1e9 + 1, 1e9 + 2, 1e9 + 3).deviation().orElseThrow()).isCloseTo(1, within(1e-9));
  }

  @Test
  void degenerateSamplesGiveNoNaN() {
    assertThat(of(3).standardError()).isEmpty();
    assertThat(of(3).halfWidth()).isEmpty();
    assertThat(of(3).pValue()).isEqualTo(1);
    assertThat(of(0, 0).pValue()).isEqualTo(1);
    assertThat(of(2, 2).pValue()).isZero();
  }

  /** For 0, 0, 4 with weights 1, 2, 1: Σw²(x − m)² = 14, and Σw(x − m)²/Σw = 3. */
  @Test
  void aWeightedMeanHasTheErrorOfARatio() {
    Moments moments = new Moments();
    moments.add(0, 1);
    moments.add(0, 2);
    moments.add(4, 1);
    SampleMean estimate = moments.estimate();
    assertThat(estimate.mean()).isEqualTo(1);
    assertThat(estimate.standardError().orElseThrow())
        .isCloseTo(Math.sqrt(14.0 / 16 * 1.5), within(1e-14));
    assertThat(estimate.deviation().orElseThrow()).isCloseTo(Math.sqrt(3 * 1.5), within(1e-14));
  }

  @Test
  void aDistributionTakesTheWeights() {
    Sketch sketch = new Sketch();
    sketch.add(1, 0.98);
    sketch.add(100, 0.02);
    Distribution distribution = sketch.distribution();
    assertThat(distribution.percentile(95)).isCloseTo(1, withinPercentage(0.11));
    assertThat(distribution.cvar95()).isCloseTo(0.6 + 0.4 * 100, withinPercentage(0.11));
    assertThat(distribution.histogram().get(0).share()).isCloseTo(0.98, within(1e-12));
  }

  @Test
  void holmStepsDown() {
    assertThat(Holm.adjust(new double[] {0.04, 0.01, 0.03, 0.6}))
        .containsExactly(new double[] {0.09, 0.04, 0.09, 0.6}, within(1e-15));
  }

  @Property(seed = "3", tries = 30)
  void tailFiguresMatchTheSortedSample(
      @ForAll long seed, @ForAll @IntRange(min = -3, max = 3) int shift) {
    Random random = new Random(seed);
    double[] values =
        DoubleStream.generate(() -> shift + Math.exp(random.nextGaussian()))
            .limit(2000)
            .sorted()
            .toArray();
    Distribution distribution = sketch(Arrays.stream(values));
    assertThat(distribution.percentile(0)).isEqualTo(values[0]);
    assertThat(distribution.percentile(100)).isEqualTo(values[1999]);
    assertThat(distribution.percentile(95)).isCloseTo(values[1899], withinPercentage(0.11));
    assertThat(distribution.cvar95())
        .isCloseTo(
            Arrays.stream(values, 1900, 2000).average().orElseThrow(), withinPercentage(0.11));
    assertThat(distribution.histogram().stream().mapToDouble(Distribution.Bin::share).sum())
        .isBetween(0.99 - 1e-9, 0.995);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2.05, -1})
  void aConstantSampleIsOneExactBin(double value) {
    Distribution distribution = sketch(DoubleStream.of(value, value, value));
    assertThat(distribution.percentiles()).hasSize(101).containsOnly(value);
    assertThat(distribution.histogram()).containsExactly(new Distribution.Bin(value, value, 1));
  }
}
