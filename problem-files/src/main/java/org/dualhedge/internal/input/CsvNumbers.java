package org.dualhedge.internal.input;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.InvalidInputException;

/** The numbers of one CSV table, all of which use the same decimal mark. */
final class CsvNumbers {
  /** What separates a number's whole part from its fraction. */
  enum Decimal {
    POINT,
    COMMA,
    UNKNOWN
  }

  private static final String SIGN = "[+" + NumberText.MINUS + "]?";
  private static final Pattern EITHER_WAY = Pattern.compile(SIGN + "[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(SIGN + "[1-9]\\d{0,2}([.,'’\\h])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d*+)?");

  private CsvNumbers() {}

  /** Whether the cell is a number with either mark. */
  static boolean isNumber(String cell) {
    return !Double.isNaN(valueOf(cell, Decimal.POINT))
        || !Double.isNaN(valueOf(cell, Decimal.COMMA));
  }

  /** The cell's value, or NaN. Thousands may be grouped by anything but the decimal mark. */
  static double valueOf(String cell, Decimal mark) {
    char decimal = mark == Decimal.COMMA ? ',' : '.';
    double value = plainValueOf(cell, decimal);
    if (!Double.isNaN(value)) {
      return value;
    }
    Matcher grouped = GROUPED.matcher(cell);
    return grouped.matches() && grouped.group(1).charAt(0) != decimal
        ? plainValueOf(cell.replace(grouped.group(1), ""), decimal)
        : Double.NaN;
  }

  /** What a cell that has no value should have held. */
  static String expected(String cell, Decimal mark) {
    return isNumber(cell)
        ? "a decimal " + mark.name().toLowerCase(Locale.ROOT) + " as in the rest of the table"
        : "a finite number";
  }

  private static double plainValueOf(String cell, char decimal) {
    if (decimal == '.') {
      return NumberText.cellValueOf(cell);
    }
    return cell.indexOf('.') >= 0 ? Double.NaN : NumberText.cellValueOf(cell.replace(',', '.'));
  }

  /**
   * The mark of the first cell that is a number in one way only.
   *
   * @param remedy what a refusal advises
   * @throws InvalidInputException if there is none, and a cell such as 1,234 could be either
   */
  static Decimal markOf(List<CsvCells.Line> lines, char delimiter, String remedy) {
    InvalidInputException ambiguity = null;
    Decimal usual = delimiter == ';' ? Decimal.COMMA : Decimal.POINT;
    Decimal fallback = Decimal.POINT;
    for (CsvCells.Line line : lines) {
      for (String cell : line.cells()) {
        boolean point = !Double.isNaN(valueOf(cell, Decimal.POINT));
        if (point == Double.isNaN(valueOf(cell, Decimal.COMMA))) {
          return point ? Decimal.POINT : Decimal.COMMA;
        }
        if (ambiguity == null && EITHER_WAY.matcher(cell).matches()) {
          fallback = cell.contains(",") ? Decimal.COMMA : Decimal.POINT;
          ambiguity = fallback == usual ? null : ambiguous(line.number(), cell, remedy);
        }
      }
    }
    if (ambiguity != null) {
      throw ambiguity;
    }
    return fallback;
  }

  private static InvalidInputException ambiguous(int line, String cell, String remedy) {
    return Excerpt.atLine(
        line,
        Excerpt.quoted(cell)
            + " is ambiguous, as its mark may be decimal or group thousands; "
            + remedy);
  }
}
