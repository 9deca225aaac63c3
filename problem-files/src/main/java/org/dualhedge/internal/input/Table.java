package org.dualhedge.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;

/**
 * The numbers of a saved or printed matrix.
 *
 * @param layouts the ways to read it, the likeliest first
 * @param size how many numbers the first has
 * @param description how it was read
 * @param source if there are several ways, the keys of a mapping that gives them again
 */
record Table(List<Node.Layout> layouts, long size, String description, Map<String, String> source) {
  /** An entry by its row and column, counted from zero. */
  @FunctionalInterface
  interface Entries {
    double at(int row, int column);
  }

  /** A matrix of finite numbers. Its size is checked before any entry is asked for. */
  static Table of(String place, long rows, long columns, Entries entries, String form) {
    requireShape(place, rows, columns);
    return ofAnySize(place, (int) rows, (int) columns, entries, form);
  }

  /** As above, for a size that the caller has checked. */
  static Table ofAnySize(String place, int rows, int columns, Entries entries, String form) {
    double[][] values = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        values[i][j] = entries.at(i, j);
        if (!Double.isFinite(values[i][j])) {
          throw new InvalidInputException(
              place + ", row " + (i + 1) + ", column " + (j + 1),
              "expected a finite number, found " + values[i][j]);
        }
      }
    }
    List<Node> nodes =
        Arrays.stream(values).<Node>map(row -> new Node.Row(Node.NO_LINE, row, null)).toList();
    String description = form + ", " + rows + " x " + columns;
    return of(new Node.Sequence(Node.NO_LINE, nodes), (long) rows * columns, description);
  }

  /** A matrix from its rows, which are equally long. */
  static Table of(String place, double[][] rows, String form) {
    return of(
        place, rows.length, rows.length == 0 ? 0 : rows[0].length, (i, j) -> rows[i][j], form);
  }

  /** A table that can be read in one way. */
  static Table of(Node numbers, long size, String description) {
    return new Table(List.of(new Node.Layout(numbers)), size, description, Map.of());
  }

  /** A matrix to fill in, unless it is past the limits. */
  static double[][] zeros(String place, long rows, long columns) {
    requireShape(place, rows, columns);
    return new double[(int) rows][(int) columns];
  }

  static void requireShape(String place, long rows, long columns) {
    Limits.require(place, "rows", rows, Limits.DIMENSION);
    Limits.require(place, "columns", columns, Limits.DIMENSION);
  }

  /** A single column as a flat list, which fits a row too. */
  Table flat() {
    double[] values =
        ((Node.Sequence) layouts.get(0).numbers())
            .items().stream().mapToDouble(row -> ((Node.Row) row).values()[0]).toArray();
    return of(new Node.Row(Node.NO_LINE, values, null), size, description);
  }

  /** This table, which can be read in one way, with any warning about that. */
  Table with(Optional<String> warning) {
    Node.Layout layout =
        new Node.Layout(layouts.get(0).numbers(), false, false, warning.stream().toList());
    return new Table(List.of(layout), size, description, source);
  }

  /** This table with more said before its description. */
  Table from(String origin) {
    return new Table(layouts, size, origin + ", " + description, source);
  }

  /** What the table holds, in doubles. */
  long cost() {
    return size * layouts.size() + source.getOrDefault("csv", "").length() / Double.BYTES;
  }

  Node.Saved toNode(int line, String label) {
    return new Node.Saved(line, label, layouts, source, null);
  }
}
