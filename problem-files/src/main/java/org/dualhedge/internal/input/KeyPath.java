package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Names;
import org.jspecify.annotations.Nullable;

/** A path to a value, such as {@code scenarios[2].B}. Lists count from one. */
final class KeyPath {
  private static final Pattern STEP = Pattern.compile("\\.?([^.\\[\\]]++)|\\[(\\d{1,6})]");

  /** A key, or else an index from zero. */
  private record Step(@Nullable String key, int index) {}

  private final String text;
  private final List<Step> steps = new ArrayList<>();
  private final boolean wellFormed;

  KeyPath(String text) {
    this.text = text;
    Matcher step = STEP.matcher(text);
    int at = 0;
    for (; step.region(at, text.length()).lookingAt(); at = step.end()) {
      String key = step.group(1);
      steps.add(new Step(key, key == null ? Integer.parseInt(step.group(2)) - 1 : -1));
    }
    wellFormed = at > 0 && at == text.length();
  }

  /** The line of the value, or of as much of the path as the tree has. */
  int lineIn(Node root) {
    Node node = root;
    int line = Node.NO_LINE;
    for (Step step : steps) {
      Node.Entry entry =
          node instanceof Node.Mapping mapping && step.key() != null
              ? mapping.written(step.key())
              : null;
      if (entry != null) {
        line = entry.line();
        node = entry.value();
        if (line == Node.NO_LINE) {
          break;
        }
      } else if (node instanceof Node.Sequence list && indexes(step, list.items().size())) {
        node = list.items().get(step.index());
        line = node.line() == Node.NO_LINE ? line : node.line();
      } else if (!(node instanceof Node.Mapping && indexes(step, 1))) {
        // A lone mapping stands for a list of one; anything else ends the path.
        break;
      }
    }
    return line;
  }

  /** A tree with the value at this path. The last key may be new. */
  Node.Mapping replace(Node.Mapping root, Node value) {
    if (!wellFormed) {
      throw new InvalidInputException(text, "expected a key such as horizon or scenarios[2].B");
    }
    return (Node.Mapping) replace(root, 0, value);
  }

  private Node replace(Node node, int depth, Node value) {
    if (depth == steps.size()) {
      boolean inColumn =
          node instanceof Node.Row row && row.values().length == 1 && value instanceof Node.Scalar;
      return inColumn
          ? new Node.Row(node.line(), new double[] {MatrixForms.number(text, value)}, null)
          : value;
    }
    Step step = steps.get(depth);
    boolean last = depth == steps.size() - 1;
    if (node instanceof Node.Mapping mapping && step.key() != null) {
      Node.Entry old = mapping.entry(step.key());
      if (last) {
        return mapping.with(new Node.Entry(Node.NO_LINE, step.key(), value));
      }
      if (old == null) {
        List<String> keys = mapping.entries().values().stream().map(Node.Entry::key).toList();
        throw new InvalidInputException(text, Names.unknown("key", step.key(), keys));
      }
      Node changed = replace(old.value(), depth + 1, value);
      return mapping.with(new Node.Entry(old.line(), old.key(), changed));
    }
    if (node instanceof Node.Sequence list && indexes(step, list.items().size())) {
      List<Node> items = new ArrayList<>(list.items());
      items.set(step.index(), replace(items.get(step.index()), depth + 1, value));
      return new Node.Sequence(list.line(), List.copyOf(items));
    }
    if (node instanceof Node.Row row && last && indexes(step, row.values().length)) {
      if (LimitForms.isAbsent(value)) {
        return replace(new Node.Sequence(row.line(), row.items()), depth, value);
      }
      double[] values = row.values().clone();
      values[step.index()] = MatrixForms.number(text, value);
      return new Node.Row(row.line(), values, row.comma());
    }
    if (node instanceof Node.TwoWayCsv csv) {
      return replace(depth + 2 == steps.size() ? csv.twoColumns() : csv.oneColumn(), depth, value);
    }
    if (node instanceof Node.Saved saved) {
      return replace(saved.likeliest(), depth, value);
    }
    Optional<String> matlab = MatlabMatrix.body(node);
    boolean plain = matlab.isPresent() && matlab.get().indexOf('[') < 0;
    Node matrix =
        plain ? MatlabMatrix.parse(text, node.line(), matlab.get()) : MatrixText.inline(text, node);
    if (plain || matrix instanceof Node.Saved) {
      return replace(matrix, depth, value);
    }
    throw new InvalidInputException(
        text, "no such entry in " + node.describe() + "; lists count from 1");
  }

  private static boolean indexes(Step step, int size) {
    return step.index() >= 0 && step.index() < size;
  }
}
