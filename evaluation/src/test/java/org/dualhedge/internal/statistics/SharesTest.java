package org.dualhedge.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharesTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0, 0.3084971",
    "1, 0.0025286, 0.4450161",
    "5, 0.1870860, 0.8129140",
    "10, 0.6915029, 1"
  })
  void eventsAmongTenGetTheLimitsOfClopperAndPearson(int events, double low, double high) {
    Shares shares = new Shares(1);
    for (int episode = 0; episode < 10; episode++) {
      shares.addEpisode(0.3);
      shares.set(0, episode < events ? 1 : 0);
    }
    Share found = shares.estimate(0, Shares.TAIL);
    assertThat(found.mean()).isCloseTo(events / 10.0, within(1e-15));
    assertThat(found.low()).isCloseTo(low, within(1e-7));
    assertThat(found.high()).isCloseTo(high, within(1e-7));
  }

  /** Most episodes break a step or none, but one in a hundred, drawn too often, may break all. */
  @Test
  void theIntervalHoldsWhereFewEpisodesGiveMostOfTheMean() {
    SplittableRandom random = new SplittableRandom(1);
    double truth = 0.01 * 0.2 + 0.99 * 0.1 * 0.02;
    int held = 0;
    for (int run = 0; run < 400; run++) {
      Shares shares = new Shares(1);
      for (int episode = 0; episode < 200; episode++) {
        boolean rare = random.nextDouble() < 0.05;
        shares.addEpisode(rare ? 0.01 / 0.05 : 0.99 / 0.95);
        if (random.nextDouble() < (rare ? 0.2 : 0.1)) {
          shares.set(0, rare ? 1 : 0.02);
        }
      }
      Share found = shares.estimate(0, Shares.TAIL);
      held += found.low() <= truth && truth <= found.high() ? 1 : 0;
    }
    assertThat(held).isGreaterThanOrEqualTo(380);
  }
}
