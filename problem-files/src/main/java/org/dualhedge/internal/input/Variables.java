package org.dualhedge.internal.input;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dualhedge.api.InvalidInputException;

/** The named values of one file. Only the one that is asked for is read. */
final class Variables {
  private static final String KEY = "variable";
  private static final int NAMES_SHOWN = 20;

  private final Map<String, Function<TableOptions, Table>> readers = new LinkedHashMap<>();

  /** How a refusal names a variable. */
  static String place(String name) {
    return KEY + " " + Excerpt.quoted(name);
  }

  /** The refusal of a variable that is no real matrix. */
  static InvalidInputException notReal(String place, String found) {
    return new InvalidInputException(place, "expected a matrix of real numbers, found " + found);
  }

  /** Refuses the option for a file that names no variables. */
  static void requireNone(TableOptions options) {
    if (options.variable() != null) {
      throw new InvalidInputException(KEY, "the file has no named variables; leave it out");
    }
  }

  /** A later value of a name replaces an earlier one, as it does when the file is loaded. */
  void add(String name, Function<TableOptions, Table> reader) {
    readers.put(name, reader);
  }

  boolean isEmpty() {
    return readers.isEmpty();
  }

  /** The variable that the options name, which they need not if there is only one. */
  Table read(TableOptions options) {
    String name = options.variable();
    if (name == null && readers.size() == 1) {
      name = readers.keySet().iterator().next();
    }
    if (name == null) {
      throw new InvalidInputException(
          KEY, "missing; add 'variable: NAME' beside 'file', as the file has " + names());
    }
    Function<TableOptions, Table> reader = readers.get(name);
    if (reader == null) {
      throw new InvalidInputException(place(name), "no such variable; the file has " + names());
    }
    return reader.apply(options).from(place(name));
  }

  private String names() {
    String shown =
        readers.keySet().stream()
            .limit(NAMES_SHOWN)
            .map(Excerpt::shortened)
            .collect(Collectors.joining(", "));
    int more = readers.size() - NAMES_SHOWN;
    return isEmpty() ? "no variables" : shown + (more > 0 ? " and " + more + " more" : "");
  }
}
