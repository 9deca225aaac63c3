package org.dualhedge.internal.input;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tells the empty lines that only space a sheet out from those that stand for a missing value. A
 * spreadsheet saves the empty cell of a single column as a blank line, and pandas as {@code ""}.
 */
final class EmptyRows {
  private static final String SHIFT = "every later value would come a step early";

  /** The lines that hold anything, and those of them that hold nothing but empty cells. */
  private final BitSet written = new BitSet();

  private final BitSet emptyCells = new BitSet();

  /** For a whole text, with its comments. */
  EmptyRows(List<TextLine> text) {
    for (TextLine line : text) {
      written.set(line.number());
      emptyCells.set(line.number(), CsvCells.isFiller(line));
    }
  }

  /**
   * Refuses a profile that lacks a step. Where a value only may be missing, it gives a warning.
   *
   * @param heading the line that names each column, or zero
   */
  Optional<String> check(int heading, List<CsvCells.Line> rows, boolean profile) {
    if (!profile && rows.get(0).cells().size() > 1) {
      return Optional.empty(); // A matrix that lacks a row does not fit the others.
    }
    int[] lines = rows.stream().mapToInt(CsvCells.Line::number).toArray();
    long above = heading == 0 ? Long.MAX_VALUE : blanks(heading, lines[0]).count();
    // One gap alone shows no pattern, so there the heading counts as a row.
    long spacing =
        IntStream.range(1, lines.length)
            .mapToLong(i -> blanks(lines[i - 1], lines[i]).count())
            .reduce(lines.length > 2 ? Long.MAX_VALUE : above, Math::min);
    int missing = emptyCells.nextSetBit(heading == 0 ? lines[0] : heading);
    for (int i = 1; i < lines.length && (missing < 0 || missing > lines[i - 1]); i++) {
      if (blanks(lines[i - 1], lines[i]).count() > spacing) {
        missing = blanks(lines[i - 1], lines[i]).findFirst().orElseThrow();
      }
    }
    if (missing > 0 && missing < lines[lines.length - 1]) {
      if (profile) {
        throw Excerpt.atLine(
            missing,
            "expected a value for each step, found an empty cell; fill it in, since " + SHIFT);
      }
      return Optional.of(skipped(missing, "the column lacks an entry"));
    }
    boolean doubtful = heading == 0 ? emptyCells.get(lines[0] - 1) : above > spacing;
    return profile && doubtful ? Optional.of(skipped(lines[0] - 1, SHIFT)) : Optional.empty();
  }

  private IntStream blanks(int after, int before) {
    return IntStream.range(after + 1, before).filter(line -> !written.get(line));
  }

  private static String skipped(int line, String consequence) {
    return "line %s: an empty row is skipped; delete it, or fill it in if it is a cell, since then %s"
        .formatted(line, consequence);
  }
}
