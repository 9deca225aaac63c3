package org.dualhedge.internal.input;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.dualhedge.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Replaces {@code {file: A.csv}} and {@code {csv: text}} by the numbers that they stand for. */
final class Tables {
  private record Request(String name, TableOptions options) {}

  private final @Nullable Path folder;
  private final Budget budget;
  private final Remarks remarks;
  private final Map<Request, Table> tables = new HashMap<>();

  /** What each table that was not read as a profile came from. */
  private final IdentityHashMap<Node, Node.Mapping> origins = new IdentityHashMap<>();

  /** The last file, which the next key may take another variable from. */
  private @Nullable MatrixFile last;

  /** Tables for a problem file in the folder, or for text that is in none. */
  Tables(@Nullable Path folder, Budget budget, Remarks remarks) {
    this.folder = folder;
    this.budget = budget;
    this.remarks = remarks;
  }

  /**
   * The table that a mapping refers to, or else the mapping.
   *
   * @param profile whether it has a row for each time
   * @param place names a line, with its key, for refusals
   */
  Node resolve(Node.Mapping mapping, boolean profile, IntFunction<String> place) {
    Node.Entry file = mapping.entry("file");
    Node.Entry source = file == null ? mapping.entry("csv") : file;
    if (source == null) {
      return mapping;
    }
    long others =
        mapping.entries().keySet().stream().filter(key -> !TableOptions.KEYS.contains(key)).count();
    if (others > 1) {
      return mapping;
    }
    try {
      TableOptions options = TableOptions.of(mapping, profile);
      String text = TableOptions.textOf(source);
      String label = file == null ? "the CSV text" : Excerpt.printable(text);
      Table table =
          file == null
              ? read(MatrixFile.ofText(label, () -> new StringReader(text)), options)
              : tables.computeIfAbsent(
                  new Request(text, options), unused -> read(open(text, label), options));
      budget.spend(source.key(), table.cost());
      Node node = new Node.Saved(mapping.line(), label, table.layouts(), table.source(), mapping);
      if (!profile) {
        origins.put(node, mapping);
      }
      return node;
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place.apply(mapping.line()), e.key() + ": " + e.detail());
    }
  }

  /** A table that was read as a matrix, read again with a row for each time; else the node. */
  Node asProfile(Node node, IntFunction<String> place) {
    Node.Mapping origin = origins.get(node);
    return origin == null ? node : resolve(origin, true, place);
  }

  private Table read(MatrixFile file, TableOptions options) {
    Table table = file.read(options);
    remarks.notes().add(file.label() + ": " + table.description());
    return table;
  }

  /** Where the file is that a problem in the folder names. */
  static Path locate(Path folder, String name) {
    return folder.resolve(name.strip().replace('\\', '/'));
  }

  private MatrixFile open(String name, String label) {
    if (last != null && last.label().equals(name)) {
      return last;
    }
    if (folder == null) {
      throw new InvalidInputException(label, "only a problem read from a file can refer to files");
    }
    Path path;
    try {
      path = locate(folder, name);
    } catch (InvalidPathException e) {
      throw new InvalidInputException(label, "expected a file name: " + e.getReason());
    }
    if (!Files.isRegularFile(path)) {
      throw new InvalidInputException(label, "no such file; expected it at " + path);
    }
    last = MatrixFile.open(path, label);
    return last;
  }
}
