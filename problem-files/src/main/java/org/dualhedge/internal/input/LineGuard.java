package org.dualhedge.internal.input;

import java.io.IOException;
import java.io.Reader;
import java.util.Locale;

/**
 * Stands between a file and its parser. It refuses control characters, stops a parser that reads on
 * and on without reaching the end of a value or a line, and makes no-break spaces plain ones.
 */
final class LineGuard extends Reader {
  /** Room for the largest matrix on one line, at full precision. */
  private static final int LONGEST_MB = 7;

  private final Reader text;
  private int line = 1;
  private int run;

  LineGuard(Reader text) {
    this.text = text;
  }

  /** Tells the guard that the parser is making progress. */
  void valueEnded() {
    run = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = text.read(buffer, offset, length);
    for (int i = offset; i < offset + count; i++) {
      char c = buffer[i];
      buffer[i] = c == '\u00a0' ? ' ' : c;
      line += c == '\n' ? 1 : 0;
      run = c == '\n' || c == '\r' ? 0 : run + 1;
      if (c < ' ' && c != '\n' && c != '\r' && c != '\t') {
        throw Excerpt.atLine(
            line,
            String.format(
                Locale.ROOT, "expected text, found the control character U+%04X", (int) c));
      }
    }
    if (run > LONGEST_MB << 20) {
      throw Excerpt.atLine(
          line, "too long; expected a value or comment of at most " + LONGEST_MB + " MB");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
