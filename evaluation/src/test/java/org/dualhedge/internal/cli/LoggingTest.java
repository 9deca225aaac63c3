package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualhedge.Dualhedge;
import org.dualhedge.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

class LoggingTest {
  /** A program that has Logback from the archive's jars, and no configuration for it. */
  static final class Embedder {
    public static void main(String[] args) {
      LoggerFactory.getLogger(Dualhedge.class).debug("a detail");
      LoggerFactory.getLogger(Dualhedge.class).warn("a doubt");
    }
  }

  @Test
  void anEmbeddingProgramGetsWarningsOnStandardErrorAlone(@TempDir Path folder) throws Exception {
    String name = Embedder.class.getName().replace('.', '/') + ".class";
    Files.createDirectories(folder.resolve(name).getParent());
    try (InputStream bytes = Embedder.class.getResourceAsStream("/" + name)) {
      Files.copy(bytes, folder.resolve(name));
    }
    String withoutTestResources =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !Files.exists(Path.of(entry, "logback-test.xml")))
            .collect(Collectors.joining(File.pathSeparator, folder + File.pathSeparator, ""));
    Process process =
        Jvm.command(List.of(), "-cp", withoutTestResources, Embedder.class.getName()).start();
    assertThat(process.getInputStream()).isEmpty();
    assertThat(process.errorReader().lines()).containsExactly("warning: a doubt");
  }
}
