package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a sheet's titles, headers, row labels and remarks from its numbers. */
final class CsvLabels {
  /**
   * The cells that hold numbers, in one way of reading the sheet.
   *
   * @param index whether a first column of numbers that could be data was dropped
   * @param header whether such a first row was dropped
   * @param separated whether the labels show that commas separate cells
   * @param named whether each column has a heading and each row a label
   * @param warnings what may be wrong with this way
   */
  record Cut(
      List<CsvCells.Line> lines,
      boolean index,
      boolean header,
      boolean separated,
      boolean named,
      List<String> warnings) {}

  /** Cells that stand where a number should be, and so must not pass for labels. */
  private static final Pattern FAILED_NUMBER =
      Pattern.compile(
          ("(?i)[+(=~≈<>%1$s]?[.,]?\\p{Nd}[^ ]*+|[+%1$s]?(?:nan|inf|infinity|n/?a|null|∞)|#\\S++|-"
                  + "|[%1$s] [\\d.,]++|\\[++(?:[+%1$s]?[\\d.][^\\]]*+)?")
              .formatted(NumberText.MINUS));

  /** What people and programs call a column of row numbers. */
  private static final Pattern INDEX_NAME =
      Pattern.compile(
          "(?i)(?:index|idx|id|rows?|states?|assets?|labels?|names?)"
              + "(?:[ _.]?(?:id|index|names?|no\\.?|number))?"
              + "|no\\.|nr\\.?|unnamed: 0(?:\\.\\d)?|level_0|\\.\\.\\.1");

  /** What a column of times is called; a capital T is as likely to be a temperature. */
  private static final Pattern TIME_NAME = Pattern.compile("(?:t|k|(?i:time|step))(?:\\W.*+)?");

  private static final Pattern FRACTION = Pattern.compile("\\d[.,]\\d");
  private static final Pattern WHOLE = Pattern.compile("\\d{1,9}(?:[.,]0{1,2})?");

  private final List<CsvCells.Line> lines;
  private final TableOptions options;
  private final List<String> findings = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** The last row above the numbers, less the cells above dropped columns. */
  private List<String> headings = List.of();

  /** The line of those headings, unless they leave a column unnamed or are a title; else zero. */
  private int headingLine;

  /** Whether a column that was dropped counts the rows, which shows that none is missing. */
  private boolean counted;

  private boolean hasHeader;
  private boolean hasLabels;
  private boolean separated;

  CsvLabels(List<CsvCells.Line> sheet, TableOptions options, EmptyRows gaps) {
    this.lines = new ArrayList<>(sheet);
    this.options = options;
    dropHeaders();
    separated |= options.profile() && hasHeader && headings.size() > 1;
    dropLabels();
    dropRemarks();
    if (!counted && !(hasLikelyIndex() && SkippedCells.areCounts(firstCells(lines)))) {
      gaps.check(headingLine, lines, options.profile()).ifPresent(warnings::add);
    }
  }

