package org.dualhedge.internal.input;

import org.dualhedge.api.InvalidInputException;

/** Pieces of messages. */
final class Excerpt {
  private static final int LONGEST = 60;

  private Excerpt() {}

  /** The start of a user's text, in quotes. */
  static String quoted(String text) {
    return "'" + shortened(text) + "'";
  }

  /** The start of a user's text. */
  static String shortened(String text) {
    return printable(text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text);
  }

  /** The text without the characters that would steer a terminal. */
  static String printable(String text) {
    return text.replaceAll("\\R|\\t", " ").replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  /** A count with its noun: "1 row", "2 rows". */
  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A refusal of text that has no key yet. */
  static InvalidInputException atLine(int line, String detail) {
    return new InvalidInputException("line " + line, detail);
  }
}
