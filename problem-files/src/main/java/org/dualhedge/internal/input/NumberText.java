package org.dualhedge.internal.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.internal.Numbers;

/** Reads one number of a file. */
final class NumberText {
  /** What word processors and typesetters put for a minus, for use in a character class. */
  static final String MINUS = "\\-−\\u2010-\\u2015\\ufe63\\uff0d";

  /** Why a print with an ellipsis is refused. */
  static final String SHORTENED =
      "expected every entry, found a print that leaves some out with '...'; save the matrix to a"
          + " file, or print it in full";

  private static final Pattern DASH = Pattern.compile("[" + MINUS + "]");

  /** Fortran's exponents of double and quadruple precision, and Julia's of single. */
  private static final Pattern EXPONENT_LETTER =
      Pattern.compile("(?<=[\\d.])[dDqQf](?=[+-]?\\d++$)");

  /** Fortran leaves out the letter to make room for an exponent of three digits. */
  private static final Pattern BARE_EXPONENT =
      Pattern.compile("([+-]?\\d?\\.\\d++)([+-][1-3]\\d\\d)");

  private static final Pattern ELLIPSIS = Pattern.compile("\\.{2,3},?|[…⋮⋱⋯]");
  private static final int LONGEST_NUMBER = 1000;
  private static final int LONGEST_EXACT_INTEGER = 15;
  private static final Pattern WITH_COMMA = Pattern.compile("[+" + MINUS + "]?[\\d.]++,\\d.*+");

  private NumberText() {}

  /** The value of a number, with any dash for its minus and any letter for its exponent, or NaN. */
  static double valueOf(String text) {
    double value = plainValueOf(text);
    if (!Double.isNaN(value) || text.length() > LONGEST_NUMBER) {
      return value;
    }
    String signed = DASH.matcher(text.strip()).replaceAll("-");
    String plain = EXPONENT_LETTER.matcher(signed).replaceFirst("e");
    return plain.equals(text) ? Double.NaN : plainValueOf(plain);
  }

  /** As {@link #valueOf}, for a cell of a table, in which 1.0-100 can be no subtraction. */
  static double cellValueOf(String text) {
    double value = valueOf(text);
    if (!Double.isNaN(value)) {
      return value;
    }
    Matcher bare = BARE_EXPONENT.matcher(text);
    return bare.matches() ? plainValueOf(bare.group(1) + "e" + bare.group(2)) : Double.NaN;
  }

  /** As {@link #valueOf}, for an entry of a matrix, which may be a truth value. */
  static double wordValueOf(String word) {
    return switch (word) {
      case "true", "True", "TRUE" -> 1;
      case "false", "False", "FALSE" -> 0;
      default -> valueOf(word);
    };
  }

  /** As {@link #wordValueOf}, for a print, in which Julia puts a dot for zero. */
  static double printedValueOf(String word) {
    double value = word.equals("⋅") ? 0 : wordValueOf(word.replace("//", "/"));
    return Double.isNaN(value) ? cellValueOf(word) : value;
  }

  /** Whether the word stands for entries that a print leaves out. */
  static boolean isEllipsis(String word) {
    return ELLIPSIS.matcher(word).matches();
  }

  /** The value that {@link Numbers#parse} gives, or NaN; the plain forms skip its pattern. */
  static double plainValueOf(String text) {
    int length = text.length();
    if (length == 0 || length > LONGEST_NUMBER) {
      return Double.NaN;
    }
    int start = text.charAt(0) == '-' ? 1 : 0;
    int digits = 0;
    int points = 0;
    for (int i = start; i < length; i++) {
      char c = text.charAt(i);
      digits += c >= '0' && c <= '9' ? 1 : 0;
      points += c == '.' ? 1 : 0;
    }
    if (digits == 0 || points > 1 || start + digits + points < length) {
      return Numbers.parse(text.replace('\u00a0', ' ').replace('\u202f', ' ')).orElse(Double.NaN);
    }
    if (points == 0 && digits <= LONGEST_EXACT_INTEGER) {
      return (double) Long.parseLong(text);
    }
    double value = Double.parseDouble(text);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Says that a value is no number, and why if a comma or an ellipsis is the cause. */
  static String expected(Node found) {
    if (found instanceof Node.Scalar scalar && isEllipsis(scalar.text())) {
      return SHORTENED;
    }
    if (found instanceof Node.Scalar scalar && WITH_COMMA.matcher(scalar.text()).matches()) {
      return "expected a number with a decimal point and no comma, such as 0.5, found "
          + found.describe();
    }
    return "expected a finite number such as 0.5, 1e-3, 1/3 or 25%, found " + found.describe();
  }
}
