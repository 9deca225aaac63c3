package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Problem files for tests. */
final class Texts {
  static final List<ProblemKind> KINDS =
      ServiceLoader.load(ProblemKind.class).stream().map(ServiceLoader.Provider::get).toList();
  static final Path FORMAT_1 = Path.of("src/test/resources/format-1");

  private Texts() {}

  /** A valid scalar problem, in which each given line comes first and replaces its key's. */
  static String scalarWith(String... lines) {
    Map<String, String> byKey = new LinkedHashMap<>();
    Stream.concat(
            Stream.of(lines),
            Stream.of("horizon: 3", "x0: 1", "A: 1", "B: 1", "Q: 1", "R: 1", "noise: 1"))
        .forEach(line -> byKey.putIfAbsent(line.split(":", 2)[0], line));
    return String.join("\n", byKey.values());
  }

  static Reading reading(String... lines) {
    return ProblemSource.parse("p.yaml", scalarWith(lines)).interpret(KINDS);
  }

  static LqgProblem problem(String... lines) {
    return (LqgProblem) reading(lines).problem();
  }

  /** Reads a problem with these lines, beside a file m.txt. In it, a tilde ends a line. */
  static ProblemSource beside(Path folder, String text, String... lines) throws IOException {
    Files.writeString(folder.resolve("m.txt"), text.replace("~", "\r\n").replace('→', '\t'));
    return ProblemSource.read(Files.writeString(folder.resolve("p.yaml"), scalarWith(lines)));
  }

  /** The input matrix, as in "1 0; 0 1". */
  static String b(Reading reading) {
    DMatrixRMaj b = ((LqgProblem) reading.problem()).b(0);
    return Arrays.stream(b.get2DData())
        .map(row -> Arrays.stream(row).mapToObj(Numbers::exact).collect(Collectors.joining(" ")))
        .collect(Collectors.joining("; "));
  }

  /** Asserts that there is one warning, with this place and text, or none if the text is null. */
  static void assertWarning(Reading reading, String place, @Nullable String text) {
    if (text == null) {
      assertThat(reading.warnings()).isEmpty();
    } else {
      assertThat(reading.warnings()).singleElement().asString().contains(place, text);
    }
  }

  static LqgProblem build(ProblemSource source) {
    return (LqgProblem) source.build(KINDS);
  }
}
