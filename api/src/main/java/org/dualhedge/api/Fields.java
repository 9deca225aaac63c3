package org.dualhedge.api;

import java.util.List;
import java.util.SortedMap;
import java.util.function.BiFunction;
import org.dualhedge.api.internal.Limits;

/**
 * One mapping of a problem file, with every way of writing numbers and matrices resolved. Keys
 * ignore case, {@code -} and {@code _}. Each getter throws {@link InvalidInputException} if the key
 * is missing or its value has the wrong form. Numbers are finite, except in {@link #limits}.
 *
 * <p>Only dualhedge implements this interface, and it may gain methods.
 */
public interface Fields {
  /** As a size: whatever the file has. */
  int ANY = -1;

  /** Whether the key is given. A value of {@code null} or {@code []} leaves it unset. */
  boolean has(String key);

  /** A piece of text. */
  String text(String key);

  /** A list of pieces of text, or one alone. */
  List<String> texts(String key);

  /** A number. */
  double number(String key);

  /** A number, or the fallback if the key is not given. */
  default double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  /** A whole number within the given bounds. */
  int integer(String key, int least, int most);

  /** The key {@code horizon}, within its limit. */
  default int horizon() {
    return integer("horizon", 1, Limits.HORIZON);
  }

  /** A vector of the given length, or of {@link #ANY}. */
  double[] vector(String key, int length);

  /** A vector of probabilities, rescaled if they nearly sum to one. */
  double[] priors(String key, int length);

  /** A matrix, as rows, of the given shape; either the rows or the columns may be {@link #ANY}. */
  double[][] matrix(String key, int rows, int columns);

  /**
   * Lower or upper limits on a vector of the given length: a number for all its entries, or a list.
   *
   * @param none what a {@code null} or an infinity in the file gives: −∞ for lower limits, and +∞
   *     for upper ones
   */
  double[] limits(String key, int length, double none);

  /**
   * A value that may change with time, by the times from which its entries hold. The first time is
   * zero, and a plain value is the only entry. For a vector of n numbers, call {@code
   * schedule("target", (entry, key) -> entry.vector(key, n))}.
   *
   * @param entry reads one entry, by the key that it is given; it may be asked for one twice
   */
  <T> SortedMap<Integer, T> schedule(String key, BiFunction<Fields, String, T> entry);

  /** A nested mapping, in which other keys than the given ones are refused. */
  Fields mapping(String key, List<String> keys);

  /** A list of mappings, in which other keys than the given ones are refused. */
  List<Fields> list(String key, List<String> keys);

  /**
   * The {@code name} and {@code prior} of each mapping in a list. Missing names are numbered,
   * missing priors are equal, and priors that nearly sum to one are rescaled.
   */
  List<Scenario> scenarios(String key);

  /** Warns the user about a key's value, which is used all the same. */
  void warn(String key, String warning);
}
