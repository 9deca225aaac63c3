package org.dualhedge.internal.cli;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.output.Text;
import org.dualhedge.internal.study.run.Observer;

/** A bar on a terminal, with the time left for the study and for its slowest policy at work. */
final class ProgressBar implements Observer, AutoCloseable {
  private static final int LINE = 78;

  /** Returns the cursor to the start of an empty line. */
  static final String ERASE = "\r" + " ".repeat(LINE) + "\r";

  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final int WIDTH = 10;
  private static final int LONGEST_NAME = 16;

  /** The pace is that of the latest redraws, so that replaying a journal soon stops counting. */
  private static final int REMEMBERED = 60;

  private record Sample(long nanos, double share) {}

  private final Terminal terminal;
  private final LongSupplier clock;
  private final Deque<Sample> samples = new ArrayDeque<>();

  ProgressBar(Terminal terminal, LongSupplier clock) {
    this.terminal = terminal;
    this.clock = clock;
    samples.add(new Sample(clock.getAsLong(), 0));
  }

  @Override
  public void progress(String title, double share, Optional<Activity> slowest) {
    if (!terminal.interactive() || clock.getAsLong() - samples.getLast().nanos < REDRAW_NANOS) {
      return;
    }
    samples.add(new Sample(clock.getAsLong(), share));
    if (samples.size() > REMEMBERED) {
      samples.remove();
    }
    int filled = (int) (share * WIDTH);
    String line =
        String.format(
            Locale.ROOT,
            "[%s%s] %3d%%  %-11s  %s  %s",
            "#".repeat(filled),
            "-".repeat(WIDTH - filled),
            (int) (100 * share),
            timeLeft(samples.getFirst(), samples.getLast()),
            name(title),
            slowest.map(ProgressBar::describe).orElse(""));
    draw("\r" + Strings.padEnd(Ascii.truncate(line, LINE, ""), LINE, ' '));
  }

  private static String name(String text) {
    return Ascii.truncate(Text.line(text), LONGEST_NAME, "…");
  }

  private static String describe(Activity policy) {
    String name = name(policy.policy()) + ": ";
    if (policy.secondsLeft().isEmpty()) {
      return name + "preparing";
    }
    double allowed = policy.limit().seconds() - policy.seconds();
    double needed = policy.secondsLeft().getAsDouble();
    String bound = policy.atLeast() && needed < allowed ? "> " : "";
    return name + bound + Digits.duration(Math.min(allowed, needed)) + " left";
  }

  private static String timeLeft(Sample first, Sample last) {
    if (last.share <= first.share) {
      return "";
    }
    double elapsed = (double) (last.nanos - first.nanos) * 1e-9;
    return Digits.duration(elapsed * (1 - last.share) / (last.share - first.share)) + " left";
  }

  private void draw(String text) {
    terminal.err().print(text);
    terminal.err().flush();
  }

  @Override
  public void close() {
    if (samples.size() > 1) {
      draw(ERASE);
    }
  }
}
