package org.dualhedge.internal.input;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dualhedge.api.internal.Names;
import org.dualhedge.api.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Writes a problem file as people do, with a line for each key and for each mapping of a list.
 * Within a line, YAML and JSON differ only in their quotes.
 */
public final class ProblemText {
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][+-]?\\d++)?");

  /** What no version of YAML takes for anything but text. */
  private static final Pattern WORDS =
      Pattern.compile("(?!(?i:true|false|null|yes|no|on|off|y|n)$)[A-Za-z][\\w ./-]*+(?<! )");

  /** What JSON allows in a string, and YAML or an editor would not keep. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\x7f-\\xa0\\u2028\\u2029\\ufeff\\ufffe\\uffff]");

  /** The keys whose values are text, even if that looks like a number. */
  private static final Set<String> LABELS =
      Set.of("name", "file", "variable", "csv", "states", "controls");

  private final boolean json;
  private final UnaryOperator<Path> files;

  private ProblemText(boolean json, UnaryOperator<Path> files) {
    this.json = json;
    this.files = files;
  }

  /** JSON that names its matrix files by their whole paths. */
  public static String json(ProblemKeys keys) {
    return new ProblemText(true, Path::toAbsolutePath).document(keys);
  }

  /** The text for a file in a folder that exists: JSON if its name says so, and otherwise YAML. */
  public static String of(ProblemKeys keys, Path file) {
    boolean json = file.toString().toLowerCase(Locale.ROOT).endsWith(".json");
    Path folder = inRealFolder(file).resolveSibling(".").normalize();
    return new ProblemText(json, table -> relative(folder, inRealFolder(table))).document(keys);
  }

  /** The way up from a linked folder starts at its target. */
  private static Path inRealFolder(Path file) {
    try {
      return file.toAbsolutePath().resolveSibling(".").toRealPath().resolve(file.getFileName());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path relative(Path folder, Path file) {
    return file.startsWith(folder.getRoot()) ? folder.relativize(file) : file;
  }

  private String document(ProblemKeys keys) {
    return keys.values().entrySet().stream()
        .map(entry -> text(entry.getKey()) + ":" + lines(entry.getKey(), entry.getValue()))
        .collect(
            Collectors.joining(json ? ",\n  " : "\n", json ? "{\n  " : "", json ? "\n}\n" : "\n"));
  }

  private String lines(String key, @Nullable Object value) {
    if (value instanceof List<?> items
        && items.stream().anyMatch(item -> item instanceof ProblemKeys || item instanceof List)
        && (items.get(0) instanceof ProblemKeys || flow(key, value).length() > 80)) {
      return items.stream()
          .map(item -> flow(key, item))
          .collect(
              Collectors.joining(
                  json ? ",\n    " : "\n  - ", json ? " [\n    " : "\n  - ", json ? "\n  ]" : ""));
    }
    return " " + flow(key, value);
  }

  private String flow(String key, @Nullable Object value) {
    if (value instanceof ProblemKeys keys) {
      return keys.values().entrySet().stream()
          .map(this::entry)
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof List<?> items) {
      return items.stream()
          .map(item -> flow(key, item))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Path file) {
      return text(files.apply(file).toString().replace('\\', '/'));
    }
    if (value instanceof String text) {
      boolean number = NUMBER.matcher(text).matches() && !LABELS.contains(Names.normalise(key));
      return number ? text : text(text);
    }
    return value instanceof Double number ? Numbers.exact(number) : "null";
  }

  private String entry(Map.Entry<String, @Nullable Object> entry) {
    String key = entry.getKey();
    boolean time = !json && NUMBER.matcher(key).matches();
    return (time ? key : text(key)) + ": " + flow(key, entry.getValue());
  }

  private String text(String text) {
    if (!json && WORDS.matcher(text).matches()) {
      return text;
    }
    String escaped =
        UNPRINTABLE
            .matcher(new String(JsonStringEncoder.getInstance().quoteAsString(text)))
            .replaceAll(
                found ->
                    Matcher.quoteReplacement("\\u%04x".formatted((int) found.group().charAt(0))));
    return '"' + escaped + '"';
  }
}
