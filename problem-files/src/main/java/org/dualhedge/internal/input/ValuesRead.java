package org.dualhedge.internal.input;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.dualhedge.api.internal.Names;

/**
 * All that a problem kind has learnt from a file: which keys are given, how long lists are, and
 * each value after its spelling was resolved. Stored results and checkpoints hold the hash of these
 * facts, so their encoding must not change.
 */
final class ValuesRead {
  /** The most rows and columns of a matrix whose entries are kept for showing. */
  private static final int SMALL = 10;

  private static final Pattern KEY = Pattern.compile("[^.\\[]++");

  private final boolean recorded;

  /** The hash of each fact. As a sorted set, it forgets the order and number of the questions. */
  private final SortedSet<String> facts = new TreeSet<>();

  private final Map<String, MatrixRead> matrices = new LinkedHashMap<>();

  private final Map<String, Double> numbers = new LinkedHashMap<>();
  private final Map<String, ScheduleRead> schedules = new LinkedHashMap<>();

  /** Gives the path under which a value is recorded. */
  private final UnaryOperator<String> naming;

  /** An account that keeps nothing unless it is recorded. */
  ValuesRead(boolean recorded) {
    this(recorded, UnaryOperator.identity());
  }

  private ValuesRead(boolean recorded, UnaryOperator<String> naming) {
    this.recorded = recorded;
    this.naming = naming;
  }

  /** An empty account, which records what is read at the path as if it stood at the key. */
  ValuesRead part(String path, String key) {
    return new ValuesRead(recorded, at -> naming.apply(key + at.substring(path.length())));
  }

  boolean hasSameFacts(ValuesRead other) {
    return facts.equals(other.facts);
  }

  /** Takes over what a part holds. */
  void include(ValuesRead part) {
    facts.addAll(part.facts);
    part.matrices.forEach(matrices::putIfAbsent);
  }

  /** Notes that what a part holds replaces the value at the path from a time on. */
  void change(String path, int time, ValuesRead part, boolean shown) {
    add(path, "from " + time + " " + String.join(" ", part.facts), new double[0][]);
    if (shown) {
      part.matrices.forEach((at, matrix) -> matrices.putIfAbsent(at + "@" + time, matrix.at(time)));
    }
  }

  void schedule(ScheduleRead schedule) {
    schedules.putIfAbsent(Names.normalise(schedule.key()), schedule);
  }

  /** Notes that a key is given, since a kind may act on that alone. */
  void given(String path) {
    add(path, "given", new double[0][]);
  }

  void text(String path, String text) {
    add(path, "text " + text, new double[0][]);
  }

  void listLength(String path, int length) {
    add(path, "list " + length, new double[0][]);
  }

  void wholeNumber(String path, int value) {
    add(path, "numbers 1 x 1", new double[][] {{value}});
  }

  void number(String path, double value) {
    if (recorded && KEY.matcher(path).matches()) {
      numbers.putIfAbsent(path, value);
    }
    add(path, "numbers 1 x 1", new double[][] {{value}});
  }

  /** A vector counts as a matrix of one column. */
  void vector(String path, double[] values) {
    matrix(path, Arrays.stream(values).mapToObj(v -> new double[] {v}).toArray(double[][]::new));
  }

  void matrix(String path, double[][] rows) {
    if (!recorded) {
      return;
    }
    int columns = rows[0].length;
    add(path, "numbers " + rows.length + " x " + columns, rows);
    List<List<Double>> shown =
        rows.length > SMALL || columns > SMALL
            ? List.of()
            : Arrays.stream(rows).map(row -> Arrays.stream(row).boxed().toList()).toList();
    String key = naming.apply(path);
    matrices.putIfAbsent(Names.normalise(key), new MatrixRead(key, 0, rows.length, columns, shown));
  }

  /** The vectors and matrices, in the order in which they were first read. */
  List<MatrixRead> matrices() {
    return List.copyOf(matrices.values());
  }

  /** The numbers at the top level, apart from counts, in the order in which they were read. */
  Map<String, Double> numbers() {
    return Collections.unmodifiableMap(numbers);
  }

  List<ScheduleRead> schedules() {
    return List.copyOf(schedules.values());
  }

  /** A SHA-256 hash of the kind's name and the facts. */
  String fingerprint(String kind) {
    MessageDigest digest = sha256();
    update(digest, Names.normalise(kind));
    facts.forEach(fact -> update(digest, fact));
    return HexFormat.of().formatHex(digest.digest());
  }

  private void add(String path, String what, double[][] rows) {
    if (!recorded || Names.find(path, Interpretation.COMMON_KEYS).isPresent()) {
      return;
    }
    MessageDigest digest = sha256();
    update(digest, Names.normalise(naming.apply(path)));
    update(digest, what);
    for (double[] row : rows) {
      ByteBuffer bytes = ByteBuffer.allocate(row.length * Double.BYTES);
      for (double value : row) {
        bytes.putDouble(value + 0.0); // Minus zero is zero.
      }
      digest.update(bytes.flip());
    }
    facts.add(HexFormat.of().formatHex(digest.digest()));
  }

  /** The length comes first, so that no two sequences of texts give the same bytes. */
  private static void update(MessageDigest digest, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).flip());
    digest.update(bytes);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
