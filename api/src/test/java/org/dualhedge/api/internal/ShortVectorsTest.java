package org.dualhedge.api.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ShortVectorsTest {
  @Test
  void reachesEveryEntryOfAnyLength() {
    for (int length = 0; length <= 3; length++) {
      double[] vector = new double[length];
      double[] sum = new double[length];
      ShortVectors.copy(new double[] {1, 2, 3, 4}, vector);
      ShortVectors.fill(sum, 10);
      ShortVectors.addScaled(2, vector, sum);
      assertThat(sum).isEqualTo(Arrays.copyOf(new double[] {12, 14, 16}, length));
      assertThat(ShortVectors.firstBeyond(16, sum)).isEqualTo(length == 3 ? 2 : -1);
    }
  }

  @Test
  void anInfiniteReadingIsNoGapAndHidesNone() {
    assertThat(Readings.hasGap(new double[] {1, Double.NEGATIVE_INFINITY})).isFalse();
    assertThat(Readings.hasGap(new double[] {Double.POSITIVE_INFINITY, 1, Double.NaN})).isTrue();
  }
}
