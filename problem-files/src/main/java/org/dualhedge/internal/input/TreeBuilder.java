package org.dualhedge.internal.input;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Names;
import org.dualhedge.api.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** Builds nodes from a parser's events, and refuses input past the limits as soon as it shows. */
final class TreeBuilder {
  private static final int DEEPEST = 20;
  private static final int MOST_KEYS = 1000;
  private static final String MERGE_KEY = "<<";

  private final Budget budget;
  private final Tables tables;
  private final Deque<Frame> open = new ArrayDeque<>();
  private @Nullable Node root;

  TreeBuilder(Budget budget, Tables tables) {
    this.budget = budget;
    this.tables = tables;
  }

  /** The finished tree; an empty scalar if there were no events. */
  Node root() {
    return root == null ? new Node.Scalar(1, "") : root;
  }

  void startList(int line) {
    start(new ListFrame(line, open.peek() instanceof ListFrame, isUnder(ScheduleForms.STEPS)));
  }

  void startMapping(int line) {
    start(new MappingFrame(line, isUnder(ScheduleForms.FROM)));
  }

  /** Whether the next value is that of the key, in a nested mapping. */
  private boolean isUnder(String name) {
    return open.size() > 1
        && open.peek() instanceof MappingFrame frame
        && frame.key != null
        && Names.normalise(frame.key.text()).equals(name);
  }

  /** Whether the next node is the value of a key, and so no entry of a list or a schedule. */
  boolean awaitsKeysValue() {
    return open.peek() instanceof MappingFrame frame && frame.key != null && !frame.times;
  }

  /** Closes the innermost list or mapping, and returns it. */
  Node end() {
    Node node = open.pop().finish();
    if (node instanceof Node.Mapping mapping && !open.isEmpty()) {
      node = tables.resolve(mapping, isUnder(ScheduleForms.STEPS), this::place);
    }
    add(node);
    return node;
  }

  /**
   * Takes a key or a value.
   *
   * @param tight whether a comma that could be a decimal comma joins it to the scalar before
   */
  void scalar(int line, String text, boolean tight) {
    Frame frame = open.peek();
    if (frame == null) {
      add(new Node.Scalar(line, text));
    } else {
      frame.scalar(line, text, tight);
    }
  }

  /** Takes a null, and returns it. */
  Node unset(int line) {
    Node node = new Node.Null(line);
    add(node);
    return node;
  }

  /** Takes a node again, which cost so much when it was first built. */
  void repeat(int line, Node node, long cost) {
    try {
      budget.spend(place(line), cost);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(e.key(), "the aliases expand too far: " + e.detail());
    }
    requireDepth(line, height(node));
    add(isUnder(ScheduleForms.STEPS) ? tables.asProfile(node, unused -> place(line)) : node);
  }

  /** The line and the key that the parser has reached. */
  String place(int line) {
    StringBuilder path = new StringBuilder();
    open.descendingIterator().forEachRemaining(frame -> path.append(frame.step()));
    return "line " + line + (path.isEmpty() ? "" : ": " + path.toString().replaceFirst("^\\.", ""));
  }

  private void start(Frame frame) {
    requireDepth(frame.line, 1);
    open.push(frame);
  }

  private void requireDepth(int line, int more) {
    if (open.size() + more > DEEPEST) {
      throw Excerpt.atLine(
          line, "nested too deeply; expected at most " + DEEPEST + " levels of nesting");
    }
  }

  private static int height(Node node) {
    Stream<Node> children = Stream.empty();
    if (node instanceof Node.Sequence sequence) {
      children = sequence.items().stream();
    } else if (node instanceof Node.Mapping mapping) {
      children = mapping.entries().values().stream().map(Node.Entry::value);
    }
    return 1 + children.mapToInt(TreeBuilder::height).max().orElse(0);
  }

