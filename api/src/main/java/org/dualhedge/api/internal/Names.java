package org.dualhedge.api.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Matches names as users type them: case, hyphens and underscores do not matter. */
public final class Names {
  private static final int LONGEST_COMPARED = 60;
  private static final int SHORTEST_PART = 3;

  private Names() {}

  /** The form in which equal names are equal strings. */
  public static String normalise(String name) {
    return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }

  /** The known name that the typed one stands for. */
  public static Optional<String> find(String typed, Collection<String> known) {
    String wanted = normalise(typed);
    return known.stream().filter(name -> normalise(name).equals(wanted)).findFirst();
  }

  /** Says that a name is unknown, and gives all valid ones and any that is close. */
  public static String unknown(String what, String typed, Collection<String> known) {
    String shown =
        typed.length() > LONGEST_COMPARED ? typed.substring(0, LONGEST_COMPARED) + "..." : typed;
    String wanted = normalise(shown);
    String suggestion =
        known.stream()
            .filter(name -> resembles(wanted, normalise(name)))
            .min(Comparator.comparingInt(name -> distance(wanted, normalise(name))))
            .map(name -> "did you mean '" + name + "'? Valid: ")
            .orElse("expected one of: ");
    String advice = known.isEmpty() ? "there are none" : suggestion + String.join(", ", known);
    return "unknown " + what + " '" + shown + "'; " + advice;
  }

  /** Whether one is a slip of the other, in a third of its letters at most, or a part of it. */
  private static boolean resembles(String a, String b) {
    boolean part =
        Math.min(a.length(), b.length()) >= SHORTEST_PART && (a.contains(b) || b.contains(a));
    return part || distance(a, b) <= Math.max(a.length(), b.length()) / 3;
  }

  /**
   * The fewest letters to insert, delete, replace or swap with a neighbour. It is written out
   * because this module takes no such dependency.
   */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    Arrays.setAll(edits[0], j -> j);
    for (int i = 1; i <= a.length(); i++) {
      edits[i][0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
