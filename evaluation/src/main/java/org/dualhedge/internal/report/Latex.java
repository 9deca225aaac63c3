package org.dualhedge.internal.report;

import java.util.Locale;
import java.util.OptionalDouble;
import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.statistics.SampleMean;

/** Numbers as LaTeX reads them, without any package. */
final class Latex {
  private Latex() {}

  static String value(double value) {
    return math(Digits.value(value));
  }

  /** A mean and its 95% interval. */
  static String interval(SampleMean estimate) {
    return math(Digits.interval(estimate));
  }

  /** The first half of the {@link #interval}, which has as many digits as are known. */
  static String mean(SampleMean estimate) {
    return math(Digits.interval(estimate).replaceFirst(" ±.*", ""));
  }

  /** The second half; empty after one episode. */
  static String halfWidth(SampleMean estimate) {
    return math(Digits.interval(estimate).replaceFirst("[^±]*", ""));
  }

  /** Three significant digits; empty for a figure that is absent or has overflowed. */
  static String rough(OptionalDouble figure) {
    double value = figure.orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      return "";
    }
    boolean isWhole = value == 0 || (Math.abs(value) >= 100 && Math.abs(value) < 1e7);
    String digits = String.format(Locale.ROOT, isWhole ? "%.0f" : "%.3g", value);
    return math(digits);
  }

  private static String math(String digits) {
    String formula =
        digits.replace("±", "\\pm").replaceAll("e\\+?(-?)0*(\\d+)", "{\\\\cdot}10^{$1$2}");
    return digits.isEmpty() ? "" : "$" + formula + "$";
  }
}
