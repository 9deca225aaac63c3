package org.dualhedge.internal.input;

import java.io.IOException;
import java.io.Reader;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;

/** Counts what a file expands to, and stops it before the heap is full. */
final class Budget {
  /** What a node costs beside its numbers, in doubles. */
  static final int NODE = 12;

  /** More than a file within the size limit can spell out. */
  private static final long MOST_DOUBLES = 1L << 26;

  /** The tree, the matrices read from it, the problem's copies, and room to collect garbage. */
  private static final int COPIES = 4;

  private final long heap = Runtime.getRuntime().maxMemory();
  private long doubles;

  long spent() {
    return doubles;
  }

  void spend(String place, long more) {
    doubles += more;
    if (doubles > MOST_DOUBLES) {
      throw new InvalidInputException(
          place, "too large; expected at most " + MOST_DOUBLES + " values in all");
    }
    if (COPIES * doubles * Double.BYTES > heap) {
      throw new InvalidInputException(
          place,
          "more values than fit in the JVM's "
              + (heap >> 20)
              + " MB of memory; make the problem smaller, or raise -Xmx in JAVA_OPTS");
    }
  }

  /**
   * Counts the numbers outside YAML's comments, and refuses too many. That is far quicker than
   * parsing until the budget runs out.
   */
  static void requireRoomForYaml(Reader text) throws IOException {
    Budget budget = new Budget();
    char[] buffer = new char[1 << 14];
    boolean comment = false;
    char before = ' ';
    for (int count = text.read(buffer); count > 0; count = text.read(buffer)) {
      int numbers = 0;
      for (int i = 0; i < count; i++) {
        char c = buffer[i];
        comment = c == '#' || (comment && c != '\n' && c != '\r');
        boolean separator = c <= ' ' || c == ',' || c == ']';
        numbers += !comment && separator && before >= '0' && before <= '9' ? 1 : 0;
        before = c;
      }
      budget.spend("in all", numbers);
    }
  }

  /** Refuses a problem of so many numbers unless the heap has room to build it. */
  static void requireRoom(String key, double doubles) {
    Limits.requireMemory(key, COPIES * doubles);
  }
}
