package org.dualhedge.internal.input;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.dualhedge.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Turns text into a tree, with the parser that the text calls for. */
final class TreeReader {
  private final @Nullable Path folder;
  private final Remarks remarks;
  private String syntax = "JSON";

  /** A reader that looks for matrix files in the folder. */
  TreeReader(@Nullable Path folder, Remarks remarks) {
    this.folder = folder;
    this.remarks = remarks;
  }

  /** The syntax of the last text. */
  String syntax() {
    return syntax;
  }

  /**
   * Parses text that starts with a brace as JSON if it can, and any other as YAML.
   *
   * @param jsonExpected whether text with a brace that is not JSON is refused
   */
  Node read(Supplier<Reader> text, boolean jsonExpected) {
    try {
      int first = firstCharacter(text.get());
      if (first == '{' || (jsonExpected && (first == '/' || first == '['))) {
        Remarks found = new Remarks();
        Budget budget = new Budget();
        TreeBuilder tree = new TreeBuilder(budget, new Tables(folder, budget, found));
        Optional<InvalidInputException> refusal = JsonSyntax.parse(text, tree);
        if (refusal.isEmpty()) {
          remarks.notes().addAll(found.notes());
          return tree.root();
        }
        if (jsonExpected) {
          throw refusal.get();
        }
      }
      Budget.requireRoomForYaml(text.get());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    syntax = "YAML";
    Budget budget = new Budget();
    TreeBuilder tree = new TreeBuilder(budget, new Tables(folder, budget, remarks));
    YamlSyntax.parse(text.get(), tree, budget);
    return tree.root();
  }

  private static int firstCharacter(Reader text) throws IOException {
    char[] buffer = new char[1024];
    for (int count = text.read(buffer); count > 0; count = text.read(buffer)) {
      for (int i = 0; i < count; i++) {
        if (!Character.isWhitespace(buffer[i])) {
          return buffer[i];
        }
      }
    }
    return -1;
  }
}
