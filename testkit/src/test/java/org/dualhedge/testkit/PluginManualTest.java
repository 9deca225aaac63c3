package org.dualhedge.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's snippets are parts of the example plugin, which CI builds and runs. */
class PluginManualTest {
  private static final Pattern SNIPPET = Pattern.compile("(?s)```java(.*?)```");
  private static final Path EXAMPLE = Path.of("../examples/plugin/src/main/java/com/example");

  private static String read(Path file) throws IOException {
    return Files.readString(file).replaceAll("\\s+", " ");
  }

  @Test
  void everySnippetStandsInTheExample() throws IOException {
    StringBuilder example = new StringBuilder();
    try (Stream<Path> files = Files.list(EXAMPLE)) {
      for (Path file : files.toList()) {
        example.append(read(file));
      }
    }
    assertThat(SNIPPET.matcher(read(Path.of("../docs/plugins.md"))).results())
        .isNotEmpty()
        .allSatisfy(snippet -> assertThat(example).contains(snippet.group(1).strip()));
  }
}
