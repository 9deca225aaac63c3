package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.dualhedge.api.Fields;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  private static final String TANKS = "../examples/problems/three-tanks.yaml";

  @Test
  void itSaysHowAFileWasRead() {
    Run run = Run.of("check", TANKS);
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains(
            "valid", "states 3, inputs 2, scenarios 6", "YAML, UTF-8", "1 header row skipped");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void itPrintsSmallMatricesAsItReadThem(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.yaml"),
            "{kind: portfolio, horizon: 1, riskFree: 1, wealth: 1, target: 2,"
                + " regimes: [{mean: '[0.5 –10]', covariance: {diag: [4, 0.25]}}]}");
    assertThat(Run.of("check", file).out().lines())
        .endsWith(
            "  matrices regimes[1].mean        0.5",
            "                                  -10",
            "           regimes[1].covariance  4     0",
            "                                  0  0.25");
    assertThat(Run.of("check", file, "--format", "json").json().at("/results/0/matrices/1"))
        .hasToString(
            "{'key':'regimes[1].covariance','rows':2,'columns':2,'values':[[4.0,0.0],[0.0,0.25]]}"
                .replace('\'', '"'));
  }

  @Test
  void itGivesOnlyTheSizeOfALargeMatrix(@TempDir Path folder) throws IOException {
    String text = "{horizon: 1, A: 1, B: 1, Q: 1, R: 1, noise: 1, x0: [" + "1, ".repeat(11) + "]}";
    Path file = Files.writeString(folder.resolve("p.yaml"), text);
    assertThat(Run.of("check", file).out()).contains("x0     (11 x 1)", "A      (11 x 11)");
  }

  /** A kind with a bug. */
  public static final class BrokenKind implements ProblemKind {
    @Override
    public String name() {
      return "broken";
    }

    @Override
    public String description() {
      return "Throws";
    }

    @Override
    public List<String> keys() {
      return List.of();
    }

    @Override
    public Problem read(String name, Fields fields) {
      throw new IllegalStateException("a bug");
    }
  }

  @Test
  void itGoesOnAfterAnUnexpectedException(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("broken.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + ProblemKind.class.getName()));
      out.write(BrokenKind.class.getName().getBytes(StandardCharsets.UTF_8));
      String entry = BrokenKind.class.getName().replace('.', '/') + ".class";
      out.putNextEntry(new JarEntry(entry));
      Files.copy(Path.of("target/test-classes", entry), out);
    }
    Path file = Files.writeString(folder.resolve("p.yaml"), "kind: broken");
    Run run = Run.of("check", file, TANKS, "--plugins", jar);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("p.yaml: could not be checked", "a bug", "--verbose");
    assertThat(run.out()).contains("p.yaml: failed", "three-tanks.yaml: valid");
  }

  @Test
  void itGoesOnAfterABadFile() throws IOException {
    Run run = Run.of("check", "none.yaml", TANKS, "--format", "json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("none.yaml: no such file");
    assertThat(run.json().at("/results/0/valid").asBoolean(true)).isFalse();
    assertThat(run.json().at("/results/1/scenarios")).hasSize(6);
    assertThat(Run.of("check", "none.yaml", TANKS, "--format", "csv").out().lines())
        .hasSize(3)
        .last()
        .asString()
        .contains(",true,three tanks,lqg,15,3,2,6,");
  }
}
