package org.dualhedge.internal.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.output.Text;
import org.dualhedge.internal.study.run.Observer;

/** Names a slow policy and its time left where no terminal shows a bar, in ever rarer lines. */
final class ProgressLines implements Observer {
  private static final double LONGEST_PAUSE_SECONDS = 600;

  private final PrintWriter err;
  private final LongSupplier clock;
  private final double quietSeconds;
  private List<Object> lastSubject = List.of();
  private long lastNanos;
  private double pauseSeconds;

  /** Nothing is said of a policy until it has run for {@code quietSeconds}. */
  ProgressLines(PrintWriter err, LongSupplier clock, double quietSeconds) {
    this.err = err;
    this.clock = clock;
    this.quietSeconds = quietSeconds;
    lastNanos = clock.getAsLong();
  }

  @Override
  public void progress(String title, double share, Optional<Activity> slowest) {
    slowest.filter(policy -> policy.seconds() >= quietSeconds).ifPresent(slow -> tell(title, slow));
  }

  private void tell(String title, Activity slow) {
    List<Object> subject = List.of(title, slow.policy(), slow.atLeast());
    boolean news = !subject.equals(lastSubject);
    if ((double) (clock.getAsLong() - lastNanos) * 1e-9 < (news ? quietSeconds : pauseSeconds)) {
      return;
    }
    lastSubject = subject;
    lastNanos = clock.getAsLong();
    pauseSeconds = Math.min(LONGEST_PAUSE_SECONDS, 2 * (news ? quietSeconds : pauseSeconds));
    err.println(Text.line(slow.policy() + " on " + title + ": " + describe(slow)));
    err.flush();
  }

  private static String describe(Activity slow) {
    String spent = Digits.duration(slow.seconds());
    String done =
        slow.secondsLeft().isEmpty()
            ? "still preparing after " + spent
            : Digits.counted(slow.episodes(), "episode") + " in " + spent;
    double allowed = slow.limit().seconds() - slow.seconds();
    double needed = slow.secondsLeft().orElse(Double.POSITIVE_INFINITY);
    String left =
        Double.isFinite(needed)
            ? (slow.atLeast() ? ", at least " : ", about ") + Digits.duration(needed) + " left"
            : "";
    if (allowed < needed) {
      return done + left + "; the time limit ends it in " + Digits.duration(allowed);
    }
    boolean mayBeLong = Double.isInfinite(allowed) && needed > LONGEST_PAUSE_SECONDS;
    return done + left + (mayBeLong ? "; --time-limit sets a bound" : "");
  }
}
