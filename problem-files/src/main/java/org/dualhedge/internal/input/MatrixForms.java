package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.jspecify.annotations.Nullable;

/** Resolves every way of writing a vector or a matrix, for one reading of one file. */
final class MatrixForms {
  private static final String FORMS =
      "a list of rows, a number, {diag: [...]}, \"[1 0; 0 1]\" or {file: A.csv}";

  private static final Pattern WORDS = Pattern.compile("\\s*+(?:\\[|(?!NaN|Inf)\\p{L})");

  private static final int ORIGINS_SHOWN = 2;

  private final CommaDoubts doubts;
  private final LabelDoubts labels;

  /** What set each size that the problem kind left to the file. */
  private final Map<Integer, Set<String>> origins = new HashMap<>();

  private double allocated;
  private boolean misfit;

  MatrixForms(CommaDoubts doubts, LabelDoubts labels) {
    this.doubts = doubts;
    this.labels = labels;
  }

  /** Whether a value was refused for its shape. */
  boolean hasMisfit() {
    return misfit;
  }

  LabelDoubts labels() {
    return labels;
  }

  /** Refuses a list that has another length than the one expected. */
  void requireLength(String key, int found, int length) {
    if (found != length) {
      throw misfit(key, "a list of " + Excerpt.count(length, "number"), "" + found, null, length);
    }
  }

  static double number(String key, Node node) {
    double value =
        node instanceof Node.Scalar scalar ? NumberText.valueOf(scalar.text()) : Double.NaN;
    if (Double.isNaN(value)) {
      throw new InvalidInputException(key, NumberText.expected(node));
    }
    return value;
  }

  /** A list, one row, one column, or a number: a vector of length one, or zero at any length. */
  double[] vector(String key, Node written, int length) {
    double[] vector =
        readVector(key, resolve(key, written, node -> isVector(node, length)), length);
    if (length == Fields.ANY) {
      noteOrigin(key, vector.length, "number");
    }
    return vector;
  }

  /** A matrix of the given shape; the rows or the columns may be {@link Fields#ANY}. */
  double[][] matrix(String key, Node written, int rows, int columns) {
    Node node =
        resolve(
            key,
            written,
            numbers -> isMatrix(numbers, height(key, numbers, rows, columns), columns));
    double[][] matrix = readMatrix(key, node, height(key, node, rows, columns), columns);
    if (columns == Fields.ANY) {
      noteOrigin(key, matrix[0].length, "column");
    } else if (rows == Fields.ANY) {
      noteOrigin(key, matrix.length, "row");
    }
    return matrix;
  }

  /**
   * The number of rows; where any will do, those of the one reading that can have that many
   * columns.
   */
  private static int height(String key, Node node, int rows, int columns) {
    if (rows != Fields.ANY) {
      return rows;
    }
    if (node instanceof Node.Scalar || node instanceof Node.Mapping) {
      return columns;
    }
    Node value = node instanceof Node.TwoWayCsv csv && columns == 1 ? csv.oneColumn() : node;
    return value instanceof Node.Row flat && columns == 1
        ? flat.values().length
        : rowsOf(key, value, FORMS).size();
  }

  /** The numbers of a saved or printed matrix in the way that fits, or else the node. */
  private Node resolve(String key, Node written, Predicate<Node> fits) {
    if (ScheduleForms.isSchedule(written)) {
      throw new InvalidInputException(key, "expected one value for all times, found a schedule");
    }
    Node node = MatrixText.inline(key, written);
    return node instanceof Node.Saved saved ? labels.choose(key, saved, fits) : node;
  }

  private static boolean isVector(Node node, int length) {
    if (node instanceof Node.TwoWayCsv csv) {
      return isVector(isOneColumn(csv, length) ? csv.oneColumn() : csv.twoColumns(), length);
    }
    List<Node.Row> rows = packedRows(node);
    int size = rows.size() * rows.get(0).values().length;
    return (rows.size() == 1 || rows.size() == size) && (length == Fields.ANY || size == length);
  }

  private static boolean isOneColumn(Node.TwoWayCsv csv, int length) {
    return length == 1 || csv.oneColumn().values().length > 1;
  }

  private static boolean isMatrix(Node node, int rows, int columns) {
    if (node instanceof Node.TwoWayCsv csv) {
      return isMatrix(columns == 1 ? csv.oneColumn() : csv.twoColumns(), rows, columns);
    }
    List<Node.Row> written = packedRows(node);
    int width = written.get(0).values().length;
    return standsForColumn(node, rows, columns)
        ? width == rows
        : written.size() == rows && (columns == Fields.ANY || width == columns);
  }

