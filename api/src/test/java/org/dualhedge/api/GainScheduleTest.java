package org.dualhedge.api;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class GainScheduleTest {
  @Test
  void refusesAnotherShapeWithAsManyEntries() {
    GainSchedule gains = GainSchedule.linear(3, 1, 2);
    for (GainSchedule other :
        List.of(
            GainSchedule.affine(3, 1, 1),
            GainSchedule.linear(3, 2, 1),
            GainSchedule.linear(6, 1, 1))) {
      assertThatThrownBy(() -> gains.set(0, other))
          .hasMessageStartingWith("gains: expected 3 stages of 1 x 2 gains without offsets, found");
    }
  }
}
