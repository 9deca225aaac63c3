package org.dualhedge.internal.input;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Warnings about cells that are skipped as labels, although they may be numbers or times. */
final class SkippedCells {
  /** One number in a currency, a unit or brackets, but not R's {@code [1,]} or {@code [,1]}. */
  private static final Pattern DRESSED_NUMBER =
      Pattern.compile(
          "(?!\\[(?:\\d++,|,\\d++)])(?:[^\\p{L}\\d]*+|\\p{L}{1,3}[^\\p{L}\\d=]*+(?=\\d++[.,]\\d))"
              + "\\d[\\d.,'’\\h]*+(?:[eE][+-]?\\d++)?(?:[^\\d\\h]\\S*+)?");

  private static final Pattern DATE = Pattern.compile("\\d++[-:/]\\d++.*+");
  private static final Pattern AROUND_A_COUNT =
      Pattern.compile("^[\\p{L}\\h_\\[]++|(?:[.,]0++|,])$");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  private SkippedCells() {}

  /** Whether the labels number their rows or columns, as 0, 1, 2 and x1, x2, x3 do. */
  static boolean areCounts(List<String> labels) {
    return CsvLabels.isNumbering(
        labels.stream().map(label -> AROUND_A_COUNT.matcher(label).replaceAll("")).toList());
  }

  /** About a first column, which starts on the line. */
  static Optional<String> ofIndex(int line, List<String> labels, TableOptions options) {
    if (Boolean.TRUE.equals(options.index()) || areCounts(labels)) {
      return Optional.empty();
    }
    if (options.profile() && labels.stream().allMatch(label -> DIGIT.matcher(label).find())) {
      return Optional.of(
          mayBeTimes(line, labels, "is skipped", "'index: true' if it holds mere labels"));
    }
    return of(line, labels, "as labels of rows")
        .map(warning -> warning + ", or add 'index: true' if they are labels");
  }

  /** About cells from the line on that are skipped in some role, such as "as headings". */
  static Optional<String> of(int line, List<String> cells, String role) {
    List<String> numeric = cells.stream().filter(SkippedCells::looksNumeric).toList();
    return areCounts(numeric)
        ? Optional.empty()
        : Optional.of(
            "line %s: cells that look like numbers (%s) are skipped %s; write any data as plain numbers"
                .formatted(line, shown(numeric), role));
  }

  /** Says what becomes of a profile's first column, and which option ends the doubt. */
  static String mayBeTimes(int line, List<String> cells, String fate, String option) {
    return ("line %s: the first column (%s) may be times, but it %s and the rows are t = 0, 1, 2"
            + " and so on; write {from: {0: ..., 7: ...}} for values that hold from given times, or"
            + " add %s")
        .formatted(line, shown(cells), fate, option);
  }

  /** About words under a profile's heading, which may be units or stand for a missing value. */
  static String mayBeAStep(CsvCells.Line line) {
    return ("line %s: a row of words (%s) is skipped as a second heading; if it is a step, fill it"
            + " in, since every later value would come a step early; if not, start it with #")
        .formatted(line.number(), shown(line.cells()));
  }

  private static boolean looksNumeric(String cell) {
    return CsvNumbers.isNumber(cell)
        || (DRESSED_NUMBER.matcher(cell).matches() && !DATE.matcher(cell).matches());
  }

  private static String shown(List<String> cells) {
    return String.join(", ", cells.stream().limit(3).map(Excerpt::quoted).toList())
        + (cells.size() > 3 ? ", ..." : "");
  }
}
