package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dualhedge.Jvm;
import org.dualhedge.internal.plugins.PluginJar;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plugins that hang, dawdle or throw. */
class FaultyPluginTest {
  private static final String SOURCE =
      """
      public class Faulty implements PolicyProvider {
        public String name() { return "faulty"; }
        public String description() { return "misbehaves"; }
        static void hang() { while (true) java.util.concurrent.locks.LockSupport.parkNanos(1); }
        static void explode() { throw new IllegalStateException("boom"); }
        public Policy prepare(Setting setting, Options options) {
          String fault = setting.problem().name();
          if (fault.equals("unprepared")) hang();
          return random -> {
            if (fault.equals("stuck")) hang();
            if (fault.equals("slow")) java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);
            if (fault.equals("throwing") && random.nextDouble() < 0.01) explode();
            return (t, x, belief, u) -> u[0] = -0.5 * x[0];
          };
        }
      }
      """;

  @TempDir static Path folder;
  private static Path jar;

  @BeforeAll
  static void compile() throws IOException {
    jar = new PluginJar(folder).policyFrom("Faulty", SOURCE).write(folder.resolve("faulty.jar"));
  }

  /** The problem's name chooses the fault. */
  private static Object[] command(String name, String fault, Object... more) throws IOException {
    Path file = Files.writeString(folder.resolve(fault + ".yaml"), Motor.TEXT);
    return Stream.concat(
            Stream.of(name, file, "--plugins", jar, "--policy=faulty"), Stream.of(more))
        .toArray();
  }

  private static Run inAProcess(Object[] arguments) throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    Process process =
        Jvm.command(
                List.of(),
                Stream.concat(Stream.of(Main.class.getName()), Stream.of(arguments)).toArray())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the process exits").isTrue();
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void oneThatHangsIsNamedAndGivenUp() throws Exception {
    Path stuck = Files.writeString(folder.resolve("stuck.yaml"), Motor.TEXT);
    Run run =
        inAProcess(
            command(
                "evaluate",
                "unprepared",
                stuck,
                "--policy=dul",
                "--episodes=50",
                "--threads=1",
                "--time-limit=2s",
                "--format=json"));
    assertThat(run.status()).isOne();
    assertThat(run.err())
        .containsPattern("faulty on unprepared failed: given up.*preparing.*limit of 2 s\\R")
        .containsPattern("faulty on stuck failed: given up.*an episode");
    assertThat(run.json().get("results"))
        .hasSize(2)
        .allMatch(result -> result.at("/policies/1").has("expectedCost"));
  }

  @Test
  void solveGivesUpOnItToo() throws Exception {
    Run run = inAProcess(command("solve", "unprepared", "--policy=tl", "--time-limit=2s"));
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("faulty on unprepared failed: given up");
    assertThat(run.out()).contains("converged");
  }

  @Test
  void aSlowOneIsMarkedEverywhereAndContinuesLater() throws IOException {
    Path out = folder.resolve("slow-results");
    Run run = Run.of(command("evaluate", "slow", "--out", out, "--threads=1", "--time-limit=1s"));
    JsonNode partial = Motor.untimed(Files.readString(out.resolve("results.json")));
    long episodes = partial.at("/results/0/policies/0/episodes").asLong();
    String shortfall = "reached the time limit after " + episodes;
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("faulty on slow " + shortfall, "the same command continues");
    assertThat(run.out()).contains(shortfall, "Report: " + out.resolve("report.html"));
    assertThat(partial.get("complete").asBoolean()).isFalse();
    assertThat(partial.at("/results/0/policies/0/timeLimited").asBoolean()).isTrue();
    assertThat(out.resolve("results.csv")).content().contains(",partial,", shortfall);
    assertThat(out.resolve("results.tex")).content().contains("faulty}$^\\ddagger$");
    assertThat(out.resolve("report.html")).content().contains(shortfall);

    String more = "--episodes=" + (episodes + 20);
    Run resumed = Run.of(command("evaluate", "slow", more, "--format=json", "--out", out));
    assertThat(resumed.err()).isEmpty();
    assertThat(Motor.untimed(resumed.out()))
        .isEqualTo(Motor.untimed(Run.of(command("evaluate", "slow", more, "--format=json")).out()));
  }

  @Test
  void verboseShowsWhereALaterEpisodeThrewEvenAfterAResume() throws IOException {
    Path out = folder.resolve("throwing-results");
    assertThat(Run.of(command("evaluate", "throwing", "--out", out)).err())
        .contains("boom (--verbose shows where)")
        .doesNotContain("episode 1,", "explode");
    assertThat(Run.of(command("evaluate", "throwing", "--verbose")).err())
        .containsOnlyOnce("at Faulty.explode");
    assertThat(Run.of(command("evaluate", "throwing", "--verbose", "--out", out)).err())
        .containsOnlyOnce("at Faulty.explode");
  }
}
