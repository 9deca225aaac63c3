package org.dualhedge.internal.input;

import java.io.Serializable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A comma between digits, as in {@code [0,5]}, in a list that also makes sense with decimal commas.
 *
 * @param table the CSV table that holds it; empty in the problem file itself
 * @param line its line there
 * @param text the two numbers and the comma
 * @param odds how likely it is to be a decimal comma
 */
record DoubtfulComma(String table, int line, String text, Odds odds) implements Serializable {
  /** How likely a comma is to be a decimal comma. */
  enum Odds {
    /** As in {@code [1,0]}: few would write the number one so. */
    UNLIKELY,
    /** As in {@code [0,5]}, or in {@code [1,0, 2]} with its two styles of comma. */
    EVEN,
    /** As in {@code [0,05]}: nobody would write the number five so. */
    CERTAIN
  }

  /** Whether there is a comma, and it may well be a decimal one. */
  static boolean isSuspect(@Nullable DoubtfulComma comma) {
    return comma != null && comma.odds != Odds.UNLIKELY;
  }

  /** Names the ambiguity and both ways out of it. */
  String advice() {
    String doubt =
        "%s on line %s%s reads as two numbers but may have a decimal comma; "
            .formatted(Excerpt.quoted(text), line, table.isEmpty() ? "" : " of " + table);
    if (!table.isEmpty()) {
      return doubt
          + "add 'decimal: comma' beside 'file' for one column, or 'decimal: point' for two";
    }
    String shown = Excerpt.shortened(text);
    return doubt
        + "write '%s' for one number, or '%s' for two"
            .formatted(shown.replace(',', '.'), shown.replace(",", ", "));
  }

  /** Watches the items of one list go by. */
  static final class Detector {
    private static final Pattern WHOLE_PART = Pattern.compile("[+" + NumberText.MINUS + "]?\\d++");
    private static final Pattern FRACTION = Pattern.compile("\\d++(?:[eEdD][+-]?\\d++)?\\s?%?");

    private String previous = "";
    private boolean previousIsFraction;
    private boolean spaced;
    private boolean ruledOut;
    private Odds odds = Odds.EVEN;
    private @Nullable String pair;

    /**
     * Takes the next item.
     *
     * @param tight whether a comma alone stands between it and the item before
     */
    void accept(String text, boolean tight) {
      if (ruledOut) {
        return;
      }
      boolean fraction =
          tight && WHOLE_PART.matcher(previous).matches() && FRACTION.matcher(text).matches();
      ruledOut = (fraction && previousIsFraction) || text.indexOf('.') >= 0;
      spaced |= !tight && !previous.isEmpty();
      if (fraction && odds != Odds.CERTAIN) {
        boolean leadingZero =
            text.length() > 1 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1));
        if (pair == null || leadingZero) {
          pair = previous + "," + text;
        }
        odds = leadingZero ? Odds.CERTAIN : text.equals("0") ? Odds.UNLIKELY : odds;
      }
      previous = text;
      previousIsFraction = fraction;
    }

    /** The list's doubtful comma, if it has one. */
    @Nullable DoubtfulComma result(String table, int line) {
      boolean certain = odds == Odds.CERTAIN;
      if (pair == null || (ruledOut && !certain && !spaced)) {
        return null;
      }
      return new DoubtfulComma(table, line, pair, spaced && !certain ? Odds.EVEN : odds);
    }
  }
}
