package org.dualhedge.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.dualhedge.internal.cli.Run;
import org.dualhedge.internal.study.definition.Provenance;
import org.dualhedge.internal.study.result.StudyResult;

/** Problems for reports, and the reports on them. */
final class Samples {
  /** Markup for HTML, ECharts' format strings and rich text, LaTeX and spreadsheets. */
  static final String HOSTILE = "=</script><img src=x>{a}{b|c}&$\\";

  /** A policy that does not probe never learns, and its cost grows as A^(2·horizon). */
  private static final String UNKNOWN_SIGN =
      """
      name: '%s'
      horizon: 30
      A: %s
      Q: 1
      R: 1
      noise: 1
      x0: 1
      scenarios: [{name: '%1$s', B: 1}, {name: __proto__, B: -1}]
      """;

  private Samples() {}

  static Path unknownSign(Path folder, String name, double growth) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "problem", ".yaml"), UNKNOWN_SIGN.formatted(name, growth));
  }

  /** Runs a command, which must end with the given status, and gives its result folder. */
  static Path run(Path folder, int status, Object... arguments) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    Run run = Run.of(Stream.concat(Stream.of(arguments), Stream.of("--out", out)).toArray());
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    return out;
  }

  /** A run that was stopped before its first episode. */
  static StudyResult stoppedAtOnce() {
    Provenance run =
        new Provenance(List.of("paper"), "1", OptionalLong.of(1), Optional.empty(), List.of());
    return new StudyResult(run, List.of(), List.of(), true);
  }
}
