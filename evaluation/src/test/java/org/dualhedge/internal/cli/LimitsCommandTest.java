package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dualhedge.api.ScenarioSolverProvider;
import org.dualhedge.internal.plugins.PluginJar;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Limits and schedules as the commands show them. */
class LimitsCommandTest {
  @TempDir Path folder;
  private Path heater;

  @BeforeEach
  void writeProblem() throws IOException {
    heater =
        Files.writeString(
            folder.resolve("heater.yaml"),
            "{horizon: 3, A: 1, Q: 1, R: 0.1, noise: 0.1, x0: 0, controlMax: 1, target: {steps: [0,"
                + " 0, 4]}, scenarios: [{B: 1}, {B: 2}]}");
  }

  @Test
  void aPluginThatSaysNothingOfLimitsRunsWithAWarningAndIsClipped() throws IOException {
    Path jar =
        new PluginJar(folder)
            .policyFrom(
                "Nine",
                """
                public class Nine implements PolicyProvider {
                  public String name() { return "nine"; }
                  public String description() { return "plays nine"; }
                  public Policy prepare(Setting s, Options o) { return random -> (t, x, p, u) -> u[0] = 9; }
                }
                """)
            .write(folder.resolve("nine.jar"));
    Run run =
        Run.of(
            "evaluate",
            heater,
            "--plugins",
            jar,
            "--policy",
            "nine",
            "--episodes",
            10,
            "--format",
            "json");
    assertThat(run.err())
        .contains(
            "nine does not say that it handles limits and schedules",
            "30 of its controls lay outside");
    assertThat(run.json().at("/results/0/policies/0/saturation").asDouble()).isOne();
    assertThat(run.json().at("/results/0/policies/0/clippedControls").asInt()).isEqualTo(30);
  }

  @Test
  void aSolverThatSaysNothingOfLimitsIsRefused() throws IOException {
    Path jar =
        new PluginJar(folder)
            .provider(
                ScenarioSolverProvider.class,
                "Plain",
                """
                public class Plain implements ScenarioSolverProvider {
                  public String name() { return "plain"; }
                  public String description() { return "declares no feature"; }
                  public ScenarioSolver create(Problem p, Options o) { return p.newSolver(); }
                }
                """)
            .write(folder.resolve("plain.jar"));
    Run run = Run.of("solve", heater, "--plugins", jar, "--solver", "plain");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("the solver plain does not say that it handles limits");
  }

  @Test
  void solveSimulatesAPlanThatHasNoExactCost() throws IOException {
    JsonNode solved = Run.of("solve", heater, "--format", "json").json().at("/results/0");
    JsonNode evaluated =
        Run.of("evaluate", heater, "--policy", "tl", "--format", "json")
            .json()
            .at("/results/0/policies/0");
    assertThat(solved.has("expectedCost")).isFalse();
    assertThat(solved.get("simulatedCost")).isEqualTo(evaluated.get("expectedCost"));
    assertThat(solved.get("note").asText()).contains("no exact cost", "10000 episodes");
  }

  @Test
  void aFolderKeepsTheSaturationAndItsReportHoldsTargetsAndLimits() throws IOException {
    Object[] command = {
      "evaluate",
      heater,
      "--policy",
      "dul",
      "--episodes",
      50,
      "--format",
      "json",
      "--out",
      folder.resolve("out")
    };
    JsonNode first = Run.of(command).json().at("/results/0/policies/0");
    assertThat(first.get("saturation").asDouble()).isStrictlyBetween(0.0, 1.0);
    assertThat(Run.of(command).json().at("/results/0/policies/0/saturation"))
        .isEqualTo(first.get("saturation"));
    assertThat(Files.readString(folder.resolve("out/report.html")).replaceAll("\\s|\\.0\\b", ""))
        .contains(
            "\"targets\":[{\"values\":[0,0,4,4]}]", "\"min\":[null,null,null],\"max\":[1,1,1]");
  }
}
