package org.dualhedge.internal.input;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Names;

/** Splits {@code {steps: [...]}} and {@code {from: {...}}} into their entries. */
final class ScheduleForms {
  static final String STEPS = "steps";
  static final String FROM = "from";

  /** The most entries of a schedule, which may be longer than any horizon. */
  static final int LONGEST = 1_000_000;

  private static final Pattern ENTRY = Pattern.compile("\\.(?:steps\\[|from\\.).*+");

  /**
   * The value from one time on.
   *
   * @param step what follows the schedule's key in its path, such as {@code .from.7}
   */
  record Entry(String step, Node value) {}

  private ScheduleForms() {}

  /** The path of a schedule from that of its entry; any other path stays as it is. */
  static String withoutEntry(String path) {
    return ENTRY.matcher(path).replaceFirst("");
  }

  /** Whether the value is meant as a schedule. */
  static boolean isSchedule(Node node) {
    return node instanceof Node.Mapping mapping
        && (mapping.written(STEPS) != null || mapping.written(FROM) != null);
  }

  /**
   * The entries by their times, of which the first is zero.
   *
   * @param fits whether a value can be the first entry, which tells a table's labels from its data
   */
  static SortedMap<Integer, Entry> entries(
      String key, Node.Mapping schedule, LabelDoubts labels, Predicate<Node> fits) {
    List<String> forms = List.of(STEPS, FROM);
    for (Node.Entry entry : schedule.entries().values()) {
      if (Names.find(entry.key(), forms).isEmpty()) {
        throw new InvalidInputException(
            key + "." + Excerpt.shortened(entry.key()), Names.unknown("key", entry.key(), forms));
      }
    }
    if (schedule.entries().size() > 1) {
      throw new InvalidInputException(key, "expected either steps or from, found both");
    }
    Node value = schedule.entries().values().iterator().next().value();
    if (schedule.written(FROM) != null) {
      return from(key + "." + FROM, value);
    }
    String path = key + "." + STEPS;
    Node written = MatrixText.inline(path, value, true);
    return steps(
        path, written instanceof Node.Saved table ? rows(path, table, labels, fits) : written);
  }

  private static SortedMap<Integer, Entry> steps(String key, Node written) {
    if (written instanceof Node.Row row
        && row.comma() != null
        && row.comma().odds() == DoubtfulComma.Odds.CERTAIN) {
      throw new InvalidInputException(key, row.comma().advice());
    }
    List<Node> values = valuesOf(written);
    if (values.isEmpty()) {
      throw new InvalidInputException(
          key,
          "expected a list with the value at each time from 0 on, or {file: profile.csv}, found "
              + written.describe());
    }
    SortedMap<Integer, Entry> entries = new TreeMap<>();
    for (int t = 0; t < values.size(); t++) {
      entries.put(t, new Entry("." + STEPS + "[" + (t + 1) + "]", unwrapped(values.get(t))));
    }
    return entries;
  }

  /** A lone number counts as a list of one, which is how MATLAB's jsonencode writes it. */
  private static List<Node> valuesOf(Node list) {
    if (list instanceof Node.Row row) {
      return row.items();
    }
    if (list instanceof Node.Scalar scalar && !scalar.text().isBlank()) {
      return List.of(scalar);
    }
    return list instanceof Node.Sequence sequence ? sequence.items() : List.of();
  }

  /** A row of one number is that number, so that a column means the same as a flat list. */
  private static Node unwrapped(Node value) {
    return value instanceof Node.Row row && row.values().length == 1 ? row.items().get(0) : value;
  }

  /** The table in the way that fits. Commas are decimal ones only if nothing else does. */
  private static Node rows(String key, Node.Saved table, LabelDoubts labels, Predicate<Node> fits) {
    Predicate<Node> startFits = rows -> fits.test(unwrapped(firstOf(rows)));
    Node chosen = labels.choose(key, table, startFits);
    if (chosen instanceof Node.TwoWayCsv csv) {
      boolean oneColumn = !startFits.test(csv.twoColumns()) && startFits.test(csv.oneColumn());
      return oneColumn ? csv.oneColumn() : csv.twoColumns();
    }
    return chosen;
  }

  private static Node firstOf(Node rows) {
    Node list = rows instanceof Node.TwoWayCsv csv ? csv.twoColumns() : rows;
    return valuesOf(list).get(0);
  }

  private static SortedMap<Integer, Entry> from(String key, Node written) {
    if (!(written instanceof Node.Mapping times) || times.entries().isEmpty()) {
      throw new InvalidInputException(
          key, "expected times with their values, as in {0: 1, 7: 2}, found " + written.describe());
    }
    SortedMap<Integer, Entry> entries = new TreeMap<>();
    for (Node.Entry entry : times.entries().values()) {
      String typed = Excerpt.shortened(entry.key());
      double time = NumberText.valueOf(entry.key());
      if (!(time >= 0 && time <= Integer.MAX_VALUE && time == Math.rint(time))) {
        throw new InvalidInputException(
            key + "." + typed,
            "expected a time in whole steps from 0 to %s, found %s"
                .formatted(Integer.MAX_VALUE, Excerpt.quoted(entry.key())));
      }
      if (entries.put((int) time, new Entry("." + FROM + "." + typed, entry.value())) != null) {
        throw new InvalidInputException(
            key + "." + typed, "the time " + (int) time + " is given twice; expected it once");
      }
    }
    if (entries.firstKey() != 0) {
      throw new InvalidInputException(
          key, "expected a value at time 0, found the first at " + entries.firstKey());
    }
    return entries;
  }
}
