package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.InvalidInputException;

/** One variable of Octave's text format, in which comments give names, types and sizes. */
final class OctaveText {
  private static final Pattern NAME = Pattern.compile("[#%] name: .*+");
  private static final Pattern TYPE = Pattern.compile("[#%] type: .*+");
  private static final Pattern PROPERTY = Pattern.compile("[#%] (\\w++): *+(.*+)");
  private static final Pattern PRECISION = Pattern.compile("\\b(?:global|float|bool|u?int\\d++) ");
  private static final double ROUND_OFF = 3 * Math.ulp(1.0);

  private final TextLine first;
  private final Map<String, String> properties = new HashMap<>();
  private final List<TextLine> data = new ArrayList<>();

  private OctaveText(TextLine first) {
    this.first = first;
  }

  static boolean recognises(List<TextLine> lines) {
    int at = 0;
    while (at < lines.size() && lines.get(at).isComment() && !startsVariable(lines, at)) {
      at++;
    }
    return startsVariable(lines, at);
  }

  private static boolean startsVariable(List<TextLine> lines, int at) {
    return at + 1 < lines.size() && lines.get(at).matches(NAME) && lines.get(at + 1).matches(TYPE);
  }

  static Variables variables(List<TextLine> lines) {
    List<OctaveText> all = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      if (startsVariable(lines, at)) {
        all.add(new OctaveText(lines.get(at)));
      }
      if (!all.isEmpty()) {
        all.get(all.size() - 1).accept(lines.get(at));
      }
    }
    Variables variables = new Variables();
    long members = 0;
    for (int k = 0; k < all.size(); k++) {
      OctaveText variable = all.get(k);
      if (members == 0) {
        // The result of find is saved as a wrapper around its matrix.
        boolean wraps = variable.type().equals("lazy_index") && k + 1 < all.size();
        variables.add(
            variable.properties.getOrDefault("name", ""), all.get(wraps ? k + 1 : k)::read);
      } else {
        members--;
      }
      members += variable.members();
    }
    return variables;
  }

  /** Sets the entry that a row, a column and a value give; the first two count from one. */
  static void setEntry(double[][] rows, TextLine line, double[] entry) {
    if (entry.length != 3
        || !isIndex(entry[0], rows.length)
        || !isIndex(entry[1], rows[0].length)) {
      throw line.refusal(
          "expected a row from 1 to %s, a column from 1 to %s and a value, found %s"
              .formatted(rows.length, rows[0].length, Excerpt.quoted(line.text().strip())));
    }
    rows[(int) entry[0] - 1][(int) entry[1] - 1] = entry[2];
  }

  private static boolean isIndex(double value, int size) {
    return value >= 1 && value <= size && value == Math.rint(value);
  }

  private void accept(TextLine line) {
    Matcher property = PROPERTY.matcher(line.text().strip());
    if (property.matches()) {
      properties.putIfAbsent(property.group(1), property.group(2));
    } else if (!line.isComment()) {
      data.add(line);
    }
  }

  private String type() {
    return PRECISION.matcher(properties.getOrDefault("type", "")).replaceAll("");
  }

  /**
   * How many of the variables that follow belong to this one. A function handle is followed by the
   * values that it captured, or by the cells that name the functions around its own.
   */
  private long members() {
    return switch (type()) {
      case "struct", "scalar struct", "class" -> size("length");
      case "cell" -> cells();
      case "function handle" ->
          properties.containsKey("length")
              ? size("length")
              : properties.containsKey("rows") ? cells() : 0;
      case "lazy_index" -> 1;
      default -> 0;
    };
  }

  private long cells() {
    return properties.containsKey("ndims")
        ? (long) Arrays.stream(dimensions()).reduce(1, (a, b) -> a * b)
        : size("rows") * size("columns");
  }

  private Table read(TableOptions options) {
    options.requireNoneForSheets("Octave's text format");
    double[][] rows =
        switch (type()) {
          case "scalar", "bool" -> new double[][] {numbers(data, 1)};
          case "matrix" -> properties.containsKey("ndims") ? byColumn() : byRow();
          case "diagonal matrix" -> diagonal();
          case "sparse matrix" -> sparse();
          case "permutation matrix" -> permutation();
          case "range", "double_range" -> range();
          default -> throw notReal("the type " + Excerpt.quoted(type()));
        };
    return Table.of(first.place(), rows, "Octave " + type());
  }

  private double[][] byRow() {
    Table.requireShape(first.place(), size("rows"), size("columns"));
    ColumnBlocks block = new ColumnBlocks();
    data.forEach(line -> block.add(line, line.numbers()));
    double[][] rows = block.rows(first);
    ColumnBlocks.requireSize(first, size("rows"), size("columns"), rows);
    return rows;
  }

  private double[][] byColumn() {
    double[] sizes = dimensions();
    if (sizes.length != 2) {
      throw notReal("an array of " + sizes.length + " dimensions");
    }
    double[][] rows = Table.zeros(first.place(), (long) sizes[0], (long) sizes[1]);
    double[] values = numbers(data.subList(1, data.size()), rows.length * rows[0].length);
    for (int k = 0; k < values.length; k++) {
      rows[k % rows.length][k / rows.length] = values[k];
    }
    return rows;
  }

  private double[][] diagonal() {
    double[][] rows = Table.zeros(first.place(), size("rows"), size("columns"));
    double[] values = numbers(data, Math.min(rows.length, rows[0].length));
    for (int k = 0; k < values.length; k++) {
      rows[k][k] = values[k];
    }
    return rows;
  }

  private double[][] sparse() {
    double[][] rows = Table.zeros(first.place(), size("rows"), size("columns"));
    if (data.size() != size("nnz")) {
      throw miscounted(size("nnz"), data.size());
    }
    data.forEach(line -> setEntry(rows, line, line.numbers()));
    return rows;
  }

  private double[][] permutation() {
    double[][] rows = Table.zeros(first.place(), size("size"), size("size"));
    double[] places = numbers(data, rows.length);
    boolean ofColumns = "c".equals(properties.get("orient"));
    for (int k = 0; k < places.length; k++) {
      double[] entry = {ofColumns ? places[k] : k + 1, ofColumns ? k + 1 : places[k], 1};
      setEntry(rows, data.get(0), entry);
    }
    return rows;
  }

  /**
   * A base, a limit and an increment. The limit counts as reached within round-off, of the number
   * of steps or of the limit itself.
   */
  private double[][] range() {
    double[] range = numbers(data, 3);
    double count = Math.floor((range[1] - range[0] + range[2]) / range[2] * (1 + ROUND_OFF));
    double next = range[0] + count * range[2];
    boolean reached = Math.abs(next - range[1]) < ROUND_OFF * Math.abs(range[1]);
    double[][] rows = Table.zeros(first.place(), 1, (long) (reached ? count + 1 : count));
    Arrays.setAll(rows[0], k -> range[0] + k * range[2]);
    double last = rows[0][rows[0].length - 1];
    rows[0][rows[0].length - 1] =
        range[2] > 0 ? Math.min(last, range[1]) : Math.max(last, range[1]);
    return rows;
  }

  private double[] dimensions() {
    return data.isEmpty() ? new double[0] : data.get(0).numbers();
  }

  private double[] numbers(List<TextLine> lines, int count) {
    double[] values =
        lines.stream().flatMapToDouble(line -> Arrays.stream(line.numbers())).toArray();
    if (values.length != count) {
      throw miscounted(count, values.length);
    }
    return values;
  }

  private long size(String property) {
    String text = properties.getOrDefault(property, "");
    if (!text.matches("\\d{1,9}")) {
      throw first.refusal("expected a line such as '# " + property + ": 2' for this variable");
    }
    return Long.parseLong(text);
  }

  private InvalidInputException miscounted(long expected, int found) {
    return first.refusal(
        "expected " + Excerpt.count(expected, "value") + " for this variable, found " + found);
  }

  private InvalidInputException notReal(String found) {
    return Variables.notReal(Variables.place(properties.getOrDefault("name", "")), found);
  }
}
