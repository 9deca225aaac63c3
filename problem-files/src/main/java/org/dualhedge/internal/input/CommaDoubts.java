package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.dualhedge.api.InvalidInputException;

/**
 * Decides whether lists such as {@code [0,5]} may stand. Where the problem dictates the length and
 * the list fits, its commas separate numbers. Where the list itself sets a size, something read
 * later must bear that size out.
 */
final class CommaDoubts {
  /** A size that rests on a doubtful comma; {@code length} tells a vector's from a row's. */
  private record Doubt(String key, DoubtfulComma comma, int size, boolean length) {}

  private final List<Doubt> pending = new ArrayList<>();

  /** Notes that a vector's length, or else a matrix's width, was taken from the list. */
  void sizeTaken(String key, DoubtfulComma comma, int size, boolean length) {
    String last = pending.isEmpty() ? "" : pending.get(pending.size() - 1).key();
    // The entries of a schedule share one size, so the first doubt stands for all of them.
    if (!ScheduleForms.withoutEntry(key).equals(ScheduleForms.withoutEntry(last))) {
      pending.add(new Doubt(key, comma, size, length));
    }
  }

  /** Notes a matrix with as many rows as were asked for. */
  void rowsFit(int size) {
    pending.removeIf(doubt -> doubt.length() && doubt.size() == size);
  }

  /** Notes a row or vector that beyond doubt has as many numbers as were asked for. */
  void widthFits(int size) {
    pending.removeIf(doubt -> doubt.size() == size);
  }

  /** Notes a square matrix that fits, which says nothing of its namesakes in other scenarios. */
  void squareFits(String key, int size) {
    pending.removeIf(doubt -> doubt.size() == size && !lastStep(doubt.key()).equals(lastStep(key)));
  }

  private static String lastStep(String key) {
    String whole = ScheduleForms.withoutEntry(key);
    return whole.substring(whole.lastIndexOf('.') + 1);
  }

  /** What to add to a refusal of a shape, which an earlier comma may have caused. */
  String hint() {
    return pending.isEmpty()
        ? ""
        : "; in " + pending.get(0).key() + ", " + pending.get(0).comma().advice();
  }

  /** Refuses what nothing has borne out, or warns where a decimal comma is unlikely. */
  void settle(Consumer<InvalidInputException> warnings) {
    for (Doubt doubt : pending) {
      InvalidInputException doubted =
          new InvalidInputException(doubt.key(), doubt.comma().advice());
      if (DoubtfulComma.isSuspect(doubt.comma())) {
        throw doubted;
      }
      warnings.accept(doubted);
    }
  }
}