  private void add(Node node) {
    long size = Budget.NODE;
    if (node instanceof Node.Row row) {
      size += row.values().length;
    } else if (node instanceof Node.Scalar scalar) {
      size += scalar.text().length() / Double.BYTES;
    }
    try {
      budget.spend("", size);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place(node.line()), e.detail());
    }
    Frame frame = open.peek();
    if (frame == null) {
      root = node;
    } else {
      frame.add(node);
    }
  }

  /** A list or mapping that has not ended yet. */
  private abstract static class Frame {
    final int line;

    Frame(int line) {
      this.line = line;
    }

    abstract void scalar(int at, String text, boolean tight);

    abstract void add(Node node);

    /** This frame's part of a key path. */
    abstract String step();

    abstract Node finish();
  }

  /** Packs its items for as long as all of them are numbers. */
  private final class ListFrame extends Frame {
    private final boolean matrixRow;
    private final boolean steps;
    private final DoubtfulComma.Detector commas = new DoubtfulComma.Detector();
    private final List<Node> items = new ArrayList<>();
    private double[] numbers = new double[4];
    private int packed;

    ListFrame(int line, boolean matrixRow, boolean steps) {
      super(line);
      this.matrixRow = matrixRow;
      this.steps = steps;
    }

    @Override
    void scalar(int at, String text, boolean tight) {
      double value = items.isEmpty() ? NumberText.valueOf(text) : Double.NaN;
      if (Double.isNaN(value)) {
        TreeBuilder.this.add(new Node.Scalar(at, text));
        return;
      }
      requireRoom(at, matrixRow ? Limits.DIMENSION : Limits.HORIZON, "numbers");
      commas.accept(text, tight);
      if (packed == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * packed);
      }
      numbers[packed++] = value;
    }

    @Override
    void add(Node node) {
      boolean row = node instanceof Node.Row && !matrixRow;
      requireRoom(node.line(), row ? Limits.DIMENSION : Limits.SCENARIOS, row ? "rows" : "entries");
      for (int i = 0; i < packed; i++) {
        items.add(new Node.Scalar(line, Numbers.exact(numbers[i])));
      }
      packed = 0;
      items.add(node);
    }

    private void requireRoom(int at, int usualLimit, String what) {
      int limit = steps ? ScheduleForms.LONGEST : usualLimit;
      if (packed + items.size() >= limit) {
        open.pop();
        throw new InvalidInputException(
            place(at), "too long; expected at most " + limit + " " + what + ", found more");
      }
    }

    @Override
    String step() {
      return "[" + (packed + items.size() + 1) + "]";
    }

    @Override
    Node finish() {
      if (packed > 0) {
        return new Node.Row(line, Arrays.copyOf(numbers, packed), commas.result("", line));
      }
      Node.Sequence list = new Node.Sequence(line, List.copyOf(items));
      List<Node> values = items.stream().filter(Node.Scalar.class::isInstance).toList();
      double[] aliased =
          values.stream().mapToDouble(n -> NumberText.valueOf(((Node.Scalar) n).text())).toArray();
      boolean allNumbers =
          !items.isEmpty()
              && aliased.length == items.size()
              && Arrays.stream(aliased).noneMatch(Double::isNaN);
      return allNumbers ? new Node.Row(line, aliased, null) : list;
    }
  }

  /** Takes keys and values in turn. */
  private final class MappingFrame extends Frame {
    private final Map<String, Node.Entry> entries = new LinkedHashMap<>();
    private final boolean times;
    private Node.@Nullable Scalar key;
    private String lastValue = "";

    MappingFrame(int line, boolean times) {
      super(line);
      this.times = times;
    }

    @Override
    void scalar(int at, String text, boolean tight) {
      if (key == null && tight && lastValue.matches(".*\\d") && text.matches("\\d.*")) {
        throw new InvalidInputException(
            place(at), NumberText.expected(new Node.Scalar(at, lastValue + "," + text)));
      }
      lastValue = text;
      TreeBuilder.this.add(new Node.Scalar(at, text));
    }

    @Override
    void add(Node node) {
      if (key != null) {
        entries.put(Names.normalise(key.text()), new Node.Entry(key.line(), key.text(), node));
        key = null;
        return;
      }
      if (!(node instanceof Node.Scalar scalar)) {
        throw Excerpt.atLine(node.line(), "expected a key, found " + node.describe());
      }
      int limit = times ? ScheduleForms.LONGEST : MOST_KEYS;
      if (entries.size() == limit) {
        throw Excerpt.atLine(node.line(), "expected at most " + limit + " keys, found more");
      }
      key = new Node.Scalar(scalar.line(), scalar.text().strip());
      Node.Entry first = entries.get(Names.normalise(key.text()));
      if (first != null) {
        String spelling =
            first.key().equals(key.text())
                ? ""
                : " as " + Excerpt.quoted(first.key()) + " (keys ignore case, - and _)";
        throw new InvalidInputException(
            place(node.line()),
            "duplicate key, already given on line "
                + first.line()
                + spelling
                + "; expected it once");
      }
    }

    @Override
    String step() {
      return key == null ? "" : "." + Excerpt.shortened(key.text());
    }

    @Override
    Node finish() {
      Node.Entry merge = entries.remove(MERGE_KEY);
      if (merge != null) {
        Node value = merge.value();
        for (Node base : value instanceof Node.Sequence list ? list.items() : List.of(value)) {
          if (!(base instanceof Node.Mapping mapping)) {
            throw Excerpt.atLine(
                merge.line(), "expected a mapping to merge after <<, found " + base.describe());
          }
          mapping.entries().forEach(entries::putIfAbsent);
        }
      }
      return new Node.Mapping(line, entries);
    }
  }
}
