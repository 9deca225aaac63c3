package org.dualhedge.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualhedge.api.internal.Names;
import org.jspecify.annotations.Nullable;

/**
 * One mapping of a problem file, for a program to change. A value is a text, a number, the path of
 * a matrix file, null, a list of values, or another such mapping. As in a file, keys ignore case,
 * {@code -} and {@code _}.
 */
public final class ProblemKeys {
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  /** The keys of a mapping whose matrix files are named from the folder. */
  static ProblemKeys of(Node.Mapping mapping, Path folder) {
    ProblemKeys keys = new ProblemKeys();
    mapping.entries().values().forEach(e -> keys.values.put(e.key(), valueOf(e.value(), folder)));
    return keys;
  }

  private static @Nullable Object valueOf(Node node, Path folder) {
    if (node instanceof Node.Saved saved && saved.origin() != null) {
      ProblemKeys reference = of(saved.origin(), folder);
      if (reference.has("file")) {
        String name = reference.text("file");
        reference.put("file", Path.of(name).isAbsolute() ? name : Tables.locate(folder, name));
      }
      return reference;
    }
    if (node instanceof Node.Mapping mapping) {
      return of(mapping, folder);
    }
    if (node instanceof Node.Sequence list) {
      return list.items().stream().map(item -> valueOf(item, folder)).toList();
    }
    if (node instanceof Node.Row row) {
      return Arrays.stream(row.values()).boxed().toList();
    }
    return node instanceof Node.Scalar scalar ? scalar.text() : null;
  }

  private String spelt(String key) {
    return Names.find(key, values.keySet()).orElse(key);
  }

  /** Whether the key is set. */
  public boolean has(String key) {
    Object value = values.get(spelt(key));
    return value != null && !List.of().equals(value);
  }

  /** The text of a key that has been read as one. */
  public String text(String key) {
    return String.valueOf(values.get(spelt(key)));
  }

  /** The value of a key that has been read as a number. */
  public double number(String key) {
    return NumberText.valueOf(text(key));
  }

  /** The live mappings under a key, whether it has one or a list of them. */
  public List<ProblemKeys> mappings(String key) {
    List<ProblemKeys> found = new ArrayList<>();
    Object value = values.get(spelt(key));
    for (Object item : value instanceof List<?> list ? list : Arrays.asList(value)) {
      if (item instanceof ProblemKeys mapping) {
        found.add(mapping);
      }
    }
    return found;
  }

  /** Sets a key, which keeps its place if it has one. */
  public ProblemKeys put(String key, Object value) {
    values.put(spelt(key), value);
    return this;
  }

  /** Puts a new key in the place of another. */
  public void replace(String old, String key, Object value) {
    remove(key);
    String gone = spelt(old);
    Map<String, @Nullable Object> before = new LinkedHashMap<>(values);
    values.clear();
    before.forEach((name, kept) -> values.put(name.equals(gone) ? key : name, kept));
    put(key, value);
  }

  /** Leaves a key out. */
  public void remove(String key) {
    values.remove(spelt(key));
  }

  /** The source of a file with these keys. */
  public ProblemSource source(String label) {
    return ProblemSource.of(label, values);
  }

  Map<String, @Nullable Object> values() {
    return values;
  }
}