  private static List<Node.Row> packedRows(Node numbers) {
    List<Node> rows = numbers instanceof Node.Sequence list ? list.items() : List.of(numbers);
    return rows.stream().map(Node.Row.class::cast).toList();
  }

  private static boolean standsForColumn(Node node, int rows, int columns) {
    return node instanceof Node.Row && rows > 1 && (columns == 1 || columns == Fields.ANY);
  }

  private void noteOrigin(String key, int size, String noun) {
    Set<String> known = origins.computeIfAbsent(size, unused -> new LinkedHashSet<>());
    if (known.size() < ORIGINS_SHOWN) {
      known.add(key + " has " + Excerpt.count(size, noun));
    }
  }

  private double[] readVector(String key, Node node, int length) {
    if (isNumber(node)) {
      double value = number(key, node);
      if (length > 1 && value != 0) {
        throw misfit(key, "a list of " + length + " numbers", "one number", null, length);
      }
      double[] vector = new double[length == Fields.ANY ? 1 : length];
      Arrays.fill(vector, value);
      return vector;
    }
    if (node instanceof Node.TwoWayCsv csv && isOneColumn(csv, length)) {
      return readVector(key, csv.oneColumn(), length);
    }
    List<Node.Row> rows = rowsOf(key, node, "a list of numbers");
    DoubtfulComma comma = commaOf(rows);
    double[] vector = rows.stream().flatMapToDouble(row -> Arrays.stream(row.values())).toArray();
    boolean flat = rows.size() == 1 || rows.size() == vector.length;
    if (!flat || (length != Fields.ANY && vector.length != length)) {
      throw misfit(
          key,
          "a list of " + (length == Fields.ANY ? "numbers" : Excerpt.count(length, "number")),
          flat ? "" + vector.length : shape(rows.size(), rows.get(0).values().length),
          comma,
          length);
    }
    if (comma != null && length == Fields.ANY) {
      doubts.sizeTaken(key, comma, vector.length, true);
    } else if (!DoubtfulComma.isSuspect(comma) && length != Fields.ANY) {
      doubts.widthFits(length);
    }
    return vector;
  }

  private double[][] readMatrix(String key, Node node, int rows, int columns) {
    int width = columns == Fields.ANY ? rows : columns;
    if (isNumber(node)) {
      double value = number(key, node);
      if (width != rows && value != 0) {
        throw misfit(
            key,
            shape(rows, columns),
            "a number, which stands for a square one",
            null,
            rows,
            columns);
      }
      return diagonal(key, rows, width, i -> value);
    }
    Node.Entry diag = node instanceof Node.Mapping mapping ? mapping.entry("diag") : null;
    if (diag != null && ((Node.Mapping) node).entries().size() == 1) {
      if (width != rows) {
        throw misfit(
            key, shape(rows, columns), "diag, which stands for a square one", null, rows, columns);
      }
      double[] entries = vector(key + ".diag", diag.value(), rows);

      return diagonal(key, rows, rows, i -> entries[i]);
    }
    if (node instanceof Node.TwoWayCsv csv && columns == 1) {
      return readMatrix(key, csv.oneColumn(), rows, columns);
    }
    List<Node.Row> written = rowsOf(key, node, FORMS);
    if (standsForColumn(node, rows, columns)) {
      return column(key, written.get(0), rows);
    }
    return fromRows(key, written, rows, columns);
  }

  private double[][] column(String key, Node.Row flat, int rows) {
    if (flat.values().length != rows) {
      throw misfit(key, Excerpt.count(rows, "row"), flat.describe(), flat.comma(), rows);
    }
    if (!DoubtfulComma.isSuspect(flat.comma())) {
      doubts.rowsFit(rows);
    }
    double[][] matrix = allocate(key, rows, 1);
    Arrays.setAll(matrix, i -> new double[] {flat.values()[i]});
    return matrix;
  }

  private double[][] fromRows(String key, List<Node.Row> written, int rows, int columns) {
    DoubtfulComma comma = commaOf(written);
    int width = written.get(0).values().length;
    for (int i = 1; i < written.size(); i++) {
      Node.Row row = written.get(i);
      if (row.values().length != width) {
        throw misfit(
            key + "[" + (i + 1) + "]",
            "a row of " + Excerpt.count(width, "number") + " like the first",
            "" + row.values().length,
            row.comma() == null ? written.get(0).comma() : row.comma());
      }
    }
    if (written.size() != rows || (columns != Fields.ANY && width != columns)) {
      throw misfit(key, shape(rows, columns), written.size() + " x " + width, comma, rows, columns);
    }
    doubts.rowsFit(rows);
    boolean doubtful = comma != null && written.stream().allMatch(row -> row.comma() != null);
    if (comma != null && doubtful && columns == Fields.ANY) {
      doubts.sizeTaken(key, comma, width, false);
    } else if (columns != Fields.ANY && !doubtful) {
      doubts.widthFits(width);
    } else if (rows == columns) {
      doubts.squareFits(key, width);
    }
    double[][] matrix = allocate(key, rows, width);
    for (int i = 0; i < rows; i++) {
      System.arraycopy(written.get(i).values(), 0, matrix[i], 0, width);
    }
    return matrix;
  }

