package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Names;

/**
 * The line of a log that names its columns. Since the names are known, it is found below any
 * titles, and it shows what separates the cells.
 *
 * @param columns the place of each wanted name among the cells, or −1
 */
record LogHeading(TextLine line, char delimiter, List<String> cells, List<Integer> columns) {
  private static final int MOST_TITLES = 200;
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');
  private static final Pattern UNIT = Pattern.compile("\\h*+(?:\\([^(]*\\)|\\[[^\\[]*])$");

  /** From the strictest way to compare two names to the most lenient. */
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(name -> name, LogHeading::loose, name -> loose(UNIT.matcher(name).replaceFirst("")));

  /**
   * Finds it among the first lines.
   *
   * @param required how many of the names must be there, counted from the first
   */
  static LogHeading find(List<TextLine> start, List<String> names, int required) {
    List<LogHeading> candidates = new ArrayList<>();
    for (char delimiter : DELIMITERS) {
      for (TextLine line : start.subList(0, Math.min(start.size(), MOST_TITLES))) {
        // NumPy writes its heading as a comment.
        String text = line.isComment() ? line.text().substring(1).strip() : line.text();
        try {
          List<String> cells = CsvCells.allCells(line.number(), text, delimiter);
          candidates.add(new LogHeading(line, delimiter, cells, match(names, cells)));
        } catch (InvalidInputException e) {
          // A title need not pair its quotes, and another delimiter may.
        }
      }
    }
    LogHeading best =
        candidates.stream()
            .max(
                Comparator.comparingLong(LogHeading::found)
                    .thenComparing(one -> one.cells.size() > 1 && one.delimiter != ' ')
                    .thenComparing(one -> !one.line.isComment()))
            .orElseThrow(() -> Excerpt.atLine(1, "expected a line that names the columns"));
    best.check(names, required);
    return best;
  }

  private long found() {
    return columns.stream().filter(column -> column >= 0).count();
  }

  private static String loose(String name) {
    return Names.normalise(name).replace(" ", "");
  }

  private static List<Integer> match(List<String> names, List<String> cells) {
    Integer[] columns = new Integer[names.size()];
    Arrays.fill(columns, -1);
    List<Integer> found = Arrays.asList(columns);
    for (UnaryOperator<String> spelling : SPELLINGS) {
      List<String> spelt = new ArrayList<>(cells.stream().map(spelling).toList());
      found.stream().filter(column -> column >= 0).forEach(column -> spelt.set(column, ""));
      for (int k = 0; k < columns.length; k++) {
        int column = spelt.indexOf(spelling.apply(names.get(k)));
        if (columns[k] < 0 && column >= 0 && !found.contains(column)) {
          columns[k] = column;
        }
      }
    }
    return found;
  }

  private void check(List<String> names, int required) {
    List<String> others = new ArrayList<>(cells);
    columns.stream().filter(column -> column >= 0).forEach(column -> others.set(column, ""));
    List<Integer> again = match(names, others);
    for (int k = 0; k < names.size(); k++) {
      if (columns.get(k) < 0 && k < required) {
        throw line.refusal(missing(names.get(k), names.subList(0, required)));
      }
      // An exact name leaves no doubt beside a similar one.
      if (again.get(k) >= 0
          && (cells.get(again.get(k)).equals(names.get(k))
              || !cells.get(columns.get(k)).equals(names.get(k)))) {
        throw line.refusal(
            "expected one column for %s, found columns %s and %s"
                .formatted(Excerpt.quoted(names.get(k)), columns.get(k) + 1, again.get(k) + 1));
      }
    }
  }

  private String missing(String name, List<String> required) {
    String nearest =
        Names.unknown("column", name, unused())
            .replaceFirst("(?s).*?(; did you .*\\?) Valid.*|.*", "$1");
    return "no column is named %s%s%s Expected a heading with %s, found %s"
        .formatted(
            Excerpt.quoted(name),
            nearest,
            nearest.isEmpty() ? "." : "",
            String.join(", ", required),
            Excerpt.quoted(line.text()));
  }

  /** The headings of the other columns, except for empty ones. */
  List<String> unused() {
    return IntStream.range(0, cells.size())
        .filter(column -> !columns.contains(column) && !cells.get(column).isEmpty())
        .mapToObj(column -> Excerpt.shortened(cells.get(column)))
        .toList();
  }

  /** Whether the cells of a later line are this heading again. */
  boolean isRepeatedBy(List<String> row) {
    return row.size() >= cells.size()
        && row.get(row.size() - 1).endsWith(cells.get(cells.size() - 1))
        && columns.stream()
            .allMatch(column -> column < 0 || row.get(column).endsWith(cells.get(column)));
  }
}
