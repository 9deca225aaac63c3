package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Policy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TimeLimitTest {
  private static final Controller HALF = (t, x, belief, u) -> u[0] = -0.5 * x[0];

  private final Dualhedge dualhedge = Dualhedge.load();
  private final CountDownLatch testEnded = new CountDownLatch(1);

  @AfterEach
  void freeTheThreads() {
    testEnded.countDown();
    dualhedge.close();
  }

  private Experiment experiment() {
    return dualhedge.experiment(dualhedge.read(Path.of("../examples/problems/weak-motor.yaml")));
  }

  private Policy hangsAfter(int episodes) {
    AtomicInteger begun = new AtomicInteger();
    return random -> {
      if (begun.incrementAndGet() > episodes) {
        Uninterruptibles.awaitUninterruptibly(testEnded);
      }
      return HALF;
    };
  }

  @Test
  void aPolicyAtItsLimitHasTheFiguresOfAShorterRun() {
    Comparison limited =
        experiment()
            .add("slow", hangsAfter(100))
            .threads(1)
            .episodes(3000)
            .timeLimit(Duration.ofSeconds(2))
            .compare("slow", "dul");
    Score slow = limited.score("slow");
    assertThat(slow.timeLimited()).isTrue();
    assertThat(slow.episodes()).isBetween(2L, 100L);
    assertThat(limited.score("dul").timeLimited()).isFalse();
    assertThat(limited.score("dul").expectedCost().mean())
        .isEqualTo(experiment().episodes(3000).compare("dul").score("dul").expectedCost().mean());

    Comparison shorter =
        experiment().add("slow", random -> HALF).episodes(slow.episodes()).compare("slow", "dul");
    assertThat(slow.expectedCost().mean()).isEqualTo(shorter.score("slow").expectedCost().mean());
    assertThat(limited.difference("slow", "dul").standardError())
        .isEqualTo(shorter.difference("slow", "dul").standardError());
    assertThat(limited.toString()).contains("only " + slow.episodes(), "slow seemed to hang");
  }

  @Test
  void aCheapPolicyFinishesWhileAnEarlierOneIsStillBusy() {
    CountDownLatch cheapEpisodes = new CountDownLatch(5000);
    Policy waiting =
        random -> {
          Uninterruptibles.awaitUninterruptibly(cheapEpisodes);
          return HALF;
        };
    Policy cheap =
        random -> {
          cheapEpisodes.countDown();
          return HALF;
        };
    Comparison result =
        experiment()
            .add("waiting", waiting)
            .add("cheap", cheap)
            .threads(1)
            .episodes(5000)
            .timeLimit(Duration.ofMinutes(1))
            .compare("waiting", "cheap");
    assertThat(result.ranking()).extracting(Score::episodes).containsExactly(5000L, 5000L);
  }

  @Test
  void aLimitMustBeAboveZero() {
    assertThatThrownBy(() -> experiment().timeLimit(Duration.ZERO))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("above 0");
  }
}
