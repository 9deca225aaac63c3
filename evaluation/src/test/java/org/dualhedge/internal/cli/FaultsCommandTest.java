package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Transitions and sensors as the commands show them. */
class FaultsCommandTest {
  private static final String PLANT = "horizon: 8, A: 0.9, Q: 1, R: 0.5, noise: 0.5, x0: 1, ";
  private static final String TWO = "scenarios: [{name: sound, B: 1}, {name: reversed, B: -0.5}], ";
  private static final String SWITCHES = "transitions: [[0.9, 0.1], [0.2, 0.8]], ";
  private static final String SENSORS =
      "C: [1, 2], sensorNoise: {diag: [0.3, 1]}, x0Covariance: 0.5, ";

  @TempDir Path folder;

  private Path file(String keys) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "plant", ".yaml"), "{name: plant, " + PLANT + keys + "}");
  }

  private static JsonNode evaluate(Path file, String policy, Object... more) throws IOException {
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of("evaluate", file, "--policy", policy, "--format", "json"),
                    Stream.of(more))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.json().at("/results/0");
  }

  @ParameterizedTest
  @ValueSource(strings = {SWITCHES, SENSORS})
  void bothEstimatesAgreeAlsoWithLimitsSchedulesAndAnotherBelief(String keys) throws IOException {
    JsonNode row =
        evaluate(
                file(TWO + keys + "controlMax: 0.5, discount: 0.9, target: {from: {0: 0, 4: 2}}"),
                "thompson",
                "--belief",
                "student-t",
                "--episodes",
                20_000)
            .at("/policies/0");
    assertThat(row.get("expectedCost").asDouble())
        .isCloseTo(
            row.get("sampleMean").asDouble(),
            within(4 * row.get("sampleStandardError").asDouble()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"transitions: 1", "C: 1"})
  void identityTransitionsAndAnExactSensorGiveThePlainResults(String keys) throws IOException {
    for (String policy : List.of("dul", "cautious", "thompson")) {
      JsonNode plain = evaluate(file(TWO), policy, "--episodes", 200).at("/policies/0");
      JsonNode same = evaluate(file(TWO + keys), policy, "--episodes", 200).at("/policies/0");
      for (String key : List.of("expectedCost", "sampleMean")) {
        assertThat(same.get(key).asDouble())
            .isCloseTo(plain.get(key).asDouble(), withinPercentage(1e-8));
      }
    }
  }

  @Test
  void aRareSwitchCounts() throws IOException {
    Path file =
        file(
            "scenarios: [{prior: 1, B: 1}, {prior: 0, B: 1, offset: 300}], transitions: [[0.999999,"
                + " 0.000001], [0, 1]]");
    double exact =
        Run.of("solve", file, "--format", "json").json().at("/results/0/expectedCost").asDouble();
    JsonNode result = evaluate(file, "tl", "--episodes", 4000);
    JsonNode row = result.at("/policies/0");
    assertThat(result.get("weighted").asBoolean()).isTrue();
    assertThat(row.get("expectedCost").asDouble())
        .isCloseTo(exact, within(4 * row.get("standardError").asDouble()));
    assertThat(row.get("sampleMean").asDouble())
        .isCloseTo(exact, within(4 * row.get("sampleStandardError").asDouble()));
    assertThat(row.get("standardError").asDouble()).isLessThan(0.05 * exact);
  }

  @Test
  void withBothKeysTheRegretIsLeftOutWithTheReason() throws IOException {
    JsonNode result = evaluate(file(TWO + SWITCHES + SENSORS), "dul", "--episodes", 50);
    assertThat(result.has("knownScenarioCost")).isFalse();
    assertThat(result.at("/policies/0").has("regret")).isFalse();
    assertThat(result.get("knownScenarioCostNote").asText()).contains("no finite filter is exact");
  }

  @Test
  void anUnmistakableFaultIsNoticedAfterOneStepWithNoFalseAlarm() throws IOException {
    Path file =
        file(
            "scenarios: [{prior: 1, B: 1}, {prior: 0, B: 1, offset: 50}], transitions: [[0.8, 0.2],"
                + " [0, 1]]");
    JsonNode row = evaluate(file, "greedy", "--episodes", 4000).at("/policies/0");
    assertThat(row.get("detectionDelay").asDouble()).isOne();
    assertThat(row.get("falseAlarms").asDouble()).isZero();
    // Only a change at the last decision goes unnoticed.
    assertThat(row.get("changesNoticed").asDouble())
        .isCloseTo((1 - Math.pow(0.8, 6)) / (1 - Math.pow(0.8, 7)), within(0.02));
  }

  @Test
  void aFolderResumesWithTheSameFigures() throws IOException {
    Path file = file(TWO + SENSORS + "transitions: [[0.9999, 0.0001], [0.2, 0.8]]");
    Path out = folder.resolve("out");
    evaluate(file, "dul", "--episodes", 100, "--out", out);
    ObjectNode resumed =
        (ObjectNode) evaluate(file, "dul", "--episodes", 300, "--out", out).at("/policies/0");
    ObjectNode whole =
        (ObjectNode) evaluate(file, "dul", "--episodes", 300, "--threads", 1).at("/policies/0");
    assertThat(resumed.<JsonNode>without("seconds")).isEqualTo(whole.without("seconds"));
  }

  @ParameterizedTest
  @ValueSource(strings = {SENSORS, SENSORS + SWITCHES})
  void controlSkipsMissingReadingsAndResumesItsFilters(String keys) throws IOException {
    Path file = file(TWO + keys);
    List<String> requests =
        List.of(
            "{\"output\": [1, 2]}\n",
            "{\"output\": [null, 1]}\n",
            "{\"output\": null}\n",
            "{\"output\": [0.3, -1]}\n");
    String whole =
        Run.withInput(String.join("", requests), "control", file, "--policy", "dul").out();
    StringBuilder broken = new StringBuilder();
    requests.forEach(
        request ->
            broken.append(
                Run.withInput(
                        request,
                        "control",
                        file,
                        "--policy",
                        "dul",
                        "--checkpoint",
                        folder.resolve("saved"))
                    .out()));
    assertThat(whole.lines()).hasSize(4).allMatch(line -> line.contains("\"estimate\""));
    assertThat(broken).hasToString(whole);
  }

  @Test
  void controlSaysWhichMeasurementIsDue() throws IOException {
    assertThat(
            Run.withInput(
                    "{\"state\": [1]}\n{\"output\": [1]}\n{\"output\": [1, -Infinity]}",
                    "control",
                    file(TWO + SENSORS),
                    "--policy",
                    "dul")
                .out())
        .contains(
            "state: not expected, since the problem has C",
            "output: expected a list of length 2",
            "output: expected finite");
    assertThat(Run.withInput("{\"output\": [1]}", "control", file(TWO), "--policy", "dul").out())
        .contains("output: not expected, since the problem has no C");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          transitions: [[0.9, 0.2], [0.1, 0.9]]          | row 1 sums to 1.1
          transitions: [[0.9999, 0], [0.0001, 1]]        | the columns do sum to 1
          transitions: [[1.1, -0.1], [0, 1]]             | found -0.1 in row 1
          transitions: [[1, 0, 0], [0, 1, 0], [0, 0, 1]] | transitions: expected a 2 x 2
          C: [[1, 0]]                                    | C: expected a 1 x 1
          C: [1, 2], sensorNoise: [[1]]                  | sensorNoise: expected a 2 x 2
          C: 1, sensorNoise: -1                          | sensorNoise: expected a positive
          sensorNoise: 1                                 | sensorNoise: given without C
          x0Covariance: 1                                | x0Covariance: given without C
          """)
  void badInputIsRefusedWithItsCause(String keys, String cause) throws IOException {
    Run run = Run.of("check", file(TWO + keys));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
