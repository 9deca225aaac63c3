package org.dualhedge.internal.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;

/**
 * A line of a saved or printed matrix.
 *
 * @param number its place in the text, counted from one
 */
record TextLine(int number, String text) {
  private static final int ROWS_OF_A_SHEET = 1 << 20;
  private static final Pattern COMMENT =
      Pattern.compile("[#%](?![\\p{Lu}/0¡¿]++[!?]|N/\\p{Lu}|NV\\b|#++$).*+");
  private static final Pattern SPACES = Pattern.compile("\\h++");

  /** Labels or titles may have a few words for each number. */
  private static final int MOST_WORDS = 4 * Limits.DIMENSION;

  /** The lines that are not blank. */
  static List<TextLine> readAll(Reader source) {
    List<TextLine> lines = new ArrayList<>();
    try (BufferedReader text = new BufferedReader(new LineGuard(source))) {
      int number = 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        if (number > ROWS_OF_A_SHEET) {
          throw Excerpt.atLine(number, "too long; expected at most " + ROWS_OF_A_SHEET + " lines");
        }
        if (!line.isBlank()) {
          lines.add(new TextLine(number, line));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }

  static String join(List<TextLine> lines) {
    return lines.stream().map(TextLine::text).collect(Collectors.joining("\n"));
  }

  boolean isComment() {
    return COMMENT.matcher(text).matches();
  }

  /** Whether the pattern matches all but the spaces at the ends. */
  boolean matches(Pattern pattern) {
    return pattern.matcher(text.strip()).matches();
  }

  /** What lies between spaces. Of a line that is far too long, the last word is all the rest. */
  List<String> words() {
    return List.of(SPACES.split(text.strip(), MOST_WORDS));
  }

  /** Whether the first word is a number, or a row of them. */
  boolean startsWithNumber() {
    return !Double.isNaN(NumberText.printedValueOf(text.strip().split("[\\h,;|]", 2)[0]));
  }

  /** The words as numbers. */
  double[] numbers() {
    return words().stream().mapToDouble(this::valueOf).toArray();
  }

  /** The value of one of this line's words. */
  double valueOf(String word) {
    double value = NumberText.printedValueOf(word);
    if (Double.isNaN(value)) {
      throw refusal(NumberText.expected(new Node.Scalar(number, word)));
    }
    return value;
  }

  /** How refusals name this line. */
  String place() {
    return "line " + number;
  }

  InvalidInputException refusal(String detail) {
    return Excerpt.atLine(number, detail);
  }
}
