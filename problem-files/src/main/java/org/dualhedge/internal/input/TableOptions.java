package org.dualhedge.internal.input;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Names;
import org.jspecify.annotations.Nullable;

/**
 * The keys beside {@code file} or {@code csv}. Each is null, or unknown, where it is not given.
 *
 * @param index whether a first column of numbers holds labels
 * @param header whether a first row of numbers holds labels
 * @param variable which of the file's variables to read
 * @param profile whether the table has a row for each time, which no key says but its place
 */
record TableOptions(
    CsvNumbers.Decimal decimal,
    @Nullable Boolean index,
    @Nullable Boolean header,
    @Nullable String variable,
    boolean profile) {
  static final List<String> KEYS = List.of("decimal", "index", "header", "variable");

  static TableOptions none(boolean profile) {
    return new TableOptions(CsvNumbers.Decimal.UNKNOWN, null, null, null, profile);
  }

  static TableOptions of(Node.Mapping mapping, boolean profile) {
    Node.Entry decimal = mapping.entry("decimal");
    Node.Entry variable = mapping.entry("variable");
    return new TableOptions(
        decimal == null
            ? CsvNumbers.Decimal.UNKNOWN
            : CsvNumbers.Decimal.valueOf(
                oneOf(decimal, "mark", List.of("point", "comma")).toUpperCase(Locale.ROOT)),
        flag(mapping.entry("index")),
        flag(mapping.entry("header")),
        variable == null ? null : textOf(variable).strip(),
        profile);
  }

  int mostRows() {
    return profile ? ScheduleForms.LONGEST : Limits.DIMENSION;
  }

  /** Refuses a table that is past the limits of size or memory. */
  void requireShape(String place, long rows, long columns) {
    Limits.require(place, "rows", rows, mostRows());
    Limits.require(place, "columns", columns, Limits.DIMENSION);
    new Budget().spend(place, rows * (columns + Budget.NODE));
  }

  static String textOf(Node.Entry entry) {
    if (entry.value() instanceof Node.Scalar scalar && !scalar.text().isBlank()) {
      return scalar.text();
    }
    throw new InvalidInputException(
        entry.key(), "expected text, found " + entry.value().describe());
  }

  private static @Nullable Boolean flag(Node.@Nullable Entry entry) {
    return entry == null ? null : Boolean.valueOf(oneOf(entry, "value", List.of("true", "false")));
  }

  private static String oneOf(Node.Entry entry, String what, List<String> known) {
    String typed = textOf(entry);
    return Names.find(typed, known)
        .orElseThrow(
            () -> new InvalidInputException(entry.key(), Names.unknown(what, typed, known)));
  }

  /** Refuses the options that would change how a sheet is read, for what is no sheet. */
  void requireNoneForSheets(String form) {
    String key = decimal == CsvNumbers.Decimal.COMMA ? "decimal" : null;
    key = Boolean.TRUE.equals(header) ? "header" : key;
    key = Boolean.TRUE.equals(index) ? "index" : key;
    if (key != null) {
      throw new InvalidInputException(key, "does not go with " + form + "; leave it out");
    }
  }

  /** The mapping that reads the text again with these options. */
  Map<String, String> spell(String text) {
    Map<String, String> keys = new TreeMap<>(Map.of("csv", text));
    if (decimal != CsvNumbers.Decimal.UNKNOWN) {
      keys.put("decimal", decimal.name().toLowerCase(Locale.ROOT));
    }
    if (index != null) {
      keys.put("index", index.toString());
    }
    if (header != null) {
      keys.put("header", header.toString());
    }
    return keys;
  }
}
