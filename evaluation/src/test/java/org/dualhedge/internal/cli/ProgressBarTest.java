package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.dualhedge.internal.study.definition.TimeLimit;
import org.dualhedge.internal.study.run.Observer.Activity;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private static Optional<Activity> slow(double seconds, OptionalDouble left, TimeLimit limit) {
    return Optional.of(new Activity("tl-rolling", 3, seconds, left, left.isEmpty(), limit));
  }

  @Test
  void plainLinesNameASlowPolicyAtEverLongerIntervals() {
    StringWriter err = new StringWriter();
    AtomicLong clock = new AtomicLong();
    ProgressLines lines = new ProgressLines(new PrintWriter(err), clock::get, 5);
    for (int second = 0; second < 50; second++) {
      clock.set(second * 1_001_000_000L);
      OptionalDouble left = second < 12 ? OptionalDouble.empty() : OptionalDouble.of(7200);
      lines.progress(
          "motor", 0, slow(second, left, second < 30 ? TimeLimit.NONE : new TimeLimit(60)));
    }
    assertThat(err.toString().lines())
        .containsExactly(
            "tl-rolling on motor: still preparing after 5 s; --time-limit sets a bound",
            "tl-rolling on motor: 3 episodes in 12 s, about 2 h left; --time-limit sets a bound",
            "tl-rolling on motor: 3 episodes in 22 s, about 2 h left; --time-limit sets a bound",
            "tl-rolling on motor: 3 episodes in 42 s, about 2 h left; the time limit ends it in 18"
                + " s");
  }

  private static String after(boolean interactive, long millis, double share) {
    StringWriter err = new StringWriter();
    AtomicLong clock = new AtomicLong();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            new PrintWriter(Writer.nullWriter()),
            new PrintWriter(err),
            interactive);
    try (ProgressBar bar = new ProgressBar(terminal, clock::get)) {
      clock.set(TimeUnit.MILLISECONDS.toNanos(millis));
      bar.progress("motor", share, slow(9, OptionalDouble.of(7200), TimeLimit.NONE));
    }
    return err.toString();
  }

  @Test
  void showsTheShareAndTheTimeLeftAndThenErasesItself() {
    assertThat(after(true, 9_900, 0.25))
        .contains("[##--", " 25%", "30 s left", "motor", "tl-rolling: 2 h left")
        .endsWith(ProgressBar.ERASE);
    assertThat(after(true, 60_000, 0.1)).contains("9 min left");
  }

  @Test
  void staysAwayFromPipesAndShortRuns() {
    assertThat(after(false, 10_000, 0.25)).isEmpty();
    assertThat(after(true, 50, 0.25)).isEmpty();
  }
}
