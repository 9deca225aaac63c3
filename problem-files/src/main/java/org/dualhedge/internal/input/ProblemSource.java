package org.dualhedge.internal.input;

import com.google.common.hash.Hashing;
import java.io.Reader;
import java.io.Serializable;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.internal.Names;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A parsed problem file with its matrix files pulled in. Immutable. Every refusal is an {@link
 * InvalidInputException} that names the file, the line, the key and what was expected.
 */
public final class ProblemSource implements Serializable {
  private static final long serialVersionUID = 1;

  private final String label;
  private final @Nullable String folder;
  private final Node.Mapping root;
  private final Remarks remarks;

  private ProblemSource(String label, @Nullable String folder, Node.Mapping root, Remarks remarks) {
    this.label = label;
    this.folder = folder;
    this.root = root;
    this.remarks = remarks;
  }

  /** Reads a YAML or JSON file. */
  public static ProblemSource read(Path path) {
    String label = path.toString();
    return withinMemory(
        label,
        () -> {
          TextFile file = TextFile.of(FileBytes.read(path, label), label);
          Remarks remarks = new Remarks();
          file.guess().ifPresent(guess -> remarks.warnings().add(label + ": " + guess));
          return parse(
              label,
              path.toAbsolutePath().getParent(),
              file::open,
              file.encoding(),
              file.guess().isPresent(),
              remarks);
        });
  }

