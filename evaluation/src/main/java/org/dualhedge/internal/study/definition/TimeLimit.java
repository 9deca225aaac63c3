package org.dualhedge.internal.study.definition;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.simulation.Threads;

/**
 * The wall time that a policy may have on one problem.
 *
 * @param seconds above zero
 */
public record TimeLimit(double seconds) {
  /** No limit. */
  public static final TimeLimit NONE = new TimeLimit(Double.POSITIVE_INFINITY);

  private static final Pattern FORM = Pattern.compile("([\\d.]+) *([a-z]+)");
  private static final Map<String, Double> UNITS =
      Map.of("ms", 1e-3, "s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0, "d", 86_400.0);

  /** Reads a number and its unit, such as {@code 30s}, {@code 10m} or {@code 1.5h}. */
  public static TimeLimit parse(String key, String text) {
    Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    double seconds =
        parts.matches()
            ? Numbers.parse(parts.group(1)).orElse(0.0) * UNITS.getOrDefault(parts.group(2), 0.0)
            : 0;
    if (seconds <= 0) {
      throw new InvalidInputException(
          key,
          "expected a time above 0 with its unit, such as 30s, 10m or 2h, found '" + text + "'");
    }
    return new TimeLimit(seconds);
  }

  /** The limit of a duration, which must be above zero. */
  public static TimeLimit of(String key, Duration duration) {
    if (duration.isNegative() || duration.isZero()) {
      throw new InvalidInputException(key, "expected a time above 0, found " + duration);
    }
    return new TimeLimit((double) duration.toSeconds() + duration.toNanosPart() / 1e9);
  }

  /**
   * Does some work on the given number of threads, and gives up on it at this limit.
   *
   * @param task what the work is, in the words of {@link #givenUpBefore}
   * @throws TimeoutException with those words
   */
  public <T> T run(String task, int threads, Function<Workers, T> work) throws TimeoutException {
    try (Threads workers = new Threads(threads)) {
      Future<T> result = workers.submit(() -> work.apply(workers));
      try {
        return Objects.requireNonNull(
            Uninterruptibles.getUninterruptibly(
                result, (long) (seconds * 1e9), TimeUnit.NANOSECONDS));
      } catch (TimeoutException e) {
        workers.abandon();
        throw new TimeoutException(givenUpBefore(task));
      } catch (ExecutionException e) {
        Throwable thrown = Objects.requireNonNullElse(e.getCause(), e);
        Throwables.throwIfUnchecked(thrown);
        throw new IllegalStateException(thrown);
      }
    }
  }

  /** Says that a policy was given up before it had done something, such as "finish an episode". */
  public String givenUpBefore(String task) {
    return "given up, since it did not %s within the time limit of %s s"
        .formatted(task, Numbers.exact(seconds));
  }
}
