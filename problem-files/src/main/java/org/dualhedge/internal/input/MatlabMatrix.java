package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;

/** Matrices in MATLAB's notation, such as {@code [1 0; 0 1]}. */
final class MatlabMatrix {
  private static final Pattern CONTINUATION = Pattern.compile("\\.\\.\\.\\h*+\\R?");
  private static final Pattern ROW = Pattern.compile("[^;\\r\\n]++");
  private static final Pattern ENTRY =
      Pattern.compile("([^,/\\h]++(?:\\h*+/\\h*+[^,/\\h]++)?)(\\h*+,?\\h*+)");

  private MatlabMatrix() {}

  /**
   * The text between the brackets, if the node is in this notation. Without quotes, YAML reads
   * {@code [1 0; 0 1]} as a list of words, which is put together again here.
   */
  static Optional<String> body(Node node) {
    if (node instanceof Node.Scalar scalar) {
      String text = scalar.text().strip();
      int end = text.length() - (text.endsWith("];") ? 2 : 1);
      return text.startsWith("[") && text.startsWith("]", end)
          ? Optional.of(text.substring(1, end))
          : Optional.empty();
    }
    if (node instanceof Node.Sequence list
        && list.items().stream().allMatch(Node.Scalar.class::isInstance)) {
      List<String> words = list.items().stream().map(n -> ((Node.Scalar) n).text()).toList();
      if (words.stream().anyMatch(word -> word.contains(";") || word.contains(" "))) {
        return Optional.of(String.join(",", words));
      }
    }
    return Optional.empty();
  }

  /** The rows of a {@link #body}. */
  static Node.Sequence parse(String key, int line, String body) {
    List<Node> rows = new ArrayList<>();
    Matcher row = ROW.matcher(CONTINUATION.matcher(body).replaceAll(" "));
    while (row.find()) {
      String text = row.group().strip();
      if (!text.isEmpty()) {
        rows.add(parseRow(key, line, text));
        requireRoom(key, rows.size(), "rows");
      }
    }
    return new Node.Sequence(line, List.copyOf(rows));
  }

  private static void requireRoom(String key, int count, String what) {
    if (count > Limits.DIMENSION) {
      throw new InvalidInputException(
          key, "too long; expected at most " + Limits.DIMENSION + " " + what + ", found more");
    }
  }

  private static Node.Row parseRow(String key, int line, String text) {
    DoubtfulComma.Detector commas = new DoubtfulComma.Detector();
    DoubleStream.Builder values = DoubleStream.builder();
    Matcher entry = ENTRY.matcher(text);
    boolean tight = false;
    int count = 0;
    for (int at = 0; at < text.length(); at = entry.end()) {
      boolean found = entry.region(at, text.length()).lookingAt();
      String word = found ? entry.group(1) : text.substring(at);
      double value = NumberText.wordValueOf(word);
      if (!found || Double.isNaN(value)) {
        throw new InvalidInputException(key, NumberText.expected(new Node.Scalar(line, word)));
      }
      requireRoom(key, ++count, "numbers in a row");
      values.add(value);
      commas.accept(word, tight);
      tight = entry.group(2).equals(",");
    }
    return new Node.Row(line, values.build().toArray(), commas.result("", line));
  }
}
