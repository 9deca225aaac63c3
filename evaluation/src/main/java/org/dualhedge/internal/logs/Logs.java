package org.dualhedge.internal.logs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.internal.input.LogTable;
import org.dualhedge.internal.input.LogTable.Row;

/** The rows of several files, which may be gone over many times. Only the first are kept. */
final class Logs {
  /** About how many numbers are kept. */
  private static final int ROOM = 20_000;

  private final List<Path> files;
  private final List<String> columns;
  private final List<Row> start = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private long rows;

  Logs(List<Path> files, Problem problem) {
    this.files = files;
    columns =
        Stream.concat(Replay.readingNames(problem).stream(), problem.names().controls().stream())
            .toList();
  }

  /** Hands over every row. */
  void forEach(Consumer<Row> receiver) {
    if (rows == 0) {
      for (Path file : files) {
        notes.addAll(LogTable.read(file, columns, receiver.andThen(this::keep)));
      }
    } else if (isShort()) {
      start.forEach(receiver);
    } else {
      for (Path file : files) {
        if (!Files.isRegularFile(file)) {
          throw new InvalidInputException(
              file.toString(), "a pipe cannot be read again to fit the noise; save it as a file");
        }
        LogTable.read(file, columns, receiver);
      }
    }
  }

  private void keep(Row row) {
    if (rows++ * columns.size() < ROOM) {
      start.add(row);
    }
  }

  /** The first rows, once all have been read. */
  List<Row> start() {
    return start;
  }

  /** Whether those are all. */
  boolean isShort() {
    return start.size() == rows;
  }

  /** What the files hold that was skipped. */
  List<String> notes() {
    return notes;
  }
}
