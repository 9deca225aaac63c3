package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.internal.Limits;

/**
 * Numbers as pandas and R print them, with labels on the left. A data frame shows itself by its
 * headings, which leave room for the labels and end where their columns end.
 */
final class PrintedFrame {
  private static final Pattern SERIES_FOOTER =
      Pattern.compile("(?:(?:Name|Length|Freq): .*, )?dtype: \\w++");
  private static final Pattern FRAME_FOOTER =
      Pattern.compile("\\[?(\\d{1,9}) rows [x×] (\\d{1,9}) columns]?");
  private static final Pattern SERIES_TITLE =
      Pattern.compile("\\S++|.*[:=]|[^\\d]*+(?<!NaN|inf|NA>)");
  private static final Pattern R_POSITION = Pattern.compile("\\[\\d++]\\h.*+");
  private static final Pattern R_ROW = Pattern.compile("\\[\\d++,]\\h.*+");
  private static final Pattern WORD = Pattern.compile("[^ \\\\]++");
  private static final Pattern WHOLE = Pattern.compile("-?\\d++");
  private static final int MOST_TITLES = 50;

  /** pandas pads column numbers on the right to the length of the longest. */
  private static final int NUMBER_PADDING = 2;

  /** The label of each row. */
  private final List<String> index = new ArrayList<>();

  private int firstLine;

  private PrintedFrame() {}

  /** The numbers, if the lines are in one of these forms and the options do not deny it. */
  static Optional<Table> read(List<TextLine> lines, TableOptions options) {
    if (lines.isEmpty()
        || Boolean.FALSE.equals(options.index())
        || options.decimal() == CsvNumbers.Decimal.COMMA) {
      return Optional.empty();
    }
    PrintedFrame frame = new PrintedFrame();
    return frame
        .table(lines)
        .map(table -> table.with(SkippedCells.ofIndex(frame.firstLine, frame.index, options)));
  }

  private void label(TextLine row, List<String> words) {
    firstLine = index.isEmpty() ? row.number() : firstLine;
    index.add(String.join(" ", words));
  }

  private Optional<Table> table(List<TextLine> lines) {
    TextLine last = lines.get(lines.size() - 1);
    List<TextLine> above = lines.subList(0, lines.size() - 1);
    if (last.matches(SERIES_FOOTER)) {
      return Optional.of(series(above, last));
    }
    Matcher footer = FRAME_FOOTER.matcher(last.text().strip());
    if (footer.matches()) {
      double[][] rows = frame(above).orElseGet(() -> unalignedFrame(above, last));
      ColumnBlocks.requireSize(
          last, Long.parseLong(footer.group(1)), Long.parseLong(footer.group(2)), rows);
      return Optional.of(Table.of(last.place(), rows, "printed data frame"));
    }
    return vectorOfR(lines)
        .or(() -> frame(lines).map(rows -> Table.of(last.place(), rows, "printed data frame")));
  }

  private Table series(List<TextLine> lines, TextLine footer) {
    ColumnBlocks column = new ColumnBlocks();
    for (TextLine line : lines) {
      List<String> words = line.words();
      if (!column.isEmpty() || !line.matches(SERIES_TITLE)) {
        label(line, words.subList(0, words.size() - 1));
        column.add(line, new double[] {line.valueOf(words.get(words.size() - 1))});
      }
    }
    return Table.of(footer.place(), column.rows(footer), "printed Series").flat();
  }

  /** R starts each line of a vector with the position of the line's first number. */
  private static Optional<Table> vectorOfR(List<TextLine> lines) {
    List<String> numbers = new ArrayList<>();
    for (TextLine line : lines) {
      List<String> words = line.words();
      if (!line.matches(R_POSITION) || !words.get(0).equals("[" + (numbers.size() + 1) + "]")) {
        return Optional.empty();
      }
      numbers.addAll(words.subList(1, words.size()));
      Table.requireShape(line.place(), numbers.size(), 1);
    }
    if (!numbers.stream().allMatch(PrintedFrame::isValue)) {
      return Optional.empty();
    }
    TextLine first = lines.get(0);
    Table.Entries entries = (i, j) -> first.valueOf(numbers.get(i));
    return Optional.of(Table.of(first.place(), numbers.size(), 1, entries, "R vector").flat());
  }

