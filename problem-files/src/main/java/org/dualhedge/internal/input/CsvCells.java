package org.dualhedge.internal.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dualhedge.api.internal.Limits;

/**
 * The cells of a CSV file, without empty rows, comments and empty cells at the ends of rows.
 *
 * @param delimiter what separates the cells
 * @param lines the rows that hold something
 */
record CsvCells(char delimiter, List<Line> lines) {
  /** The room for titles and labels above the largest table. */
  private static final int MOST_TITLES = 50;

  private static final int LONGEST_LINE = 1 << 16;
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*+");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern SPACED_NUMBERS =
      Pattern.compile("[\\d.%] ++'?(?:[-+−.\\d]|[" + NumberText.MINUS + "][.\\d])");
  static final Pattern ROW_NAME_OF_R = Pattern.compile("\"\\d++\"[^\"]++");
  private static final Pattern PLAIN = Pattern.compile("[-+\\d.,eE]++");
  private static final Pattern FILLER = Pattern.compile("[,;|\"\\h]*+");
  private static final Pattern OPEN_END = Pattern.compile("[,;|\\t](?: |\"\")*+$");

  /** Spaces at a cell's ends, and the apostrophe that keeps -1 from being taken for a formula. */
  private static final Pattern PADDING = Pattern.compile("^\\h*+(?:'(?![^']*+'$))?|(?<!\\h)\\h++$");

  /**
   * One row, with its line in the file.
   *
   * @param quotesFirstCell whether it starts with a whole number that alone is quoted, as R writes
   *     the name of a row
   * @param endsEmpty whether empty cells follow those that are kept
   */
  record Line(int number, List<String> cells, boolean quotesFirstCell, boolean endsEmpty) {
    Line with(List<String> others) {
      return new Line(number, others, quotesFirstCell, endsEmpty);
    }

    String joined() {
      return String.join(",", cells);
    }
  }

  /** Splits the text at the delimiter that it declares, or else the one that its last row uses. */
  static CsvCells read(List<TextLine> source, TableOptions options) {
    List<TextLine> texts = new ArrayList<>();
    char declared = 0;
    for (TextLine line : source) {
      if (isFiller(line)) {
        continue;
      }
      Matcher declaration = DECLARATION.matcher(line.text());
      if (texts.isEmpty() && declaration.matches()) {
        declared = declaration.group(1).charAt(0);
      } else if (texts.size() == options.mostRows() + MOST_TITLES
          || line.text().length() > LONGEST_LINE) {
        throw line.refusal(
            "too large; expected at most %s rows and %s columns"
                .formatted(options.mostRows(), Limits.DIMENSION));
      } else {
        texts.add(line);
      }
    }
    String last = texts.isEmpty() ? "" : texts.get(texts.size() - 1).text();
    char delimiter = declared != 0 ? declared : delimiterOf(last, options.decimal());
    List<Line> lines = new ArrayList<>();
    for (TextLine line : texts) {
      List<String> cells = split(line.number(), line.text(), delimiter);
      lines.add(
          new Line(
              line.number(),
              cells,
              line.matches(ROW_NAME_OF_R),
              OPEN_END.matcher(line.text()).find()));
    }
    lines.removeIf(line -> line.cells().isEmpty());
    return new CsvCells(delimiter, lines);
  }

  /** Whether the line holds nothing but empty cells. */
  static boolean isFiller(TextLine line) {
    return FILLER.matcher(line.text()).matches();
  }

  private static char delimiterOf(String last, CsvNumbers.Decimal mark) {
    String bare = QUOTED.matcher(last).replaceAll("0").strip();
    for (char candidate : new char[] {';', '\t', '|'}) {
      if (bare.indexOf(candidate) >= 0 && !bare.contains("," + candidate)) {
        return candidate;
      }
    }
    if (SPACED_NUMBERS.matcher(bare).find() && !bare.contains(", ")) {
      return ' ';
    }
    return mark == CsvNumbers.Decimal.COMMA && !last.contains("\"") ? ';' : ',';
  }

  private static List<String> split(int number, String line, char delimiter) {
    if (PLAIN.matcher(line).matches() && delimiter == ',') {
      return List.of(line.split(",")); // A parser for each line would make long profiles slow.
    }
    List<String> cells = allCells(number, line, delimiter);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** The cells of one line, with any empty ones at its end. */
  static List<String> allCells(int number, String line, char delimiter) {
    String text = delimiter == ' ' ? line.strip().replaceAll(" ++", " ") : line;
    List<String> cells = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format(delimiter))) {
      for (CSVRecord record : parser) {
        record.forEach(cell -> cells.add(unpadded(cell)));
      }
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw Excerpt.atLine(
          number, "expected cells with paired quotes, found " + Excerpt.quoted(line));
    }
    return cells;
  }

  /** A cell without its padding. A plain number skips the pattern. */
  static String unpadded(String cell) {
    boolean plain =
        cell.isEmpty()
            || ((Character.isDigit(cell.charAt(0)) || cell.charAt(0) == '-')
                && Character.isDigit(cell.charAt(cell.length() - 1)));
    return plain ? cell : PADDING.matcher(cell).replaceAll("");
  }

  static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
        .get();
  }
}
