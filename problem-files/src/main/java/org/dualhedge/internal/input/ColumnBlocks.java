package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Joins the blocks of columns in which a wide matrix is printed. */
final class ColumnBlocks {
  private final List<List<double[]>> blocks = new ArrayList<>();
  private boolean blockOpen;
  private int width;

  /** Refuses rows that are not of the size that the text declares. */
  static void requireSize(TextLine line, long height, long width, double[][] rows) {
    if (rows.length != height || rows[0].length != width) {
      throw line.refusal(
          "expected %s x %s numbers as the text says, found %s x %s"
              .formatted(height, width, rows.length, rows[0].length));
    }
  }

  boolean isEmpty() {
    return blocks.isEmpty();
  }

  /** The columns so far. */
  int width() {
    return width;
  }

  /** The next row is the first row's continuation. */
  void startBlock() {
    blockOpen = false;
  }

  void add(TextLine line, double[] row) {
    if (!blockOpen) {
      blocks.add(new ArrayList<>());
      width += row.length;
      blockOpen = true;
    }
    List<double[]> block = blocks.get(blocks.size() - 1);
    block.add(row);
    Table.requireShape(line.place(), block.size(), width);
    if (row.length != block.get(0).length) {
      throw line.refusal(
          "expected %s as in the first row, found %s"
              .formatted(Excerpt.count(block.get(0).length, "number"), row.length));
    }
  }

  /** The whole rows, of which there is at least one; refusals name the line. */
  double[][] rows(TextLine line) {
    if (isEmpty()) {
      throw line.refusal("expected rows of numbers, found none");
    }
    double[][] rows = new double[blocks.get(0).size()][];
    for (List<double[]> block : blocks) {
      if (block.size() != rows.length) {
        throw line.refusal(
            "expected %s in every block of columns, found %s"
                .formatted(Excerpt.count(rows.length, "row"), block.size()));
      }
    }
    Arrays.setAll(
        rows, i -> blocks.stream().flatMapToDouble(block -> Arrays.stream(block.get(i))).toArray());
    return rows;
  }
}
