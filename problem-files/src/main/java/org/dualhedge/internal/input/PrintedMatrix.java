package org.dualhedge.internal.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A matrix as MATLAB, Octave or Julia print it: with a line that gives its size, a common scale
 * factor, blocks of columns, or the entries of a sparse matrix one by one.
 */
final class PrintedMatrix {
  private static final Pattern SCALE = Pattern.compile("(\\d[\\d.]*+(?:[eE][+-]?\\d++)?)\\h*+\\*");
  private static final Pattern COLUMNS =
      Pattern.compile("Columns? (\\d{1,9})(?: (?:through|and|to) (\\d{1,9}))?:?");
  private static final Pattern SIZE =
      Pattern.compile(
          "(\\d{1,9})(?:[×x](\\d{1,9})|-element)"
              + " (?:.*(?:[})]|Matrix|Vector|entr(?:y|ies)):|(?:sparse"
              + " )?(?:double|single|logical|u?int\\d++) (?:matrix|array|\\w++ vector).*+)");
  private static final Pattern OCTAVE_SIZE =
      Pattern.compile("Compressed Column Sparse \\(rows = (\\d{1,9}), cols = (\\d{1,9}),.*+");
  private static final Pattern ENTRY =
      Pattern.compile("\\((\\d{1,9}), ?(\\d{1,9})\\)\\h++(?:->\\h*+)?(\\S++)");
  private static final Pattern KIND = Pattern.compile("(?:Diagonal|Permutation) Matrix");
  private static final Pattern SEPARATOR = Pattern.compile("[,;|]");

  private final ColumnBlocks blocks = new ColumnBlocks();
  private final List<TextLine> entries = new ArrayList<>();
  private @Nullable BigDecimal scale;
  private double @Nullable [][] declared;
  private int lastColumn;

  private PrintedMatrix() {}

  static boolean recognises(List<TextLine> lines) {
    int start = startOf(lines);
    if (start == lines.size()) {
      return false;
    }
    // Above a sheet, a line that gives the size or a column's name is just a title.
    TextLine first = lines.get(start);
    List<TextLine> rest = lines.subList(start + 1, lines.size());
    if (first.matches(SIZE) || first.matches(COLUMNS)) {
      boolean sheet =
          rest.stream()
              .anyMatch(line -> !line.matches(ENTRY) && SEPARATOR.matcher(line.text()).find());
      return !sheet && (first.matches(SIZE) || first.words().size() > 2);
    }
    return true;
  }

  /** The first line that only these programs print. */
  private static int startOf(List<TextLine> lines) {
    int start = 0;
    while (start < lines.size() && !isOwn(lines.get(start))) {
      start = lines.get(start).startsWithNumber() ? lines.size() : start + 1;
    }
    return start;
  }

  private static boolean isOwn(TextLine line) {
    return Stream.of(SCALE, COLUMNS, SIZE, OCTAVE_SIZE, ENTRY).anyMatch(line::matches);
  }

  /** The matrix of lines that are {@linkplain #recognises recognised}. */
  static Table read(List<TextLine> lines) {
    List<TextLine> printed = lines.subList(startOf(lines), lines.size());
    PrintedMatrix matrix = new PrintedMatrix();
    printed.forEach(matrix::accept);
    return matrix.finish(printed.get(0));
  }

  private void accept(TextLine line) {
    String text = line.text().strip();
    boolean above = blocks.isEmpty() && entries.isEmpty();
    Matcher factor = SCALE.matcher(text);
    Matcher columns = COLUMNS.matcher(text);
    Matcher size = (line.matches(SIZE) ? SIZE : OCTAVE_SIZE).matcher(text);
    if (above && scale == null && factor.matches()) {
      scale = BigDecimal.valueOf(line.valueOf(factor.group(1)));
    } else if (above && size.matches()) {
      int width = size.group(2) == null ? 1 : Integer.parseInt(size.group(2));
      declared = Table.zeros(line.place(), Integer.parseInt(size.group(1)), width);
    } else if (columns.matches()) {
      startBlock(line, columns);
    } else if (blocks.isEmpty() && line.matches(ENTRY)) {
      entries.add(line);
    } else if (!(above && line.matches(KIND))) {
      blocks.add(line, line.numbers());
    }
  }

  private void startBlock(TextLine line, Matcher columns) {
    int first = Integer.parseInt(columns.group(1));
    if (first != blocks.width() + 1) {
      throw line.refusal(
          "expected the block that starts with column "
              + (blocks.width() + 1)
              + ", found "
              + first);
    }
    lastColumn = columns.group(2) == null ? first : Integer.parseInt(columns.group(2));
    blocks.startBlock();
  }

  private Table finish(TextLine first) {
    double[][] rows = entries.isEmpty() ? blocks.rows(first) : sparseRows(first);
    if (declared != null) {
      ColumnBlocks.requireSize(first, declared.length, declared[0].length, rows);
    }
    if (lastColumn > 0) {
      ColumnBlocks.requireSize(first, rows.length, lastColumn, rows);
    }
    BigDecimal factor = scale;
    if (factor == null) {
      return Table.of(first.place(), rows, "printed matrix");
    }
    return Table.of(
        first.place(),
        rows.length,
        rows[0].length,
        (i, j) -> BigDecimal.valueOf(rows[i][j]).multiply(factor).doubleValue(),
        "printed matrix with the scale factor " + factor.doubleValue());
  }

  private double[][] sparseRows(TextLine first) {
    double[][] rows = declared;
    if (rows == null || !blocks.isEmpty()) {
      throw first.refusal(
          "expected a sparse matrix's size and then its entries alone; print the full matrix");
    }
    for (TextLine line : entries) {
      Matcher entry = ENTRY.matcher(line.text().strip());
      if (entry.matches()) {
        double[] values = {
          line.valueOf(entry.group(1)), line.valueOf(entry.group(2)), line.valueOf(entry.group(3))
        };
        OctaveText.setEntry(rows, line, values);
      }
    }
    return rows;
  }
}
