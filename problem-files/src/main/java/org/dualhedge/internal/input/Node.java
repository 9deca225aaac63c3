package org.dualhedge.internal.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualhedge.api.internal.Names;
import org.dualhedge.api.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** A value of a problem file, whatever syntax it was written in. Immutable. */
sealed interface Node extends Serializable {
  /** The line of a value that no line of the file holds. */
  int NO_LINE = 0;

  /** Where the value starts, counted from one. */
  int line();

  /** What a refusal says that it found. */
  String describe();

  /** A word or a number, as written; empty where the value is left out. */
  record Scalar(int line, String text) implements Node {
    @Override
    public String describe() {
      return text.isBlank() ? "nothing" : Excerpt.quoted(text);
    }
  }

  /** The null of JSON and YAML. */
  record Null(int line) implements Node {
    @Override
    public String describe() {
      return "null";
    }
  }

  /**
   * A list of numbers, packed.
   *
   * @param comma a comma of the list that could also be a decimal comma
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, compared or handed out.
  record Row(int line, double[] values, @Nullable DoubtfulComma comma) implements Node {
    /** The numbers, unpacked. */
    List<Node> items() {
      return Arrays.stream(values).<Node>mapToObj(v -> new Scalar(line, Numbers.exact(v))).toList();
    }

    @Override
    public String describe() {
      return "a list of " + Excerpt.count(values.length, "number");
    }
  }

  /** Any other list. */
  record Sequence(int line, List<Node> items) implements Node {
    @Override
    public String describe() {
      return items.isEmpty() ? "an empty list" : "a list";
    }
  }

  /** CSV lines such as {@code 0,5}, which hold either two columns or one with decimal commas. */
  record TwoWayCsv(int line, String text, Sequence twoColumns, Row oneColumn) implements Node {
    @Override
    public String describe() {
      return "a CSV table";
    }
  }

  /**
   * A matrix from a file or from text.
   *
   * @param label names the file
   * @param layouts the ways to read it, the likeliest first
   * @param source if there are several, the keys of a mapping that gives them again
   * @param origin the mapping that named the file or held the text, if one did
   */
  record Saved(
      int line,
      String label,
      List<Layout> layouts,
      Map<String, String> source,
      @Nullable Mapping origin)
      implements Node {
    Node likeliest() {
      return layouts.get(0).numbers();
    }

    @Override
    public String describe() {
      return "a table";
    }
  }

  /**
   * One way to read a saved matrix.
   *
   * @param index whether a first column that could be data is taken for labels
   * @param header whether such a first row is
   * @param warnings what may be wrong with it, each after its line of the table
   */
  record Layout(Node numbers, boolean index, boolean header, List<String> warnings)
      implements Serializable {
    Layout(Node numbers) {
      this(numbers, false, false, List.of());
    }
  }

  /** Entries by their {@linkplain Names#normalise normalised} keys, in the file's order. */
  record Mapping(int line, Map<String, Entry> entries) implements Node {
    /** The entry, unless it is absent or unset: null, or the {@code []} that MATLAB writes. */
    @Nullable Entry entry(String key) {
      Entry entry = written(key);
      boolean unset =
          entry == null
              || entry.value() instanceof Null
              || (entry.value() instanceof Sequence list && list.items().isEmpty());
      return unset ? null : entry;
    }

    /** The entry, even if it is unset. */
    @Nullable Entry written(String key) {
      return entries.get(Names.normalise(key));
    }

    Mapping with(Entry entry) {
      Map<String, Entry> changed = new LinkedHashMap<>(entries);
      changed.put(Names.normalise(entry.key()), entry);
      return new Mapping(line, changed);
    }

    @Override
    public String describe() {
      return entries.isEmpty()
          ? "an empty mapping"
          : "a mapping with the key " + Excerpt.quoted(entries.values().iterator().next().key());
    }
  }

  /** A key as it was typed, with its line and its value. */
  record Entry(int line, String key, Node value) implements Serializable {}
}