  private double[][] diagonal(String key, int rows, int columns, IntToDoubleFunction entry) {
    double[][] matrix = allocate(key, rows, columns);
    for (int i = 0; i < Math.min(rows, columns); i++) {
      matrix[i][i] = entry.applyAsDouble(i);
    }
    return matrix;
  }

  private double[][] allocate(String key, int rows, int columns) {
    Limits.require(key, "rows", rows, Limits.DIMENSION);
    Limits.require(key, "columns", columns, Limits.DIMENSION);
    allocated += rows * columns;
    Budget.requireRoom(key, allocated);
    return new double[rows][columns];
  }

  /** Whether a number was meant; words such as eye(2) are refused with the list of forms. */
  private static boolean isNumber(Node node) {
    return node instanceof Node.Scalar scalar && !WORDS.matcher(scalar.text()).lookingAt();
  }

  /** The rows as written, at least one; a flat list is one row. */
  private static List<Node.Row> rowsOf(String key, Node node, String expected) {
    Node value = node instanceof Node.TwoWayCsv csv ? csv.twoColumns() : node;
    List<Node> items = value instanceof Node.Sequence list ? list.items() : List.of(value);
    if (items.isEmpty() || !(value instanceof Node.Sequence || value instanceof Node.Row)) {
      throw new InvalidInputException(key, "expected " + expected + ", found " + value.describe());
    }
    List<Node.Row> rows = new ArrayList<>();
    for (Node item : items) {
      if (!(item instanceof Node.Row row)) {
        throw notNumbers(key, items, rows.size());
      }
      if (row.comma() != null && row.comma().odds() == DoubtfulComma.Odds.CERTAIN) {
        throw new InvalidInputException(key, row.comma().advice());
      }
      rows.add(row);
    }
    return rows;
  }

  /** Points at the entry that keeps the item at the index from being a row of numbers. */
  private static InvalidInputException notNumbers(String key, List<Node> items, int index) {
    Node item = items.get(index);
    String itemKey = key + "[" + (index + 1) + "]";
    boolean flat = items.stream().allMatch(Node.Scalar.class::isInstance);
    List<Node> entries = flat ? items : item instanceof Node.Sequence row ? row.items() : List.of();
    for (int i = 0; i < entries.size(); i++) {
      Node entry = entries.get(i);
      if (!(entry instanceof Node.Scalar scalar)
          || Double.isNaN(NumberText.valueOf(scalar.text()))) {
        return new InvalidInputException(
            (flat ? key : itemKey) + "[" + (i + 1) + "]", NumberText.expected(entry));
      }
    }
    return new InvalidInputException(
        itemKey, "expected a row of numbers, found " + item.describe());
  }

  /** The comma least likely to be a decimal one. */
  private static @Nullable DoubtfulComma commaOf(List<Node.Row> rows) {
    return rows.stream()
        .map(Node.Row::comma)
        .filter(Objects::nonNull)
        .min(Comparator.comparing(DoubtfulComma::odds))
        .orElse(null);
  }

  private static String shape(int rows, int columns) {
    return columns == Fields.ANY
        ? "a matrix with " + Excerpt.count(rows, "row")
        : "a " + rows + " x " + columns + " matrix (rows x columns)";
  }

  /** The refusal of a shape, which says where the sizes that were expected come from. */
  private InvalidInputException misfit(
      String key, String expected, String found, @Nullable DoubtfulComma comma, int... sizes) {
    misfit = true;
    String sources =
        Arrays.stream(sizes)
            .distinct()
            .boxed()
            .flatMap(size -> origins.getOrDefault(size, Set.of()).stream())
            .map(origin -> "; " + origin)
            .collect(Collectors.joining());
    String hint =
        comma != null && DoubtfulComma.isSuspect(comma) ? "; " + comma.advice() : doubts.hint();
    return new InvalidInputException(
        key, "expected " + expected + ", found " + found + sources + hint);
  }
}
