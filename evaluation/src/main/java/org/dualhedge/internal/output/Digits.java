package org.dualhedge.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.statistics.Share;
import org.dualhedge.internal.study.result.KnownCost;

/** Numbers for tables. */
public final class Digits {
  private Digits() {}

  /** Four decimals for everyday sizes, and about six significant digits otherwise. */
  public static String value(double value) {
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-3 || size >= 1e7)) {
      return scientific("%.4e", value);
    }
    return String.format(Locale.ROOT, size < 1e3 ? "%.4f" : "%.2f", value + 0.0);
  }

  /** As {@link #value(double)}; empty text for an absent figure. */
  public static String value(OptionalDouble value) {
    return value.isPresent() ? value(value.getAsDouble()) : "";
  }

  /** "mean ± half-width" of the 95% interval, both to the half-width's second significant digit. */
  public static String interval(SampleMean estimate) {
    double mean = estimate.mean();
    if (estimate.halfWidth().isEmpty()) {
      return value(mean);
    }
    double half = estimate.halfWidth().getAsDouble();
    double size = Math.max(Math.abs(mean), half);
    if (half == 0) {
      return (mean == 0 ? "0" : value(mean)) + " ± 0";
    }
    if (size < 1e-5 || size >= 1e7 || half < 1e-7) {
      return value(mean) + " ± " + scientific("%.1e", half);
    }
    String format = "%." + Math.max(0, 1 - (int) Math.floor(Math.log10(half))) + "f";
    return String.format(Locale.ROOT, format + " ± " + format, mean, half);
  }

  /** A share as a percentage with three significant digits, and at most seven decimals. */
  public static String percent(double share) {
    BigDecimal rounded = BigDecimal.valueOf(100 * share).round(new MathContext(3));
    return rounded.setScale(7, RoundingMode.HALF_EVEN).stripTrailingZeros().toPlainString() + "%";
  }

  /** A percentage, and the limits of its 95% interval in parentheses. */
  public static String rate(Share rate) {
    return "%s (%s to %s)"
        .formatted(percent(rate.mean()), percent(rate.low()), percent(rate.high()));
  }

  private static String scientific(String format, double value) {
    return String.format(Locale.ROOT, format, value).replaceFirst("e\\+?(-?)0?", "e$1");
  }

  /** A time in whole seconds, minutes or hours. */
  public static String duration(double seconds) {
    if (seconds < 90) {
      return (long) Math.ceil(Math.max(0, seconds)) + " s";
    }
    return seconds < 90 * 60
        ? Math.round(seconds / 60) + " min"
        : Math.round(seconds / 3600) + " h";
  }

  /** "1 episode", "2 episodes". */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The lower bound in words, with its interval where it is an estimate. */
  static Optional<String> knownCost(KnownCost known) {
    return known
        .sampled()
        .map(Digits::interval)
        .or(() -> known.exact().stream().mapToObj(Digits::value).findAny())
        .map(cost -> "known-scenario cost " + cost);
  }
}
