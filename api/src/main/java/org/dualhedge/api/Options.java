package org.dualhedge.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualhedge.api.internal.Names;

/** The values given to a provider's options, all of them checked. Immutable. */
public final class Options {
  /** Every option at its default. */
  public static final Options DEFAULTS = new Options(Map.of());

  private final Map<String, String> given;

  private Options(Map<String, String> given) {
    this.given = given;
  }

  /**
   * Reads text such as {@code penalty=2,method=direct}. A value that holds a comma goes in
   * brackets, which stay part of it, or in quotes, which do not.
   *
   * @throws InvalidInputException for a key that is unknown or repeated, or a value that is invalid
   */
  public static Options parse(Provider provider, String text) {
    if (text.isBlank()) {
      return DEFAULTS;
    }
    List<Option<?>> declared = provider.options();
    List<String> names = declared.stream().map(Option::name).toList();
    Map<String, String> given = new HashMap<>();
    for (String pair : OptionText.pairs(text)) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new InvalidInputException(
            provider.name(), "expected options as key=value,key=value, found '" + pair + "'");
      }
      String key = parts[0].strip();
      String name =
          Names.find(key, names)
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          provider.name(), Names.unknown("option", key, names)));
      String value = OptionText.unquoted(parts[1].strip());
      declared.get(names.indexOf(name)).parse(value);
      if (given.put(name, value) != null) {
        throw new InvalidInputException(name, "given twice; expected it once");
      }
    }
    return new Options(given);
  }

  /** The option's value, or its default. */
  public <T> T get(Option<T> option) {
    return option.parse(given.getOrDefault(option.name(), option.defaultText()));
  }
}
