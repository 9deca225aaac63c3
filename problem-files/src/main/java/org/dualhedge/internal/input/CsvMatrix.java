package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.jspecify.annotations.Nullable;

/** The numbers in the cells of a sheet that are no labels. */
final class CsvMatrix {
  private final List<CsvCells.Line> lines;
  private final List<double[]> rows = new ArrayList<>();
  private final List<String> findings = new ArrayList<>();

  /** Whether any comma between two cells could be a decimal comma instead. */
  private boolean bareCommas;

  private boolean joined;
  private boolean named;

  private CsvMatrix(List<CsvCells.Line> lines) {
    this.lines = new ArrayList<>(lines);
  }

  /** Reads the cells with the given decimal mark, or with the one that they show. */
  static CsvMatrix parse(CsvLabels.Cut cut, char separator, TableOptions options) {
    CsvNumbers.Decimal declared = options.decimal();
    CsvMatrix matrix = new CsvMatrix(cut.lines());
    matrix.named = cut.named();
    matrix.refuseEmptyEnds();
    char delimiter = separator;
    if (delimiter == ',' && declared == CsvNumbers.Decimal.UNKNOWN && !cut.separated()) {
      matrix.bareCommas = matrix.lines.stream().allMatch(CsvMatrix::couldBeOneNumber);
    }
    if (matrix.bareCommas && matrix.mustBeOneColumn()) {
      matrix.joined = matrix.lines.stream().anyMatch(line -> line.cells().size() > 1);
      matrix.lines.replaceAll(line -> line.with(List.of(line.joined())));
      matrix.bareCommas = false;
      delimiter = ';';
    }
    matrix.readNumbers(
        declared == CsvNumbers.Decimal.UNKNOWN
            ? CsvNumbers.markOf(
                matrix.lines, delimiter, "add 'decimal: point' or 'decimal: comma' beside 'file'")
            : declared,
        options.mostRows());
    if (matrix.rows.get(0).length > 1) {
      matrix.findings.add(
          "cells separated by " + (delimiter == '\t' ? "tabs" : "'" + delimiter + "'"));
    }
    return matrix;
  }

  /** The number of entries. */
  long size() {
    return (long) rows.size() * rows.get(0).length;
  }

  /** Whether what looked like two cells had to be read as one number with a decimal comma. */
  boolean isJoined() {
    return joined;
  }

  String shape() {
    String shape = rows.size() + " x " + rows.get(0).length;
    return bareCommas ? shape + " unless only one column fits" : shape;
  }

  /** How the cells were read. */
  List<String> findings() {
    return List.copyOf(findings);
  }

  /** The rows; the label names the sheet in advice on its commas. */
  Node toNode(String label) {
    int at = Node.NO_LINE;
    List<Node> nodes = new ArrayList<>();

    for (int i = 0; i < rows.size(); i++) {
      DoubtfulComma comma = bareCommas && !named ? commaOf(lines.get(i), label) : null;

      nodes.add(new Node.Row(at, rows.get(i), comma));
    }
    Node.Sequence table = new Node.Sequence(at, List.copyOf(nodes));
    if (!bareCommas) {
      return table;
    }
    List<String> texts = lines.stream().map(CsvCells.Line::joined).toList();
    double[] column =
        texts.stream().mapToDouble(t -> CsvNumbers.valueOf(t, CsvNumbers.Decimal.COMMA)).toArray();
    return new Node.TwoWayCsv(at, String.join("\n", texts), table, new Node.Row(at, column, null));
  }

  /** Comes first, since 0,40 above 1, would otherwise pass for the numbers 0.4 and 1. */
  private void refuseEmptyEnds() {
    int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
    for (CsvCells.Line line : lines) {
      if (line.endsEmpty() && line.cells().size() < width) {
        throw refusal(line, line.cells().size(), "a finite number", "");
      }
    }
  }

  private static boolean couldBeOneNumber(CsvCells.Line line) {
    return line.cells().size() == 1
        ? !line.joined().matches(".*[.,].*")
        : line.cells().size() == 2 && commaOf(line, "") != null;
  }

  /** As two columns, the rows would differ in length or have numbers such as 05. */
  private boolean mustBeOneColumn() {
    return lines.stream()
        .map(line -> commaOf(line, ""))
        .anyMatch(comma -> comma == null || comma.odds() == DoubtfulComma.Odds.CERTAIN);
  }

  private static @Nullable DoubtfulComma commaOf(CsvCells.Line line, String label) {
    DoubtfulComma.Detector detector = new DoubtfulComma.Detector();
    line.cells().forEach(cell -> detector.accept(cell, true));
    return detector.result(label, line.number());
  }

  private void readNumbers(CsvNumbers.Decimal mark, int mostRows) {
    int width = lines.get(0).cells().size();
    Limits.require("line " + lines.get(0).number(), "columns", width, Limits.DIMENSION);
    for (CsvCells.Line line : lines) {
      Limits.require("line " + line.number(), "rows", rows.size() + 1L, mostRows);
      double[] row = new double[line.cells().size()];
      Arrays.setAll(row, column -> numberAt(line, column, mark));
      if (row.length != width) {
        throw Excerpt.atLine(
            line.number(),
            "expected "
                + Excerpt.count(width, "number")
                + " as in the first row, found "
                + row.length);
      }
      rows.add(row);
    }
    if (mark == CsvNumbers.Decimal.COMMA) {
      findings.add("decimal commas");
    }
  }

  private static double numberAt(CsvCells.Line line, int column, CsvNumbers.Decimal mark) {
    String cell = line.cells().get(column);
    double value = CsvNumbers.valueOf(cell, mark);
    if (Double.isNaN(value) && line.cells().stream().anyMatch(NumberText::isEllipsis)) {
      throw Excerpt.atLine(line.number(), NumberText.SHORTENED);
    }
    if (Double.isNaN(value)) {
      throw refusal(line, column, CsvNumbers.expected(cell, mark), cell);
    }
    return value;
  }

  private static InvalidInputException refusal(
      CsvCells.Line line, int column, String wanted, String cell) {
    return new InvalidInputException(
        "line " + line.number() + ", column " + (column + 1),
        "expected "
            + wanted
            + ", found "
            + (cell.isEmpty() ? "an empty cell" : Excerpt.quoted(cell)));
  }
}
