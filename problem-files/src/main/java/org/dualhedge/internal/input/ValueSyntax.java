package org.dualhedge.internal.input;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualhedge.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Feeds a program's own maps, lists, arrays, numbers and texts into a tree, which has no lines. */
final class ValueSyntax {
  private ValueSyntax() {}

  /** The tree of the keys, with matrix files from the folder. */
  static Node.Mapping read(Map<String, ?> keys, Path folder, Remarks remarks) {
    Budget budget = new Budget();
    TreeBuilder tree = new TreeBuilder(budget, new Tables(folder, budget, remarks));
    feed(keys, tree);
    return (Node.Mapping) tree.root();
  }

  private static void feed(@Nullable Object value, TreeBuilder tree) {
    if (value == null) {
      tree.unset(Node.NO_LINE);
    } else if (value instanceof ProblemKeys keys) {
      feed(keys.values(), tree);
    } else if (value instanceof Map<?, ?> mapping) {
      tree.startMapping(Node.NO_LINE);
      mapping.forEach(
          (key, entry) -> {
            feed(key, tree);
            feed(entry, tree);
          });
      tree.end();
    } else if (value instanceof Collection<?> items) {
      tree.startList(Node.NO_LINE);
      items.forEach(item -> feed(item, tree));
      tree.end();
    } else if (value.getClass().isArray()) {
      feed(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList(),
          tree);
    } else if (value instanceof Number
        || value instanceof CharSequence
        || value instanceof Boolean
        || value instanceof Path) {
      tree.scalar(Node.NO_LINE, value.toString(), false);
    } else {
      throw new InvalidInputException(
          tree.place(Node.NO_LINE),
          "expected a number, a text, an array, a list or a map, found a "
              + value.getClass().getName());
    }
  }
}
