package org.dualhedge.internal.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dualhedge.api.InvalidInputException;

/** Streams the named columns of a sheet that has a row for each step, and may have any length. */
public final class LogTable {
  /** The column that counts the steps. */
  private static final String TIME = "t";

  private static final Set<String> MISSING =
      Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "#nv", "<na>", "null", "none");

  /** Loggers put units and such below the names. */
  private static final int MOST_UNIT_ROWS = 3;

  /**
   * One step.
   *
   * @param t its time; without a column for that, the number of rows above it
   * @param values one for each name, with NaN where it is missing
   * @param first whether it is the first below a heading, and so begins a run
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(String file, long line, long t, double[] values, boolean first) {
    /** How messages name it. */
    public String place() {
      return file + ", line " + line;
    }
  }

  private final String label;
  private final List<String> names;
  private final LogHeading heading;
  private final int[] columns;
  private final boolean timed;
  private final List<CsvCells.Line> sample = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private CsvNumbers.Decimal mark = CsvNumbers.Decimal.UNKNOWN;
  private boolean hasRowNames;
  private long line;
  private long headingLine;
  private long lastTime = -1;
  private long rows;

  private LogTable(String label, List<TextLine> start, List<String> names) {
    this.label = label;
    this.names = names;
    heading =
        LogHeading.find(
            start,
            Stream.concat(names.stream(), Stream.of(TIME)).distinct().toList(),
            names.size());
    columns = heading.columns().stream().mapToInt(column -> column).filter(c -> c >= 0).toArray();
    timed = columns.length > names.size();
    headingLine = heading.line().number();
    line = headingLine;
    // The last line of the start may be cut short.
    for (TextLine text : start.subList(0, Math.max(0, start.size() - 1))) {
      if (text.number() > line && !text.isComment()) {
        addToSample(text);
      }
    }
    if (!heading.unused().isEmpty()) {
      notes.add(
          "%s: ignored the column%s %s%s"
              .formatted(
                  label,
                  heading.unused().size() == 1 ? "" : "s",
                  String.join(", ", heading.unused()),
                  timed ? "" : "; with no column t, each row is taken to follow the last"));
    }
  }

  /**
   * Hands each row of a file over.
   *
   * @return notes on what was skipped
   * @throws InvalidInputException naming the file and the line
   */
  public static List<String> read(Path path, List<String> names, Consumer<Row> receiver) {
    String label = path.toString();
    try (InputStream file = FileBytes.open(path, label);
        InputStream in = label.endsWith(".gz") ? new GZIPInputStream(file) : file) {
      TextFile start = TextFile.startOf(in, label);
      LogTable table = new LogTable(label, TextLine.readAll(start.open()), names);
      BufferedReader text = new BufferedReader(new LineGuard(start.open(in)));
      for (long skipped = 0; skipped < table.line; skipped++) {
        text.readLine();
      }
      table.readRows(CSVParser.parse(text, CsvCells.format(table.heading.delimiter())), receiver);
      return table.notes;
    } catch (IOException e) {
      throw FileBytes.unreadable(label, e);
    } catch (UncheckedIOException e) {
      throw FileBytes.unreadable(label, Objects.requireNonNull(e.getCause()));
    } catch (InvalidInputException e) {
      throw e.key().startsWith("line ")
          ? new InvalidInputException(label + ", " + e.key(), e.detail())
          : e;
    }
  }

  /** The first rows show the decimal mark, and whether R has put a name before each. */
  private void addToSample(TextLine text) {
    try {
      List<String> cells = CsvCells.allCells(text.number(), text.text(), heading.delimiter());
      hasRowNames |=
          sample.isEmpty()
              && text.matches(CsvCells.ROW_NAME_OF_R)
              && cells.size() == heading.cells().size() + 1;
      sample.add(used(text.number(), cells.subList(hasRowNames ? 1 : 0, cells.size())));
    } catch (InvalidInputException e) {
      // A cell may span lines, and the parser of the whole text judges that.
    }
  }

  private CsvCells.Line used(int number, List<String> cells) {
    List<String> wanted = Arrays.stream(columns).mapToObj(c -> cell(cells, c)).toList();
    return new CsvCells.Line(number, wanted, false, false);
  }

  private void readRows(CSVParser parser, Consumer<Row> receiver) {
    InvalidInputException cutShort = null;
    for (Iterator<CSVRecord> records = parser.iterator(); hasNext(records); ) {
      List<String> cells = cellsOf(records.next());
      line = heading.line().number() + parser.getCurrentLineNumber();
      if (!isSkipped(cells)) {
        if (cutShort != null) {
          throw cutShort;
        }
        // The last row may lack its last cells, such as a control that was never applied.
        cutShort = isShort(cells) ? misfit(cells) : null;
        receiver.accept(rowOf(cells));
      }
    }
    if (rows == 0) {
      throw heading.line().refusal("expected a row for each step below this heading, found none");
    }
    if (cutShort != null) {
      notes.add(label + ", " + cutShort.key() + ": the last row is short, so its end is missing");
    }
  }

  /** After a quote that is never closed, the parser takes all the rest for one cell. */
  private boolean hasNext(Iterator<CSVRecord> records) {
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      throw e.getCause() instanceof CSVException ? unpairedQuote() : e;
    } catch (OutOfMemoryError e) {
      throw unpairedQuote();
    }
  }

  private InvalidInputException unpairedQuote() {
    return new InvalidInputException("line " + (line + 1), "expected cells with paired quotes");
  }

  private List<String> cellsOf(CSVRecord record) {
    List<String> cells = new ArrayList<>(record.size());
    for (String cell : record.values()) {
      if (!cell.isEmpty() || heading.delimiter() != ' ') {
        cells.add(CsvCells.unpadded(cell));
      }
    }
    return cells.subList(hasRowNames && cells.size() > 1 ? 1 : 0, cells.size());
  }

  /** Passes over empty rows, comments, units, and the heading with which a logger starts again. */
  private boolean isSkipped(List<String> cells) {
    String first = cell(cells, 0);
    if (first.isEmpty() && cells.stream().allMatch(String::isEmpty)) {
      // Where nothing else counts the steps, a row of empty cells is one that was not recorded.
      lastTime += !timed && lastTime >= 0 && cells.size() > 1 ? 1 : 0;
      return true;
    }
    if (heading.isRepeatedBy(cells)) {
      headingLine = line;
      lastTime = -1;
      return true;
    }
    if ((first.startsWith("#") || first.startsWith("%")) && new TextLine(0, first).isComment()) {
      return true;
    }
    if (lastTime >= 0 || line > headingLine + MOST_UNIT_ROWS) {
      return false;
    }
    List<String> wanted = used(0, cells).cells();
    boolean units =
        !wanted.stream().allMatch(LogTable::isMissing)
            && wanted.stream()
                .noneMatch(c -> CsvNumbers.isNumber(c) || !Double.isNaN(NumberText.wordValueOf(c)));
    if (units && rows == 0) {
      notes.add(label + ", line " + line + ": skipped a row of words below the heading");
    }
    return units;
  }

  /** Where spaces separate the cells, a lost one moves all that follow it. */
  private boolean isShort(List<String> cells) {
    return cells.size() < heading.cells().size()
        && (heading.delimiter() == ' ' || Arrays.stream(columns).anyMatch(c -> c >= cells.size()));
  }

  private InvalidInputException misfit(List<String> cells) {
    return new InvalidInputException(
        "line " + line,
        "expected %s cells as in the heading, found %s"
            .formatted(heading.cells().size(), cells.size()));
  }

  private Row rowOf(List<String> cells) {
    for (int column = heading.cells().size(); column < cells.size(); column++) {
      if (!cells.get(column).isEmpty()) {
        throw misfit(cells);
      }
    }
    double[] values = new double[names.size()];
    Arrays.setAll(values, k -> valueOf(cells, k));
    boolean first = lastTime < 0;
    lastTime = timed ? timeOf(cells) : lastTime + 1;
    rows++;
    return new Row(label, line, lastTime, values, first);
  }

  private long timeOf(List<String> cells) {
    boolean number = CsvNumbers.isNumber(cell(cells, columns[names.size()]));
    double t = number ? valueOf(cells, names.size()) : Double.NaN;
    if (!(t >= 0 && t <= 1e15 && t == Math.rint(t))) {
      throw refusal(
          cells,
          names.size(),
          "a whole number of steps from 0 on (give a column of other times another name)");
    }
    if ((long) t == lastTime) {
      throw refusal(cells, names.size(), "another step than in the row above");
    }
    return (long) t;
  }

  private double valueOf(List<String> cells, int k) {
    String cell = cell(cells, columns[k]);
    if (cell.isEmpty()) {
      return Double.NaN;
    }
    if (mark == CsvNumbers.Decimal.UNKNOWN
        && (cell.contains(".") || cell.contains(","))
        && CsvNumbers.isNumber(cell)) {
      sample.add(used((int) line, cells));
      mark = CsvNumbers.markOf(sample, heading.delimiter(), "save the log with more decimals");
    }
    double value = CsvNumbers.valueOf(cell, mark);
    if (Double.isNaN(value) && !isMissing(cell)) {
      if (!cell.equalsIgnoreCase("true") && !cell.equalsIgnoreCase("false")) {
        throw refusal(cells, k, CsvNumbers.expected(cell, mark));
      }
      return Boolean.parseBoolean(cell) ? 1 : 0;
    }
    return value;
  }

  private static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  private static String cell(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  private InvalidInputException refusal(List<String> cells, int k, String wanted) {
    String cell = cell(cells, columns[k]);
    return new InvalidInputException(
        "line " + line + ", column " + Excerpt.shortened(heading.cells().get(columns[k])),
        "expected "
            + wanted
            + ", found "
            + (cell.isEmpty() ? "an empty cell" : Excerpt.quoted(cell)));
  }
}
