package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.dualhedge.api.InvalidInputException;

/**
 * Chooses among the ways to read a table by the shape that its key needs, for one reading of one
 * file. Where several fit, the likeliest is taken and the doubt is noted.
 */
final class LabelDoubts {
  /** A table that fits its key in more than one way. */
  record Doubt(String key, String table, Node.Layout taken, Node.Layout other) {
    /** Whether the sheet itself marks what was dropped as labels. */
    boolean isSettledBySheet() {
      return taken.index();
    }

    /** Names the ambiguity and both ways out of it. */
    String advice() {
      String option = taken.index() == other.index() ? "header" : "index";
      return "the first %s of %s is read as %s; add '%s: true' if it holds labels, or '%s: false' if data"
          .formatted(
              partOf(option),
              table,
              taken.index() ? "labels" : "data, but may hold labels",
              option,
              option);
    }
  }

  private final Set<String> reversed;
  private final Map<String, Doubt> open = new LinkedHashMap<>();
  private final List<InvalidInputException> warnings = new ArrayList<>();

  /** At the given keys, the second way that fits is taken instead of the first. */
  LabelDoubts(Set<String> reversed) {
    this.reversed = reversed;
  }

  /** The numbers in the way that fits, or else in the likeliest way. */
  Node choose(String key, Node.Saved table, Predicate<Node> fits) {
    Node.Layout taken =
        table.layouts().size() == 1 ? table.layouts().get(0) : layout(key, table, fits);
    for (String warning : taken.warnings()) {
      warnings.add(new InvalidInputException(key, table.label() + ", " + warning));
    }
    return taken.numbers();
  }

  private Node.Layout layout(String key, Node.Saved table, Predicate<Node> fits) {
    Node.Layout likeliest = table.layouts().get(0);
    List<Node.Layout> fitting =
        table.layouts().stream().filter(layout -> fits.test(layout.numbers())).toList();
    if (fitting.isEmpty()) {
      return likeliest;
    }
    Node.Layout taken = fitting.get(fitting.size() > 1 && reversed.contains(key) ? 1 : 0);
    if (differ(taken, likeliest)) {
      String option = taken.header() ? "header" : "index";
      boolean labels = taken.header() || taken.index();
      warnings.add(
          new InvalidInputException(
              key,
              "the first %s of %s is read as %s, since only then the sizes fit; add '%s: %s' to confirm"
                  .formatted(
                      partOf(option), table.label(), labels ? "labels" : "data", option, labels)));
    } else if (fitting.size() > 1 && differ(taken, fitting.get(1))) {
      open.putIfAbsent(key, new Doubt(key, table.label(), taken, fitting.get(1)));
    }
    return taken;
  }

  /** The tables that fit their keys in a second way too. */
  List<Doubt> open() {
    return List.copyOf(open.values());
  }

  /**
   * A warning for each table that was not read in its likeliest way, and those of the ways taken.
   */
  List<InvalidInputException> warnings() {
    return List.copyOf(warnings);
  }

  private static boolean differ(Node.Layout one, Node.Layout other) {
    return one.index() != other.index() || one.header() != other.header();
  }

  private static String partOf(String option) {
    return option.equals("index") ? "column" : "row";
  }
}
