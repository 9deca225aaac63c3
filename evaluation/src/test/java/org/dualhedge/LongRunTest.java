package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;

/**
 * A receding controller with sensors on a plant that fails, over a run far longer than its horizon.
 */
class LongRunTest {
  private static final LqgProblem PROBLEM =
      LqgProblem.builder()
          .horizon(5)
          .x0(0)
          .a(0.8)
          .q(1)
          .r(0.1)
          .noise(0.01)
          .target(2)
          .c(1)
          .sensorNoise(0.01)
          .scenario("sound", 0.99, 1)
          .scenario("weak", 0.01, 0.3)
          .transitions(new double[][] {{0.999, 0.001}, {0.001, 0.999}})
          .build();

  @Test
  void aLateFaultIsNoticedAsQuicklyAsAnEarlyOne() {
    assertThat(stepsToNotice(100_000)).isEqualTo(stepsToNotice(100)).isBetween(1, 5);
  }

  /**
   * The noise starts afresh fifty steps before the fault, so that only the length of the run
   * differs.
   */
  private static int stepsToNotice(int faultAt) {
    LiveController controller = Dualhedge.load().experiment(PROBLEM).recedingController("cautious");
    Random noise = new Random(1);
    double state = 0;
    for (int t = 0; t < faultAt + 50; t++) {
      noise = t == faultAt - 50 ? new Random(2) : noise;
      double control = controller.step(new double[] {state + 0.1 * noise.nextGaussian()})[0];
      if (t >= faultAt && controller.belief()[1] > 0.5) {
        return t - faultAt;
      }
      state = 0.8 * state + (t < faultAt ? 1 : 0.3) * control + 0.1 * noise.nextGaussian();
    }
    return Integer.MAX_VALUE;
  }
}
