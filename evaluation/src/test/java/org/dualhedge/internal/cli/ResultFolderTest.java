package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dualhedge.Jvm;
import org.dualhedge.internal.plugins.PluginJar;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path folder;
  private Path motor;
  private Path out;

  @BeforeEach
  void writeProblem() throws IOException {
    motor = Motor.write(folder);
    out = folder.resolve("out");
  }

  private static Object[] arguments(Path file, Object... more) {
    return Stream.concat(
            Stream.of("evaluate", file, "--policy", "thompson", "--format", "json"),
            Stream.of(more))
        .toArray();
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  private void assertRefused(String cause, Path file, Object... more) throws IOException {
    Map<Path, String> before = contents();
    Run run =
        Run.of(arguments(file, Stream.concat(Stream.of("--out", out), Stream.of(more)).toArray()));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aFolderFromAnotherRunIsRefusedUntouched() throws IOException {
    Path jar = new PluginJar(folder).policy("Idle", "idle").write(folder.resolve("a.jar"));
    Run run =
        Run.of(
            arguments(motor, "--out", out, "--plugins", jar, "--episodes", 50, "--episodes-csv"));
    assertThat(out.resolve("results.json")).hasContent(run.out());
    assertThat(out.resolve("results.csv")).content().hasLineCount(2);
    assertThat(out.resolve("episodes.csv")).content().hasLineCount(51);
    Path other = Motor.write(folder.resolve("other.yaml"), "B: 2", "B: 3");
    assertRefused("different problem", other, "--plugins", jar);
    assertRefused("different seed (1)", motor, "--plugins", jar, "--seed", 2);
    assertRefused("different --truth", motor, "--plugins", jar, "--truth", other);
    new PluginJar(folder).policy("Idle", "idle", "int changed;").write(jar);
    assertRefused("different plugin", motor, "--plugins", jar);
  }

  @Test
  void episodesFromAnEarlierRunAreKeptWithAWarningUntilRenewed() {
    Path csv = out.resolve("episodes.csv");
    assertThat(Run.of(arguments(motor, "--out", out, "--episodes", 5, "--episodes-csv")).err())
        .doesNotContain("earlier run");
    assertThat(Run.of(arguments(motor, "--out", out, "--episodes", 9)).err())
        .contains(csv + " is from an earlier run");
    assertThat(csv).content().hasLineCount(6);
    assertThat(Run.of(arguments(motor, "--out", out, "--episodes", 9, "--episodes-csv", csv)).err())
        .doesNotContain("earlier run");
    assertThat(csv).content().hasLineCount(10);
  }

  @Test
  void anUnrelatedDamagedOrNewerFolderIsRefusedUntouched() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("results.json"), "mine");
    assertRefused("not a dualhedge result folder", motor);
    Files.createFile(out.resolve(".lock"));
    Files.writeString(out.resolve("dualhedge-folder.json"), "{\"formatVersion\": 3}");
    assertRefused("newer dualhedge", motor);
    Files.writeString(out.resolve("dualhedge-folder.json"), "{\"formatV");
    assertRefused("damaged", motor);
  }

  @Test
  void aFolderThatCannotBeWrittenStopsTheRunUntilItCan() throws IOException {
    Run.of(arguments(motor, "--out", out, "--episodes", 50));
    Path journal =
        contents().keySet().stream()
            .filter(file -> file.toString().endsWith(".bin"))
            .findAny()
            .orElseThrow();
    Files.delete(journal);
    Files.createDirectory(journal);
    Run stopped = Run.of(arguments(motor, "--out", out, "--episodes", 90));
    assertThat(stopped.status()).isOne();
    assertThat(out.resolve("results.json")).content().contains("\"episodes\": 50");
    assertThat(stopped.err()).contains("cannot write", "the same command continues");
    Files.delete(journal);
    assertThat(Motor.untimed(Run.of(arguments(motor, "--out", out, "--episodes", 90)).out()))
        .isEqualTo(Motor.untimed(Run.of(arguments(motor, "--episodes", 90)).out()));
  }

  /** Starts an endless run in a small heap, and waits until its journal has grown. */
  private Process startEndlessRun() throws IOException, InterruptedException {
    long before = journalBytes();
    Stream<Object> command =
        Stream.concat(
            Stream.of("-Xmx48m", Main.class.getName()),
            Stream.of(arguments(motor, "--out", out, "--episodes", "1e12", "--threads", 2)));
    Process process =
        Jvm.command(List.of(), command.toArray())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    while (journalBytes() < before + 500_000) {
      assertThat(process.waitFor(10, TimeUnit.MILLISECONDS)).as("the run ended").isFalse();
    }
    return process;
  }

  private long journalBytes() {
    File[] files = out.resolve("journals").toFile().listFiles();
    return files == null ? 0 : Stream.of(files).mapToLong(File::length).sum();
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Java cannot signal a process there")
  void aRunSurvivesAKillAndASignalLeavesAPartialResult() throws Exception {
    Process process = startEndlessRun();
    try {
      assertThat(Run.of(arguments(motor, "--out", out)).err()).contains("in use by another run");
      process.destroyForcibly().waitFor();
      process = startEndlessRun();
      process.destroy();
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }
    JsonNode partial = Motor.untimed(Files.readString(out.resolve("results.json")));
    long episodes = partial.at("/results/0/policies/0/episodes").asLong();
    assertThat(partial.get("complete").asBoolean()).isFalse();
    assertThat(partial.get("results"))
        .isEqualTo(
            Motor.untimed(Run.of(arguments(motor, "--episodes", episodes)).out()).get("results"));
  }

  /** Every later release must open this folder, reuse its episodes and continue them. */
  @Test
  void aFolderOfFormatOneOpens() throws IOException {
    Path fixture = Path.of("src/test/resources/format-1");
    try (Stream<Path> files = Files.walk(fixture)) {
      for (Path file : files.toList()) {
        Files.copy(file, out.resolve(fixture.relativize(file).toString()));
      }
    }
    JsonNode stored =
        new ObjectMapper()
            .readTree(out.resolve("results.json").toFile())
            .at("/results/0/policies/0");
    JsonNode replayed =
        Run.of(arguments(motor, "--out", out, "--episodes", 20)).json().at("/results/0/policies/0");
    for (String key : List.of("regret", "standardError", "sampleMean", "seconds")) {
      assertThat(replayed.get(key)).as(key).isEqualTo(stored.get(key));
    }
    Path respelt = Motor.write(folder.resolve("respelt.yaml"), "Q: 1", "Q: {diag: [1]}");
    assertThat(
            Run.of(arguments(respelt, "--out", out, "--episodes", 20))
                .json()
                .at("/results/0/policies/0/seconds"))
        .as("the time of the stored episodes")
        .isEqualTo(stored.get("seconds"));
    String cost = "/results/0/policies/0/sampleMean";
    assertThat(Run.of(arguments(motor, "--out", out, "--episodes", 40)).json().at(cost).asDouble())
        .isCloseTo(
            Run.of(arguments(motor, "--episodes", 40)).json().at(cost).asDouble(), within(1e-12));
  }

  @Test
  void theEpisodesMayNotTakeAResultFilesName() {
    Run run = Run.of(arguments(motor, "--out", out, "--episodes-csv", out.resolve("results.csv")));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--out also writes");
  }

  @Test
  void aPlantWhoseCostOverflowsIsRefusedByFileBeforeAnyWork() throws IOException {
    Path wild = Motor.write(folder.resolve("wild.yaml"), "B: 2", "B: 0, A: 1e100");
    for (String command : new String[] {"evaluate", "solve"}) {
      Run run = Run.of(command, motor, wild);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("wild.yaml: scenarios[2]");
    }
    assertThat(Run.of(arguments(wild, "--out", out)).status()).isEqualTo(2);
    assertThat(out).doesNotExist();
  }
}
