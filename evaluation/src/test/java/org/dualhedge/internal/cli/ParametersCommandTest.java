package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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

/** Continuous parameters as the commands show them. */
class ParametersCommandTest {
  private static final String PLANT = "horizon: 5, A: 0.9, Q: 1, R: 0.5, noise: 0.5, x0: 1, ";
  private static final String GAIN =
      "B: 0, parameters: [{name: gain, normal: {mean: 0.5, sd: 1}, B: 1}]";

  @TempDir Path folder;

  private Path file(String keys) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "plant", ".yaml"), "{name: plant, " + PLANT + keys + "}");
  }

  private static JsonNode evaluate(Path file, Object... more) throws IOException {
    Run run =
        Run.of(
            Stream.concat(Stream.of("evaluate", file, "--format", "json"), Stream.of(more))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.json().at("/results/0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        GAIN,
        "scenarios: [{prior: 0.999, B: 1}, {prior: 0.001, B: -3}], controlMax: 0.2, target: {from:"
            + " {0: 0, 3: -2}}, discount: 0.9, parameters: [{uniform: {min: -0.3, max: 0.2}, A: 1,"
            + " offset: 2}]",
        "B: 0, delay: 1, changeCost: 0.3, parameters: [{lognormal: {median: 1, sigma: 0.4}, drift:"
            + " 0.1, B: 1}]",
        "B: 1, C: 1, sensorNoise: 0.2, parameters: [{normal: {mean: 0, sd: 0.2}, offset: 1}]",
        "scenarios: [{B: 1}, {B: 0.2}], transitions: [[0.998, 0.002], [0.2, 0.8]], parameters:"
            + " [{uniform: {min: -0.3, max: 0.3}, drift: 0.1, B: 1}]"
      })
  void theEstimateFromTheRegretAgreesWithTheSampleMean(String keys) throws IOException {
    for (JsonNode row :
        evaluate(
                file(keys),
                "--policy=ce",
                "--policy=thompson",
                "--policy=cautious",
                "--episodes=3000")
            .get("policies")) {
      assertThat(row.get("expectedCost").asDouble())
          .isCloseTo(
              row.get("sampleMean").asDouble(),
              within(4 * row.get("sampleStandardError").asDouble()));
      assertThat(row.get("standardError").asDouble())
          .isLessThan(row.get("sampleStandardError").asDouble());
    }
  }

  @Test
  void theKnownCostIsThatOfAFineGridWithinItsError() throws IOException {
    JsonNode drawn = evaluate(file(GAIN), "--policy=ce", "--episodes=4000");
    Run grid =
        Run.of(
            "solve",
            file("B: 1, uncertainInputs: [{normal: {mean: 0.5, sd: 1}, points: 100}]"),
            "--policy=tl:method=direct",
            "--format=json");
    assertThat(drawn.get("knownScenarioCost").asDouble())
        .isCloseTo(
            grid.json().at("/results/0/knownScenarioCost").asDouble(),
            within(4 * drawn.get("knownScenarioCostStandardError").asDouble()));
    assertThat(grid.err()).contains("only these nodes are simulated", "parameters");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ce",
        "mpc",
        "cautious",
        "dul",
        "greedy",
        "thompson",
        "tl:method=direct",
        "tl-rolling:method=direct"
      })
  void aParameterWithoutSpreadGivesThePlainProblem(String policy) throws IOException {
    Object[] options = {"--policy=" + policy, "--episodes=20"};
    double plain =
        evaluate(file("B: 1.5, target: 2"), options).at("/policies/0/sampleMean").asDouble();
    assertThat(
            evaluate(
                    file("B: 1, target: 2, parameters: [{normal: {mean: 0.25, sd: 0}, B: 2}]"),
                    options)
                .at("/policies/0/sampleMean")
                .asDouble())
        .isCloseTo(plain, within(1e-9));
  }

  @Test
  void costlyPlantsAreDrawnMoreOftenWithoutBias() throws IOException {
    String plant = "{horizon: 6, A: 1.4, Q: 1, R: 1, noise: 1, x0: 1, %s}";
    Path drawn =
        Files.writeString(
            folder.resolve("drawn.yaml"),
            plant.formatted("B: 0, parameters: [{uniform: {min: 0, max: 2}, B: 1}]"));
    Path grid =
        Files.writeString(
            folder.resolve("grid.yaml"),
            plant.formatted("B: 1, uncertainInputs: [{uniform: {min: 0, max: 2}, points: 60}]"));
    // With the belief frozen, ce plays one gain schedule, so a fine grid has the same cost.
    Object[] options = {"--policy=ce", "--belief=frozen", "--episodes=2000"};
    JsonNode result = evaluate(drawn, options);
    JsonNode weighted = result.at("/policies/0");
    JsonNode listed =
        evaluate(grid, "--policy=ce", "--belief=frozen", "--episodes=30000").at("/policies/0");
    assertThat(result.get("weighted").asBoolean()).isTrue();
    assertThat(weighted.get("expectedCost").asDouble())
        .isCloseTo(
            listed.get("expectedCost").asDouble(),
            within(
                4
                    * Math.hypot(
                        weighted.get("standardError").asDouble(),
                        listed.get("standardError").asDouble())));
    assertThat(weighted.get("standardError").asDouble() * Math.sqrt(2000))
        .isLessThan(listed.get("standardError").asDouble() * Math.sqrt(30000));
  }

  @Test
  void theShortFormIsAParameterForEachEntry() throws IOException {
    Object[] options = {"--policy=cautious", "--episodes=20"};
    assertThat(
            evaluate(file("B: 1, uncertainEntries: {A: 0.1, B: 0.4}"), options)
                .at("/policies/0/sampleMean"))
        .isEqualTo(
            evaluate(
                    file(
                        "B: 1, parameters: [{normal: {mean: 0, sd: 0.1}, A: 1}, {normal: {mean: 0,"
                            + " sd: 0.4}, B: 1}]"),
                    options)
                .at("/policies/0/sampleMean"));
  }

  @Test
  void aFolderResumesWithTheSameFiguresOnAnyThreads() throws IOException {
    Path file = file(GAIN);
    Path out = folder.resolve("out");
    evaluate(file, "--policy=thompson", "--episodes=70", "--out", out);
    JsonNode resumed =
        evaluate(file, "--policy=thompson", "--episodes=300", "--out", out, "--threads=3");
    JsonNode whole = evaluate(file, "--policy=thompson", "--episodes=300", "--threads=1");
    for (String figure :
        List.of("/knownScenarioCost", "/policies/0/expectedCost", "/policies/0/standardError")) {
      assertThat(resumed.at(figure)).isEqualTo(whole.at(figure));
    }
  }

  @Test
  void aLiveRunGivesThePosteriorAndResumesWithIt() throws IOException {
    Path file = file(GAIN);
    String first = "{\"state\": [1]}\n{\"state\": [2.9], \"applied\": [1]}\n";
    String last = "{\"state\": [0.4]}\n";
    Object[] saving = {
      "control", file, "--policy=cautious", "--checkpoint", folder.resolve("saved")
    };
    String before = Run.withInput(first, saving).out();
    JsonNode posterior =
        new ObjectMapper().readTree(before.lines().toList().get(1)).get("parameters");
    assertThat(posterior.at("/mean/0").asDouble()).isCloseTo(0.5 + 1.5 / 1.5, within(1e-12));
    assertThat(posterior.at("/covariance/0/0").asDouble()).isCloseTo(1 / 3.0, within(1e-12));
    assertThat(before + Run.withInput(last, saving).out())
        .isEqualTo(Run.withInput(first + last, "control", file, "--policy=cautious").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "parameters: [{normal: {mean: 0, sd: -1}, B: 1}] | parameters[1].normal.sd",
        "parameters: [{uniform: {min: 2, max: 1}, B: 1}] | parameters[1].uniform.max",
        "parameters: [{B: 1}] | exactly one of normal",
        "parameters: [{normal: {mean: 0, sd: 1}}] | has no effect",
        "parameters: [{normal: {mean: 0, sd: 1}, B: [[1, 2]]}] | parameters[1].B",
        "parameters: [{name: 'A[1,1]', normal: {mean: 0, sd: 1}, B: 1}], uncertainEntries: {A: 1} |"
            + " twice",
        "uncertainEntries: {B: -1} | uncertainEntries.B",
        "parameters: [{lognormal: {median: 0, sigma: 1}, B: 1}] | parameters[1].lognormal.median",
        "parameters: [{lognormal: {median: 1, sigma: 30}, B: 1}] | parameters[1].lognormal.sigma",
        "parameters: [{normal: {mean: 0, sd: 1}, drift: -1, B: 1}] | parameters[1].drift",
        "parameters: [{uniform: {min: 1, max: 1}, drift: 1, B: 1}] | min and max are equal",
        "parameterCorrelation: [[1]] | without a normal or log-normal",
        "uncertainEntries: {A: 1, B: 1}, parameterCorrelation: [[2, 0], [0, 1]] | on the diagonal",
        "uncertainEntries: {A: 1, B: 1}, parameterCorrelation: [[1, 2], [2, 1]] | semidefinite",
        "uncertainEntries: {A: 1}, parameterCorrelation: [[1, 0], [0, 1]] | 1 x 1",
        "delay: 0.5 | whole number of steps",
        "delay: -1 | 0 or more steps",
        "delay: 1e12 | at most 499 steps",
        "delay: [1, 2] | delay",
        "changeCost: -1 | changeCost",
        "states: [a, b] | length 1",
        "states: [a], controls: [a] | twice",
        "controls: t | other than t",
        "outputs: [y] | without C"
      })
  void badParametersAreRefusedByName(String keys, String cause) throws IOException {
    Run run = Run.of("check", file("B: 1, " + keys));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