  /** A frame that only its footer shows, as when it is copied from a notebook. */
  private double[][] unalignedFrame(List<TextLine> lines, TextLine footer) {
    index.clear();
    ColumnBlocks blocks = new ColumnBlocks();
    for (TextLine line : lines.subList(Math.min(1, lines.size()), lines.size())) {
      label(line, line.words().subList(0, 1));
      blocks.add(line, line.words().stream().skip(1).mapToDouble(line::valueOf).toArray());
    }
    return blocks.rows(footer);
  }

  private Optional<double[][]> frame(List<TextLine> lines) {
    int at = 0;
    while (at < lines.size() && !isHeading(lines.get(at))) {
      if (at > MOST_TITLES || lines.get(at++).startsWithNumber()) {
        return Optional.empty();
      }
    }
    ColumnBlocks blocks = new ColumnBlocks();
    while (at < lines.size()) {
      int end = at + 1;
      while (end < lines.size() && !isHeading(lines.get(end))) {
        end++;
      }
      if (!addBlock(lines.get(at), lines.subList(at + 1, end), blocks)) {
        return Optional.empty();
      }
      at = end;
    }
    return blocks.isEmpty() ? Optional.empty() : Optional.of(blocks.rows(lines.get(0)));
  }

  private static boolean isHeading(TextLine line) {
    return line.text().startsWith("  ") && !line.matches(R_ROW);
  }

  /** Adds the rows below one heading, and says whether they line up with it. */
  private boolean addBlock(TextLine heading, List<TextLine> below, ColumnBlocks blocks) {
    List<MatchResult> names = wordsOf(heading);
    if (names.isEmpty() || below.isEmpty() || !areNames(names, blocks.width())) {
      return false;
    }
    int right = names.get(names.size() - 1).end();
    boolean indexName =
        below.get(0).text().stripTrailing().length() < right && !below.get(0).startsWithNumber();
    List<TextLine> rows = below.subList(indexName ? 1 : 0, below.size());
    blocks.startBlock();
    index.clear(); // Each block repeats it.
    for (TextLine row : rows) {
      List<MatchResult> words = wordsOf(row);
      List<MatchResult> labels =
          words.stream().takeWhile(word -> word.end() < names.get(0).start()).toList();
      List<MatchResult> values = words.subList(labels.size(), words.size());
      if (labels.isEmpty()
          || !labels.stream().allMatch(PrintedFrame::mayBeLabel)
          || !values.stream().allMatch(value -> isValue(value.group()))
          || !lineUp(names, values)) {
        return false;
      }
      label(row, labels.stream().map(MatchResult::group).toList());
      blocks.add(row, values.stream().mapToDouble(value -> row.valueOf(value.group())).toArray());
    }
    return !rows.isEmpty();
  }

  /** Whether each value ends below a heading, which may have several words. */
  private static boolean lineUp(List<MatchResult> names, List<MatchResult> values) {
    if (values.isEmpty()) {
      return false;
    }
    int overhang = values.get(values.size() - 1).end() - names.get(names.size() - 1).end();
    if (names.stream().allMatch(name -> isValue(name.group()))) {
      return values.size() == names.size() && overhang >= 0 && overhang <= NUMBER_PADDING;
    }
    int[] ends = names.stream().mapToInt(MatchResult::end).toArray();
    return overhang == 0 && values.stream().allMatch(v -> Arrays.binarySearch(ends, v.end()) >= 0);
  }

  /** Headings are words, or else column numbers that go on from the columns before. */
  private static boolean areNames(List<MatchResult> names, int before) {
    List<String> texts = names.stream().map(MatchResult::group).toList();
    return !texts.stream().allMatch(CsvNumbers::isNumber)
        || CsvLabels.countsUp(texts, before)
        || CsvLabels.countsUp(texts, before + 1);
  }

  private static boolean mayBeLabel(MatchResult word) {
    return !CsvNumbers.isNumber(word.group()) || WHOLE.matcher(word.group()).matches();
  }

  private static boolean isValue(String word) {
    return !Double.isNaN(NumberText.printedValueOf(word))
        || NumberText.isEllipsis(word)
        || word.matches("NaN|NA|-?[iI]nf");
  }

  private static List<MatchResult> wordsOf(TextLine line) {
    return WORD.matcher(line.text()).results().limit(4L * Limits.DIMENSION).toList();
  }
}