  static boolean countsUp(List<String> cells, int from) {
    return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals("" + (from + i)));
  }

  /** What was skipped in the likeliest reading. */
  List<String> findings() {
    List<String> all = new ArrayList<>(findings);
    if (hasLikelyIndex()) {
      all.add("an index column skipped");
    }
    return all;
  }

  /** The ways to read the sheet, the likeliest first. */
  List<Cut> cuts() {
    boolean named = hasLabels && headings.size() == lines.get(0).cells().size();
    List<Cut> cuts =
        new ArrayList<>(
            List.of(new Cut(lines, false, false, separated, named, warningsWith(timesAsData()))));
    if (hasLikelyIndex() || mayHaveIndex()) {
      Optional<String> index = SkippedCells.ofIndex(firstLine(), firstCells(lines), options);
      cuts.add(
          hasLikelyIndex() ? 0 : 1,
          new Cut(withoutFirstColumn(), true, false, true, named, warningsWith(index)));
    }
    if (options.header() == null
        && !hasHeader
        && lines.size() > 1
        && countsUp(lines.get(0).cells(), 0)) {
      cuts.add(
          new Cut(lines.subList(1, lines.size()), false, true, true, named, List.copyOf(warnings)));
    }
    return cuts;
  }

  private List<String> warningsWith(Optional<String> last) {
    return Stream.concat(warnings.stream(), last.stream()).toList();
  }

  /** A warning if a profile's first column rises from 0 or 1, and nothing says that it is data. */
  private Optional<String> timesAsData() {
    if (!options.profile()
        || options.index() != null
        || hasLabels
        || !hasSecondColumn()
        || mayHaveIndex()
        || (hasHeader && isNamedLikeNext())) {
      return Optional.empty();
    }
    List<String> cells = firstCells(lines);
    double[] times =
        cells.stream().mapToDouble(cell -> NumberText.valueOf(cell.replace(',', '.'))).toArray();
    boolean rising = IntStream.range(1, times.length).allMatch(i -> times[i] > times[i - 1]);
    return times.length > 1 && rising && (times[0] == 0 || times[0] == 1)
        ? Optional.of(
            SkippedCells.mayBeTimes(
                firstLine(), cells, "is read as data", "'index: false' if it is data"))
        : Optional.empty();
  }

  private int firstLine() {
    return lines.get(0).number();
  }

  private void dropHeaders() {
    int first = 0;
    while (first < lines.size() && isHeader(first)) {
      headings = lines.get(first++).cells();
    }
    if (first < lines.size()) {
      int width = widthOf(lines.get(first).cells());
      boolean overIndex =
          Boolean.TRUE.equals(options.index())
              || isLabel(lines.get(first).cells().get(0))
              || lines.get(first).quotesFirstCell();
      int headed = overIndex ? width - 1 : width;
      hasHeader = first > 0 && headings.size() >= headed;
      if (options.profile() && !startsAtStepZero(first)) {
        lines.subList(0, first).stream()
            .dropWhile(title -> title.cells().size() < headed)
            .skip(1)
            .findFirst()
            .ifPresent(line -> warnings.add(SkippedCells.mayBeAStep(line)));
      }
    }
    if (Boolean.TRUE.equals(options.header()) && !hasHeader && first < lines.size()) {
      headings = lines.get(first++).cells();
      hasHeader = true;
      separated = headings.size() > 1;
    }
    if (first == lines.size()) {
      throw Excerpt.atLine(1, "expected rows of numbers, found none");
    }
    if (lines.get(first).endsEmpty()) { // A column without values has no say.
      headings = headings.stream().limit(lines.get(first).cells().size()).toList();
    }
    if (hasHeader && !headings.get(headings.size() - 1).endsWith("=")) {
      headingLine = lines.get(first - 1).number();
    }
    if (!Boolean.TRUE.equals(options.header())) {
      for (CsvCells.Line line : lines.subList(0, first)) {
        SkippedCells.of(line.number(), line.cells(), "as headings")
            .ifPresent(text -> warnings.add(text + ", or add 'header: true' if they are headings"));
      }
    }
    lines.subList(0, first).clear();
    if (first > 0) {
      findings.add(Excerpt.count(first, "header row") + " skipped");
    }
  }

  /** Whether a first column counts 0, 1, 2 from this row on, so that no step can lie above it. */
  private boolean startsAtStepZero(int index) {
    return lines.get(index).cells().size() > 1
        && lines.size() > index + 1
        && countsUp(firstCells(lines.subList(index, lines.size())), 0);
  }

  /** Words only, where a dash may stand for no unit, or a data frame's column numbers. */
  private boolean isHeader(int index) {
    List<String> cells = lines.get(index).cells();
    if (cells.size() == 1 && FRACTION.matcher(cells.get(0)).find() && isLoneNumber(index + 1)) {
      return false; // More likely the column's first value, as in "about 0.5", than its heading.
    }
    List<String> words = cells.stream().filter(cell -> !cell.equals("-")).toList();
    return isColumnNumbers(index)
        || (!words.isEmpty() && words.stream().allMatch(CsvLabels::isLabel));
  }

  /** Numbers that count up beside an empty corner, or beside the name of a numbered index. */
  private boolean isColumnNumbers(int index) {
    List<String> cells = lines.get(index).cells();
    List<String> below = firstCells(lines.subList(index + 1, lines.size()));
    if (Boolean.FALSE.equals(options.header()) || cells.size() < 2 || below.isEmpty()) {
      return false;
    }
    boolean corner =
        cells.get(0).isEmpty() ? !below.contains("") : isLabel(cells.get(0)) && isNumbering(below);
    return corner && isNumbering(cells.subList(1, cells.size()));
  }

  private boolean isLoneNumber(int index) {
    return index < lines.size() && CsvNumbers.isNumber(lines.get(index).joined());
  }

  private void dropLabels() {
    boolean indexDue = Boolean.TRUE.equals(options.index());
    boolean index = options.index() == null && (hasTimes() || hasCertainIndex());
    while (index || indexDue || firstCells(lines).stream().allMatch(CsvLabels::isLabel)) {
      if (!hasSecondColumn()) {
        if (indexDue) {
          throw Excerpt.atLine(
              lines.stream()
                  .filter(line -> line.cells().size() < 2)
                  .findFirst()
                  .orElseThrow()
                  .number(),
              "expected numbers beside the labels, as 'index: true' says, found one column or an"
                  + " empty cell");
        }
        return;
      }
      if (firstCells(lines).stream().anyMatch(cell -> !cell.isEmpty())) {
        findings.add("a column of labels skipped");
        (hasLabels
                ? SkippedCells.of(firstLine(), firstCells(lines), "as labels of rows")
                : SkippedCells.ofIndex(firstLine(), firstCells(lines), options))
            .ifPresent(warnings::add);
        counted |= SkippedCells.areCounts(firstCells(lines));
        separated |= indexDue;
        hasLabels = true;
        indexDue = false;
      }
      if (headings.size() >= lines.get(0).cells().size()) {
        headings = headings.subList(1, headings.size());
      }
      List<CsvCells.Line> rest = withoutFirstColumn();
      lines.clear();
      lines.addAll(rest);
      index = false;
    }
  }

  /** Whether a profile's first column counts its steps. Other times are refused, not ignored. */
  private boolean hasTimes() {
    if (!options.profile()
        || !hasSecondColumn()
        || headings.size() < lines.get(0).cells().size()
        || !TIME_NAME.matcher(headings.get(0)).matches()
        || firstCells(lines).stream().noneMatch(CsvNumbers::isNumber)) {
      return false;
    }
    List<String> times =
        firstCells(lines).stream().map(cell -> cell.replaceFirst("[.,]0++$", "")).toList();
    if (!isNumbering(times)) {
      throw Excerpt.atLine(
          firstLine(),
          "expected a row for each step, but the column "
              + Excerpt.quoted(headings.get(0))
              + " does not count 0, 1, 2; add 'index: true' to skip it, or 'index: false' if it is"
              + " data, or write {from: {0: ..., 7: ...}} for values that hold from given times");
    }
    return true;
  }

  /** Row numbers below an empty corner or beside column numbers, or labels such as dates. */
  private boolean hasCertainIndex() {
    if (headings.isEmpty()) {
      return false;
    }
    List<String> first = firstCells(lines);
    boolean emptyCorner = headings.get(0).isEmpty();
    boolean columnNumbers =
        headings.size() > 1
            && isLabel(headings.get(0))
            && isNumbering(headings.subList(1, headings.size()));
    if (isNumbering(first) || columnNumbers) {
      return emptyCorner || columnNumbers;
    }
    return hasHeader
        && (emptyCorner || INDEX_NAME.matcher(headings.get(0)).matches())
        && first.stream().allMatch(cell -> cell.matches("\\d++[-:/]\\d++[-:/].*+"));
  }

  /** Whole numbers whose heading or quotes mark them as an index. */
  private boolean hasLikelyIndex() {
    if (options.index() != null || !hasSecondColumn() || !areRowNames(firstCells(lines))) {
      return false;
    }
    int width = lines.get(0).cells().size();
    boolean eachHeaded = headings.size() == width;
    if (eachHeaded && INDEX_NAME.matcher(headings.get(0)).matches() && !isNamedLikeNext()) {
      return true;
    }
    if (hasLabels) {
      return false;
    }
    if (lines.stream().allMatch(CsvCells.Line::quotesFirstCell)) {
      return true;
    }
    if (eachHeaded && headings.get(0).isEmpty()) {
      // Above a square of two columns, a single heading may be a title.
      return !headings.subList(1, width).contains("") && (width > 2 || lines.size() != 2);
    }
    return isNumbering(firstCells(lines)) && isLeftOfNumberedNames(width);
  }

  /** Whether all columns but the first are called u0, u1 and so on, or V1, V2 as in R. */
  private boolean isLeftOfNumberedNames(int width) {
    if (headings.size() == width - 1) {
      return areNumberedNames(headings) && (width > 2 || headings.get(0).equals("V1"));
    }
    return headings.size() == width
        && lines.size() > 1
        && !isNamedLikeNext()
        && areNumberedNames(headings.subList(1, width))
        && (width > 2 || headings.get(1).endsWith("0"));
  }

  private boolean mayHaveIndex() {
    if (options.index() != null || hasLabels || !hasSecondColumn()) {
      return false;
    }
    boolean emptyCorner = hasHeader && headings.size() > 1 && headings.get(0).isEmpty();
    return emptyCorner
        || (lines.size() > 1
            && isNumbering(firstCells(lines))
            && !(hasHeader && isNamedLikeNext()));
  }

  /** Whether the first two headings are of one series, as u1 and u2 are. */
  private boolean isNamedLikeNext() {
    return headings.size() > 1 && stemOf(headings.get(0)).equals(stemOf(headings.get(1)));
  }

  /** Names such as u0, u1 or V1, V2, V3, of which none is missing. */
  private static boolean areNumberedNames(List<String> names) {
    String stem = stemOf(names.get(0));
    return names.stream().allMatch(name -> name.startsWith(stem))
        && isNumbering(names.stream().map(name -> name.substring(stem.length())).toList());
  }

  private static String stemOf(String name) {
    return name.replaceFirst("(?<!\\d)\\d++$", "");
  }

  static boolean isNumbering(List<String> cells) {
    return countsUp(cells, 0) || countsUp(cells, 1);
  }

  private static boolean areRowNames(List<String> cells) {
    return cells.stream().allMatch(WHOLE.asMatchPredicate())
        && cells.stream().distinct().count() == cells.size();
  }

  /** Drops the words to the right of the last column that has numbers. */
  private void dropRemarks() {
    int width = lines.stream().mapToInt(line -> widthOf(line.cells())).max().orElse(0);
    if (lines.stream().anyMatch(line -> line.cells().size() > width)) {
      findings.add("remarks to the right skipped");
      List<String> remarks =
          lines.stream().flatMap(line -> line.cells().stream().skip(width)).toList();
      SkippedCells.of(firstLine(), remarks, "as remarks to the right").ifPresent(warnings::add);
      lines.replaceAll(line -> line.with(line.cells().stream().limit(width).toList()));
    }
  }

  private static int widthOf(List<String> cells) {
    int width = cells.size();
    while (width > 1 && isLabel(cells.get(width - 1))) {
      width--;
    }
    return width;
  }

  private boolean hasSecondColumn() {
    return lines.stream().allMatch(line -> line.cells().size() > 1);
  }

  private List<CsvCells.Line> withoutFirstColumn() {
    return lines.stream()
        .map(line -> line.with(line.cells().subList(1, line.cells().size())))
        .toList();
  }

  private static List<String> firstCells(List<CsvCells.Line> lines) {
    return lines.stream().map(line -> line.cells().get(0)).toList();
  }

  private static boolean isLabel(String cell) {
    return !CsvNumbers.isNumber(cell) && !FAILED_NUMBER.matcher(cell).matches();
  }
}
