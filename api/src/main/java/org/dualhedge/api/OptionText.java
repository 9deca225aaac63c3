package org.dualhedge.api;

import java.util.ArrayList;
import java.util.List;

/** Splits {@code key=value,key=value}, where a value in brackets or quotes may hold commas. */
final class OptionText {
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";

  private OptionText() {}

  /** The pairs, each as it was typed. */
  static List<String> pairs(String text) {
    List<String> pairs = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int end = nextComma(text, start);
      int equals = text.indexOf('=', start);
      if (equals >= 0 && equals < end) {
        end = nextComma(text, enclosureEnd(text, equals + 1));
      }
      pairs.add(text.substring(start, end));
      start = end + 1;
    }
    return pairs;
  }

  /** A value without the quotes that protect its commas. Brackets are part of a value. */
  static String unquoted(String value) {
    boolean quoted =
        value.contains(",")
            && isQuote(value.charAt(0))
            && enclosureEnd(value, 0) == value.length() - 1;
    return quoted ? value.substring(1, value.length() - 1) : value;
  }

  /** The text without any one pair of brackets or quotes around the whole of it. */
  static String bare(String value) {
    boolean enclosed = value.length() > 1 && enclosureEnd(value, 0) == value.length() - 1;
    return enclosed ? value.substring(1, value.length() - 1).strip() : value;
  }

  private static int nextComma(String text, int from) {
    int comma = text.indexOf(',', from);
    return comma < 0 ? text.length() : comma;
  }

  /** Where the bracket or quote that opens a value is closed; else where the value starts. */
  private static int enclosureEnd(String text, int from) {
    int start = text.length() - text.substring(from).stripLeading().length();
    if (start < text.length() && isQuote(text.charAt(start))) {
      return Math.max(from, text.indexOf(text.charAt(start), start + 1));
    }
    int depth = 0;
    for (int at = start; at < text.length(); at++) {
      depth += OPENING.indexOf(text.charAt(at)) >= 0 ? 1 : 0;
      depth -= CLOSING.indexOf(text.charAt(at)) >= 0 ? 1 : 0;
      if (depth <= 0) {
        return at;
      }
    }
    return from;
  }

  private static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }
}
