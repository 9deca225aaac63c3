package org.dualhedge.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.dualhedge.api.internal.Names;
import org.dualhedge.api.internal.Numbers;

/**
 * A typed option of a {@link Provider}, with its default. Immutable.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final String defaultText;
  private final String description;
  private final String expected;
  private final Function<String, Optional<T>> parser;
  private final List<String> choices;

  private Option(
      String name,
      String defaultText,
      String description,
      String expected,
      Function<String, Optional<T>> parser,
      List<String> choices) {
    this.name = name;
    this.defaultText = defaultText;
    this.description = description;
    this.expected = expected;
    this.parser = parser;
    this.choices = choices;
  }

  /**
   * An option of any type.
   *
   * @param expected completes "expected …" in a refusal
   * @param parser gives nothing for text that is not a valid value
   */
  public static <T> Option<T> of(
      String name,
      String defaultText,
      String description,
      String expected,
      Function<String, Optional<T>> parser) {
    return new Option<>(name, defaultText, description, expected, parser, List.of());
  }

  /** A finite number, which may be written {@code 1/3}, {@code 25%} or {@code 1e-3}. */
  public static Option<Double> number(String name, double fallback, String description) {
    return of(name, Numbers.exact(fallback), description, "a number", Numbers::parse);
  }

  /** A whole number. */
  public static Option<Integer> integer(String name, int fallback, String description) {
    return of(
        name,
        Integer.toString(fallback),
        description,
        "a whole number",
        text -> Numbers.parse(text).filter(x -> x == x.intValue()).map(Double::intValue));
  }

  /**
   * Another policy, for {@link Setting#prepare}. One with several options of its own goes in
   * brackets, as in {@code (tl:method=direct,tolerance=1e-8)}.
   */
  public static Option<String> policy(String name, String fallback, String description) {
    return of(
        name,
        fallback,
        description,
        "a policy",
        text -> Optional.of(OptionText.bare(text)).filter(typed -> !typed.isBlank()));
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Option<E> choice(String name, E fallback, String description) {
    List<E> constants = List.of(fallback.getDeclaringClass().getEnumConstants());
    List<String> words = constants.stream().map(Option::word).toList();
    return new Option<>(
        name,
        word(fallback),
        description,
        String.join(" or ", words),
        text -> Names.find(text, words).map(word -> constants.get(words.indexOf(word))),
        words);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * This option with fewer valid values.
   *
   * @param expected describes them, as in "a number above 0"
   */
  public Option<T> where(Predicate<T> valid, String expected) {
    return new Option<>(
        name, defaultText, description, expected, parser.andThen(v -> v.filter(valid)), choices);
  }

  /** The key that users type. */
  public String name() {
    return name;
  }

  /** The default, as users would type it. */
  public String defaultText() {
    return defaultText;
  }

  /** What the option does. */
  public String description() {
    return description;
  }

  /** The valid values, in words. */
  public String expected() {
    return expected;
  }

  T parse(String text) {
    return parser.apply(text).orElseThrow(() -> refusal(text));
  }

  private InvalidInputException refusal(String text) {
    return new InvalidInputException(
        name,
        choices.isEmpty()
            ? "expected " + expected + ", found '" + text + "'"
            : Names.unknown("value", text, choices));
  }
}