  /**
   * Takes a file's keys from a program. Matrix files are looked for in the working directory, and
   * the label stands for the file's name.
   */
  public static ProblemSource of(String label, Map<String, ?> keys) {
    Path folder = Path.of("").toAbsolutePath();
    Remarks remarks = new Remarks();
    try {
      return named(label, folder, ValueSyntax.read(keys, folder, remarks), remarks);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          label + e.key().replace("line " + Node.NO_LINE, ""),
          Excerpt.printable(e.detail().replace(" on line " + Node.NO_LINE, "")));
    }
  }

  /** Parses YAML or JSON text. The label stands for the file's name. */
  public static ProblemSource parse(String label, String text) {
    String unmarked = text.startsWith("\ufeff") ? text.substring(1) : text;
    return withinMemory(
        label,
        () -> parse(label, null, () -> new StringReader(unmarked), "text", false, new Remarks()));
  }

  private static ProblemSource parse(
      String label,
      @Nullable Path folder,
      Supplier<Reader> text,
      String encoding,
      boolean guessed,
      Remarks remarks) {
    TreeReader reader = new TreeReader(folder, remarks);
    Node tree;
    try {
      tree = reader.read(text, label.toLowerCase(Locale.ROOT).endsWith(".json"));
    } catch (InvalidInputException e) {
      String guess = guessed ? "; the file is not Unicode, so try saving it as UTF-8" : "";
      throw new InvalidInputException(
          label + ", " + e.key(), Excerpt.printable(e.detail()) + guess);
    }
    if (!(tree instanceof Node.Mapping root)) {
      throw new InvalidInputException(
          label + ", line " + tree.line(),
          "expected keys with values, such as 'horizon: 5', found " + tree.describe());
    }
    remarks.notes().add(0, reader.syntax() + ", " + encoding);
    return named(label, folder, root, remarks);
  }

  /** A source whose problem is named after the label, unless it has a name of its own. */
  private static ProblemSource named(
      String label, @Nullable Path folder, Node.Mapping written, Remarks remarks) {
    Node.Mapping root = written;
    if (root.entry("name") == null) {
      String stem = label.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?<=.)\\.\\w+$", "");
      Node name = new Node.Scalar(Node.NO_LINE, stem.isBlank() ? "problem" : stem);
      root = root.with(new Node.Entry(Node.NO_LINE, "name", name));
    }
    return new ProblemSource(label, folder == null ? null : folder.toString(), root, remarks);
  }

  /** The file's path as it was given, or the label of the text. */
  public String label() {
    return label;
  }

  /**
   * This source with one value replaced or added.
   *
   * @param keyPath such as {@code horizon} or {@code scenarios[2].B}; lists count from one
   * @param value as it would be written in YAML
   */
  public ProblemSource with(String keyPath, String value) {
    Remarks more = remarks.copy();
    String changed = label + " with " + Excerpt.shortened(keyPath + "=" + value);
    try {
      TreeReader reader = new TreeReader(folder == null ? null : Path.of(folder), more);
      Node holder = reader.read(() -> new StringReader("- " + value), false);
      Node node =
          holder instanceof Node.Sequence list ? list.items().get(0) : new Node.Scalar(1, value);
      return new ProblemSource(changed, folder, new KeyPath(keyPath).replace(root, node), more);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(changed, Excerpt.printable(e.detail()));
    }
  }

  /**
   * This source with a matrix multiplied by a factor, at the top level and in each scenario. The
   * numbers of a matrix file then stand in the source itself.
   */
  public ProblemSource scaled(String key, double factor) {
    return new ProblemSource(label, folder, new Scaling(key, factor).applyTo(root), remarks);
  }

  /** A copy of the file's keys, to be changed, built or written. */
  public ProblemKeys keys() {
    return ProblemKeys.of(root, Path.of(folder == null ? "" : folder));
  }

  /** Builds the problem with the kind that the file names, and logs any warnings. */
  public Problem build(List<ProblemKind> kinds) {
    Interpretation.Result result = interpret(kinds, false);
    for (String warning : warningsOf(result)) {
      LoggerFactory.getLogger(ProblemSource.class).warn("{}", warning);
    }
    return result.problem();
  }

  /** Builds the problem, and says how it was read. */
  public Reading interpret(List<ProblemKind> kinds) {
    Interpretation.Result result = interpret(kinds, true);
    return new Reading(
        result.problem(),
        result.kind(),
        List.copyOf(remarks.notes()),
        warningsOf(result),
        result.values().matrices(),
        result.values().numbers(),
        result.values().schedules(),
        result.values().fingerprint(result.kind()));
  }

  private Interpretation.Result interpret(List<ProblemKind> kinds, boolean recorded) {
    return withinMemory(
        label,
        () -> {
          try {
            return Interpretation.of(root, kinds, recorded);
          } catch (InvalidInputException e) {
            throw located(e);
          }
        });
  }

  private List<String> warningsOf(Interpretation.Result result) {
    Stream<String> located = result.warnings().stream().map(w -> located(w).getMessage());
    return Stream.concat(remarks.warnings().stream(), located).distinct().toList();
  }

  /**
   * JSON that {@link #parse} reads back. It does not depend on the file's syntax, encoding, order
   * or case of keys, comments, spelling of numbers, or on whether rows come from MATLAB text or
   * CSV. A number or diag that stands for a matrix stays as it is, and so does CSV that can be read
   * in two ways.
   */
  public String canonicalJson() {
    return canonicalJson(root, true);
  }

  private static String canonicalJson(Node.Mapping root, boolean keepDoubts) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>(root.entries());
    entries.remove("$schema");
    Node.Entry kind = entries.getOrDefault("kind", entry("kind", Interpretation.DEFAULT_KIND));
    if (kind.value() instanceof Node.Scalar typed) {
      entries.put("kind", entry("kind", Names.normalise(typed.text())));
    }
    entries.putIfAbsent("formatversion", entry("formatVersion", "1"));
    return CanonicalJson.of(new Node.Mapping(root.line(), entries), keepDoubts);
  }

  /**
   * A SHA-256 hash of the file as it is written, whatever the problem is called. It follows {@link
   * #canonicalJson}, so it tells {@code Q: 1} from {@code Q: {diag: [1]}}, which {@link
   * Reading#fingerprint} does not. Stored folders and checkpoints hold it, so it must not change.
   */
  public String fingerprint() {
    String json = canonicalJson(root.with(entry("name", "")), false);
    return Hashing.sha256().hashString(json, StandardCharsets.UTF_8).toString();
  }

  private static Node.Entry entry(String key, String text) {
    return new Node.Entry(Node.NO_LINE, key, new Node.Scalar(Node.NO_LINE, text));
  }

  private InvalidInputException located(InvalidInputException e) {
    int line = new KeyPath(e.key()).lineIn(root);
    String place = line == Node.NO_LINE ? label : label + ", line " + line;
    return new InvalidInputException(
        place + ": " + Excerpt.printable(e.key()), Excerpt.printable(e.detail()));
  }

  /**
   * The last guard, for what the estimates miss. All that the work allocated is garbage by then.
   */
  private static <T> T withinMemory(String label, Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw new InvalidInputException(
          label, "needs more memory than the JVM has; make it smaller, or raise -Xmx in JAVA_OPTS");
    }
  }
}
