package org.dualhedge.internal.input;

import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.internal.Names;

/** One mapping of a parsed file. Refusals name the whole path of the key. */
final class FileFields implements Fields {
  private final String prefix;
  private final Node.Mapping mapping;
  private final MatrixForms forms;
  private final ValuesRead values;
  private final Consumer<InvalidInputException> warnings;

  /** The top level of a file. */
  FileFields(
      Node.Mapping root,
      MatrixForms forms,
      ValuesRead values,
      Consumer<InvalidInputException> warnings) {
    this("", root, forms, values, warnings);
  }

  private FileFields(
      String prefix,
      Node.Mapping mapping,
      MatrixForms forms,
      ValuesRead values,
      Consumer<InvalidInputException> warnings) {
    this.prefix = prefix;
    this.mapping = mapping;
    this.forms = forms;
    this.values = values;
    this.warnings = warnings;
  }

  /** Refuses any other key, naming the nearest. */
  void allowOnly(List<String> keys) {
    for (Node.Entry entry : mapping.entries().values()) {
      if (!entry.key().equals("$schema") && Names.find(entry.key(), keys).isEmpty()) {
        throw new InvalidInputException(
            prefix + Excerpt.shortened(entry.key()), Names.unknown("key", entry.key(), keys));
      }
    }
  }

  @Override
  public boolean has(String key) {
    boolean given = mapping.entry(key) != null;
    if (given) {
      values.given(prefix + key);
    }
    return given;
  }

  @Override
  public String text(String key) {
    return text(key, value(key, "text"));
  }

  @Override
  public List<String> texts(String key) {
    Node node = value(key, "a list of names");
    List<Node> items =
        node instanceof Node.Sequence list
            ? list.items()
            : node instanceof Node.Row row ? row.items() : List.of(node);
    return IntStream.range(0, items.size())
        .mapToObj(i -> text(key + "[" + (i + 1) + "]", items.get(i)))
        .toList();
  }

  private String text(String key, Node node) {
    if (node instanceof Node.Scalar scalar && !scalar.text().isBlank()) {
      String text = Normalizer.normalize(scalar.text().strip(), Normalizer.Form.NFC);
      values.text(prefix + key, text);
      return text;
    }
    throw refusal(key, "text", node);
  }

  @Override
  public double number(String key) {
    double number = MatrixForms.number(prefix + key, value(key, "a number"));
    values.number(prefix + key, number);
    return number;
  }

  @Override
  public int integer(String key, int least, int most) {
    String expected = "a whole number from " + least + " to " + most;
    Node node = value(key, expected);
    double value =
        node instanceof Node.Scalar scalar ? NumberText.valueOf(scalar.text()) : Double.NaN;
    if (!(value >= least && value <= most && value == Math.rint(value))) {
      throw refusal(key, expected, node);
    }
    values.wholeNumber(prefix + key, (int) value);
    return (int) value;
  }

  @Override
  public double[] vector(String key, int length) {
    double[] vector = forms.vector(prefix + key, value(key, "a list of numbers"), length);
    values.vector(prefix + key, vector);
    return vector;
  }

  @Override
  public double[][] matrix(String key, int rows, int columns) {
    double[][] matrix = forms.matrix(prefix + key, value(key, "a matrix"), rows, columns);
    values.matrix(prefix + key, matrix);
    return matrix;
  }

  @Override
  public double[] limits(String key, int length, double none) {
    double[] limits =
        LimitForms.read(prefix + key, value(key, "a number or a list"), length, none, forms);
    values.vector(prefix + key, limits);
    return limits;
  }

  @Override
  public <T> SortedMap<Integer, T> schedule(String key, BiFunction<Fields, String, T> entry) {
    SortedMap<Integer, T> read = new TreeMap<>();
    Node.Entry written = mapping.written(key);
    if (written == null || !ScheduleForms.isSchedule(written.value())) {
      read.put(0, entry.apply(this, key));
      return Collections.unmodifiableSortedMap(read);
    }
    Predicate<Node> fits = first -> fits(key, first, entry);
    ScheduleValues account = new ScheduleValues(values, prefix + key);
    ScheduleForms.entries(prefix + key, (Node.Mapping) written.value(), forms.labels(), fits)
        .forEach(
            (t, given) -> {
              String at = key + given.step();
              ValuesRead part = account.entry(prefix + at);
              read.put(t, entry.apply(only(at, given.value(), forms, part, warnings), at));
              account.add(t, part);
            });
    account.finish();
    return Collections.unmodifiableSortedMap(read);
  }

  /** Tries a value on a reader, and leaves no trace. */
  private boolean fits(String key, Node value, BiFunction<Fields, String, ?> reader) {
    MatrixForms trial = new MatrixForms(new CommaDoubts(), new LabelDoubts(Set.of()));
    try {
      return reader.apply(only(key, value, trial, new ValuesRead(false), unused -> {}), key)
          != null;
    } catch (InvalidInputException e) {
      return false;
    }
  }

  /** Fields that hold nothing but the value. */
  private FileFields only(
      String key,
      Node value,
      MatrixForms resolver,
      ValuesRead account,
      Consumer<InvalidInputException> listener) {
    Node.Entry entry = new Node.Entry(value.line(), key, value);
    Node.Mapping one = new Node.Mapping(value.line(), Map.of(Names.normalise(key), entry));
    return new FileFields(prefix, one, resolver, account, listener);
  }

  @Override
  public Fields mapping(String key, List<String> keys) {
    FileFields fields = nested(key, value(key, "a mapping"));
    fields.allowOnly(keys);
    return fields;
  }

  @Override
  public List<Fields> list(String key, List<String> keys) {
    List<FileFields> items = items(key);
    items.forEach(item -> item.allowOnly(keys));
    return List.copyOf(items);
  }

  @Override
  public List<Scenario> scenarios(String key) {
    return ScenarioList.read(prefix + key, items(key), warnings);
  }

  @Override
  public double[] priors(String key, int length) {
    String path = prefix + key;
    return ScenarioList.rescaled(
        path, i -> path + "[" + (i + 1) + "]", vector(key, length), warnings);
  }

  @Override
  public void warn(String key, String warning) {
    warnings.accept(new InvalidInputException(prefix + key, warning));
  }

  /** A lone mapping counts as a list of one, which is how MATLAB's jsonencode writes it. */
  private List<FileFields> items(String key) {
    Node node = value(key, "a list of mappings");
    if (node instanceof Node.Mapping lone) {
      values.listLength(prefix + key, 1);
      return List.of(nested(key + "[1]", lone));
    }
    if (!(node instanceof Node.Sequence list) || list.items().isEmpty()) {
      throw refusal(key, "a list of one or more mappings", node);
    }
    values.listLength(prefix + key, list.items().size());
    return IntStream.range(0, list.items().size())
        .mapToObj(i -> nested(key + "[" + (i + 1) + "]", list.items().get(i)))
        .toList();
  }

  private FileFields nested(String key, Node node) {
    if (node instanceof Node.Mapping nested) {
      return new FileFields(prefix + key + ".", nested, forms, values, warnings);
    }
    throw refusal(key, "a mapping of keys to values", node);
  }

  private Node value(String key, String expected) {
    Node.Entry entry = mapping.written(key);
    if (entry == null) {
      throw new InvalidInputException(prefix + key, "missing; expected " + expected);
    }
    values.given(prefix + key);
    return entry.value();
  }

  private InvalidInputException refusal(String key, String expected, Node found) {
    return new InvalidInputException(
        prefix + key, "expected " + expected + ", found " + found.describe());
  }
}
