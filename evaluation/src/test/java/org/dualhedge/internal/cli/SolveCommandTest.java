package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  @TempDir Path folder;

  /** With B = 1 known, the Riccati recursion gives the gains 8/13, 3/5 and 1/2. */
  @Test
  void oneScenarioGivesTheRiccatiGainsInEveryFormat() throws IOException {
    Path file = Motor.write(folder.resolve("known.yaml"), "B: 2", "B: 1");
    JsonNode result = Run.of("solve", file, "--format", "json").json().at("/results/0");
    assertThat(result.get("policy").asText()).isEqualTo("tl");
    assertThat(result.get("status").asText()).isEqualTo("converged");
    assertThat(result.at("/gains/0/0/0").asDouble()).isCloseTo(8.0 / 13, within(1e-9));
    assertThat(result.get("offsets")).hasToString("[[0.0],[0.0],[0.0]]");
    assertThat(result.get("nominalBeliefs")).hasSize(3);
    assertThat(result.get("expectedCost").asDouble())
        .isCloseTo(result.get("knownScenarioCost").asDouble(), within(1e-9));
    assertThat(Run.of("solve", file).out()).contains("0.6154", "0.6000", "0.5000");
    assertThat(Run.of("solve", file, "--format", "csv").out())
        .contains("known,tl,bayes,converged,gain,0,1,1,0.61538");
  }

  @Test
  void verboseLogsEachIteration() throws IOException {
    Run run = Run.of("solve", Motor.write(folder), "--verbose", "--format", "json");
    assertThat(run.err().lines().filter(line -> line.contains("disagreement")))
        .hasSize(run.json().at("/results/0/iterations").asInt());
  }

  @Test
  void theSafeguardIsReported() throws IOException {
    Path file = Motor.write(folder);
    Run run = Run.of("solve", file, "--policy", "tl:max-iterations=2", "--format", "json");
    assertThat(run.status()).isZero();
    assertThat(run.json().at("/results/0/status").asText()).isEqualTo("safeguarded");
    assertThat(run.err()).contains("warning", "safeguarded");
    run =
        Run.of(
            "evaluate",
            file,
            "--policy",
            "tl:max-iterations=2",
            "--episodes",
            9,
            "--format",
            "json");
    assertThat(run.json().at("/results/0/policies/0/safeguardedSolves").asInt()).isOne();
    assertThat(run.err()).contains("warning", "safeguard");
  }

  /** An unstable plant whose input's sign is unknown, with more keys. */
  private Path unknownSign(String keys) throws IOException {
    return Files.writeString(
        folder.resolve("sign.yaml"),
        "{A: 3, Q: 1, R: 1, noise: 0.1, scenarios: [{B: -1.5}, {B: 2}], " + keys + "}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", controlMax: 1000", ", C: 1, sensorNoise: 0.01"})
  void aPoorPlanNamesTheBetterPolicy(String keys) throws IOException {
    Path file = unknownSign("horizon: 5, x0: 2" + keys);
    Run run = Run.of("solve", file, "--format", "json");
    assertThat(run.status()).isZero();
    Matcher warning =
        Pattern.compile("the plan is poor: it costs (\\S+), while (\\w+) costs about (\\S+) .*")
            .matcher(run.err());
    assertThat(warning.find()).as(run.err()).isTrue();
    assertThat(run.json().at("/results/0/warnings"))
        .extracting(JsonNode::asText)
        .contains(warning.group());
    assertThat(Run.of("solve", file, "--threads", 1).err()).isEqualTo(run.err());
    JsonNode better =
        Run.of(
                "evaluate",
                file,
                "--policy",
                warning.group(2),
                "--episodes",
                2000,
                "--format",
                "json")
            .json();
    double cost = better.at("/results/0/policies/0/expectedCost").asDouble();
    assertThat(Double.parseDouble(warning.group(3))).isCloseTo(cost, withinPercentage(25));
    assertThat(Double.parseDouble(warning.group(1))).isGreaterThan(2 * cost);
  }

  @Test
  void aPlanThatDivergesIsPoor() throws IOException {
    Run run =
        Run.of(
            "solve",
            unknownSign("horizon: 200, x0: 2, controlMax: 1e200"),
            "--policy",
            "tl:method=direct");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("the plan is poor: it has no finite cost");
  }

  /** In one step nothing can be learnt, so no policy comes near the known-scenario cost. */
  @Test
  void aPlanIsNotPoorWhereNoPolicyDoesBetter() throws IOException {
    Run run = Run.of("solve", unknownSign("horizon: 1, x0: 2"), "--format", "json");
    assertThat(run.json().at("/results/0/expectedCost").asDouble())
        .isGreaterThan(2 * run.json().at("/results/0/knownScenarioCost").asDouble());
    assertThat(run.err()).doesNotContain("poor");
  }

  @Test
  void aComparisonThatWouldBeSlowIsLeftToEvaluate() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("long.yaml"),
            "{horizon: 1000, A: 0.99, Q: 1, R: 1, noise: 1, x0: 1, B: 1, controlMin: 0, controlMax:"
                + " 0}");
    assertThat(Run.of("solve", file).err()).contains("too large to compare it quickly with ce");
  }

  @Test
  void aPolicyWithoutAPlanIsBadInput() throws IOException {
    Run run = Run.of("solve", Motor.write(folder), "--policy", "thompson");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("thompson", "gain schedule");
  }

  @Test
  void outWritesWhatIsPrinted() throws IOException {
    Path out = folder.resolve("out");
    Run run = Run.of("solve", Motor.write(folder), "--format", "json", "--out", out);
    assertThat(out.resolve("results.json")).hasContent(run.out());
    assertThat(Run.of("evaluate", Motor.write(folder), "--out", out).err())
        .contains("different command (solve)");
  }

  @Test
  void aDirectSolveThatDoesNotSettleSaysSo() throws IOException {
    Run run =
        Run.of(
            "solve",
            Motor.write(folder),
            "--policy",
            "tl:method=direct,max-iterations=1",
            "--format",
            "json");
    assertThat(run.json().at("/results/0/status").asText()).isEqualTo("unsettled");
    assertThat(run.json().at("/results/0/warnings/0").asText()).contains("last pass");
    assertThat(run.err()).contains("warning", "last pass").doesNotContain("safeguard");
  }

  @Test
  void theTableAccountsForEveryProbability() throws IOException {
    String scenarios =
        IntStream.rangeClosed(1, 8)
            .mapToObj(
                i -> "{name: an actuator with the gain %d, B: %d, prior: %d/36}".formatted(i, i, i))
            .collect(Collectors.joining(", "));
    Path file =
        Files.writeString(
            folder.resolve("many.yaml"),
            "{horizon: 1, A: 1, Q: 1, R: 1, noise: 1, x0: 1, scenarios: [" + scenarios + "]}");
    assertThat(Run.of("solve", file).out())
        .containsIgnoringWhitespaces(
            "P(#3) P(#4) P(#5) P(#6) P(#7) P(#8) P(2 others)",
            "0.0833 0.1111 0.1389 0.1667 0.1944 0.2222 0.0833")
        .contains("#8 is an actuator with the gain 8");
  }
}
