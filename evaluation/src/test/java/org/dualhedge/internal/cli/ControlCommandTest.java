package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualhedge.internal.live.Checkpoint;
import org.dualhedge.internal.live.RunIdentity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlCommandTest {
  private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");
  private static final Path MOTOR = FORMAT_1.resolve("motor.yaml");
  private static final String FIRST = "{\"state\": [1]}\n";
  private static final String SECOND = "{\"state\": [0.2], \"applied\": [-0.5]}\n";

  @TempDir Path folder;

  private static Run control(String input, Object... options) {
    return Run.withInput(
        input, Stream.concat(Stream.of("control", MOTOR), Stream.of(options)).toArray());
  }

  private Path checkpoint() {
    return folder.resolve("run.json");
  }

  private Run saving(String input) {
    return control(input, "--policy", "dul", "--checkpoint", checkpoint());
  }

  private static JsonNode answer(Run run, int index) throws IOException {
    return new ObjectMapper().readTree(run.out().lines().toList().get(index));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"state": [1, 2]}                 | state: expected a list of length 1
          {"state": [1], "applied": [null]} | finite
          {"state": [1e999]}                | finite
          {"state": [[1]]}                  | flat list
          {"state": {"x": 1}}               | flat list
          {"state": "1"}                    | list of numbers
          {}                                | state: missing
          [1]                               | JSON object
          {"state": [1                      | not valid JSON
          {"state": [1]} 2                  | more after it
          {"state": [1], "state": [1]}      | twice
          {"state": [1], "aplied": [1]}     | did you mean 'applied'
          {"state": [1], "applied": []}     | applied: expected a list of length 1
          {"state": [1], "observed": [1]}   | observed: expected a list of length 0
          {"state": [1], "t": 3}            | t: expected 1
          {"state": [2], "t": 0}            | t: expected 1
          {"reset": true}                   | state: missing
          {"state": [1], "reset": 1}        | reset: expected true or false
          {"state": [1, 2], "reset": true}  | state: expected a list of length 1
          {"state": 1, "reset": true, "t": 1}       | t: expected 0
          {"state": 1, "reset": true, "applied": 1} | applied: not expected
          """)
  void aBadLineIsAnsweredAndChangesNothing(String line, String message) throws IOException {
    Run run = control(FIRST + line + "\r\n\n" + SECOND, "--policy", "dul");
    assertThat(run.status()).isZero();
    assertThat(answer(run, 1).get("error").asText()).contains(message);
    assertThat(answer(run, 2)).isEqualTo(answer(control(FIRST + SECOND, "--policy", "dul"), 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"thompson", "epsilon-greedy:epsilon=0.5", "tl-rolling"})
  void aRunResumedAtEveryStepEqualsAnUnbrokenOne(String policy) {
    List<String> lines =
        IntStream.range(0, 12).mapToObj(t -> "{\"state\": " + Math.sin(t) + "}\n").toList();
    String belief = "--belief=switching:rate=0.2";
    String unbroken =
        control(String.join("", lines), "--policy", policy, belief, "--receding").out();
    Stream<Run> pieces =
        lines.stream()
            .map(
                line ->
                    control(
                        line,
                        "--policy",
                        policy,
                        belief,
                        "--receding",
                        "--checkpoint",
                        checkpoint()));
    assertThat(pieces.map(Run::out).collect(Collectors.joining()))
        .isEqualTo(unbroken)
        .contains("\"t\":11");
  }

  @ParameterizedTest
  @CsvSource({
    "limits/move-ahead.yaml,      state,  --receding",
    "faults/position-sensor.yaml, output, --belief=student-t",
    "weak-motor.yaml,             state,  --policy=thompson"
  })
  void aResetGivesTheAnswersOfANewRun(String file, String key, String option) {
    Object[] command = {"control", Path.of("../examples/problems", file), option};
    String rest = "{\"%s\": 0.2, \"reset\": false}\n{\"%<s\": -1}\n".formatted(key);
    String episode = "{\"%s\": 1, \"reset\": true}\n".formatted(key) + rest;
    String fresh = Run.withInput("{\"%s\": 1}\n".formatted(key) + rest, command).out();
    assertThat(fresh).contains("\"t\":2").doesNotContain("error");
    assertThat(Run.withInput(episode + episode, command).out()).isEqualTo(fresh + fresh);
  }

  @Test
  void aResetDropsTheTargetAndIsSaved() throws IOException {
    saving(FIRST + "{\"state\": 3, \"target\": 2}\n{\"state\": 1, \"reset\": true}\n");
    assertThat(answer(saving(SECOND), 0))
        .isEqualTo(answer(control(FIRST + SECOND, "--policy", "dul"), 1));
  }

  @Test
  void aRequestWhoseAnswerWasLostCanBeSentAgain() throws IOException {
    JsonNode lost = answer(saving(FIRST + SECOND), 1);
    assertThat(answer(saving("{\"t\": 1, \"state\": [0.2]}"), 0)).isEqualTo(lost);
  }

  @Test
  void aFormatOneCheckpointResumes() throws IOException {
    Files.copy(FORMAT_1.resolve("checkpoint.json"), checkpoint());
    JsonNode answer = answer(saving("{\"state\": [0.2], \"applied\": [0]}"), 0);
    assertThat(answer.get("t").asInt()).isEqualTo(2);
    assertThat(answer.at("/belief/0").asDouble())
        .isCloseTo(1 / (1 + Math.exp(0.025)), within(1e-15));
    assertThat(answer.at("/belief/2").asDouble()).isZero();
  }

  /** Earlier releases ran {@code tl-rolling} by default on a nonlinear plant. */
  @Test
  void withoutAPolicyACheckpointKeepsTheDefaultThatItBeganOn() {
    String first = "{\"state\": [1]}\n";
    String second = "{\"state\": [0.2]}\n";
    String begun = control(first, "--policy", "tl-rolling", "--checkpoint", checkpoint()).out();
    assertThat(begun + control(second, "--checkpoint", checkpoint()).out())
        .isEqualTo(control(first + second, "--policy", "tl-rolling").out())
        .contains("\"t\":1");
  }

  /** The stored answers are those of an unbroken run of the release that wrote the checkpoint. */
  @ParameterizedTest
  @CsvSource({"sensors, output", "parameters, state"})
  void aFormatTwoCheckpointResumesInThePresentFilter(String name, String key) throws IOException {
    Path stored = FORMAT_1.resolveSibling("format-2");
    Files.copy(stored.resolve(name + ".checkpoint"), checkpoint());
    Run run =
        Run.withInput(
            "{\"%s\": -0.1}\n{\"%<s\": 0.3}".formatted(key),
            "control",
            stored.resolve(name + ".yaml"),
            "--policy=dul",
            "--checkpoint",
            checkpoint());
    assertThat(numbers(run.out()))
        .containsExactly(
            numbers(Files.readString(stored.resolve(name + ".answers"))), within(1e-10));
  }

  private static double[] numbers(String text) {
    return Pattern.compile("-?\\d[-\\d.E]*")
        .matcher(text)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group()))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"weak-motor.yaml", "continuous/heater.yaml", "faults/failing-valve.yaml"})
  void missingAndWildStatesAreAnsweredAlikeAfterEachRestart(String name) throws IOException {
    Path file = Path.of("../examples/problems", name);
    List<String> states = List.of("[null]", "0.5", "null", "[NaN]", "9999", "0.2", "[null]");
    List<String> lines =
        IntStream.range(0, states.size())
            .mapToObj(t -> "{\"t\": %s, \"state\": %s}\n".formatted(t, states.get(t)))
            .toList();
    Object[] command = {"control", file, "--policy=dul", "--belief=student-t", "--receding"};
    Run unbroken = Run.withInput(String.join("", lines), command);
    Object[] saving =
        Stream.concat(Stream.of(command), Stream.of("--checkpoint", checkpoint())).toArray();
    for (int t = 0; t < lines.size(); t++) {
      JsonNode answer = answer(unbroken, t);
      assertThat(answer.has("estimate")).isEqualTo(states.get(t).matches(".*(null|NaN).*"));
      assertThat(answer.has("warning")).isEqualTo(t == 4 || t == 5);
      assertThat(answer(Run.withInput(lines.get(t), saving), 0)).isEqualTo(answer);
      assertThat(answer(Run.withInput(lines.get(t), saving), 0)).isEqualTo(answer);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--policy=greedy, policy dul",
    "--policy=dul --belief=frozen, belief model bayes",
    "--policy=dul --seed=2, seed 1"
  })
  void anotherRunsCheckpointIsRefusedAndKept(String options, String message) throws IOException {
    saving(FIRST);
    String saved = Files.readString(checkpoint());
    Run run =
        control(
            SECOND,
            Stream.concat(Stream.of(options.split(" ")), Stream.of("--checkpoint", checkpoint()))
                .toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(checkpoint()).hasContent(saved);
  }

  @Test
  void aCheckpointFollowsTheProblemAndNotItsSpelling() throws IOException {
    String text = Files.readString(MOTOR);
    Path same = Files.writeString(folder.resolve("same.yaml"), text.replace("1/2", "50%"));
    Path other = Files.writeString(folder.resolve("other.yaml"), text.replace("R: 1", "R: 2"));
    control(FIRST, "--policy=tl", "--checkpoint", checkpoint());
    assertThat(
            Run.withInput(SECOND, "control", other, "--policy=tl", "--checkpoint", checkpoint())
                .err())
        .contains("another problem");
    assertThat(
            Run.withInput(
                    SECOND,
                    "control",
                    same,
                    "--policy=TL:penalty=1.0",
                    "--checkpoint",
                    checkpoint())
                .out())
        .contains("\"t\":1");
  }

  @Test
  void aDamagedOrNewerCheckpointIsRefusedAndKept() throws IOException {
    String whole = Files.readString(FORMAT_1.resolve("checkpoint.json"));
    Map<String, String> causes =
        Map.of(
            "",
            "corrupt",
            whole.substring(0, 150),
            "corrupt",
            whole.replace("\"steps\":2", "\"steps\":3"),
            "checksum",
            whole.replace("\"formatVersion\":1", "\"formatVersion\":4"),
            "newer");
    for (Map.Entry<String, String> cause : causes.entrySet()) {
      Files.writeString(checkpoint(), cause.getKey());
      Run run = saving(FIRST);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("run.json", cause.getValue());
      assertThat(Files.readString(checkpoint())).isEqualTo(cause.getKey());
    }
  }

  @Test
  void aCheckpointInUseIsRefused() throws IOException {
    try (Checkpoint unused = Checkpoint.open(checkpoint(), new RunIdentity("", "", "", "", 1))) {
      assertThat(saving(FIRST).err()).contains("another controller");
    }
  }

  @Test
  void aStepThatCannotBeSavedIsNotTaken() throws IOException {
    saving(FIRST);
    Files.createDirectories(folder.resolve("run.json.part/in the way"));
    Run run = saving(SECOND + "{\"t\": 5, \"state\": [0]}");
    assertThat(run.status()).isEqualTo(1);
    assertThat(answer(run, 0).get("error").asText()).contains("cannot be saved");
    assertThat(answer(run, 1).get("error").asText()).contains("expected 1");
  }

  @Test
  void aPortfolioLearnsFromTheObservedReturns() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("portfolio.yaml"),
            """
            {kind: portfolio, horizon: 3, riskFree: 1, wealth: 1, target: 2,
             regimes: [{mean: 0.1, covariance: 0.01}, {mean: -0.1, covariance: 0.01}]}
            """);
    Run run =
        Run.withInput(
            FIRST + FIRST + "{\"state\": 1, \"applied\": 0, \"observed\": 0.1}", "control", file);
    assertThat(answer(run, 1).get("error").asText()).contains("observed: missing");
    assertThat(answer(run, 2).at("/belief/0").asDouble())
        .isCloseTo(1 / (1 + Math.exp(-2)), within(1e-12));
  }

  @Test
  void aRespeltProblemResumesWithTheTargetThatWasSet() throws IOException {
    String plant = "{horizon: 3, A: 1, Q: %s, R: 0, noise: 1, x0: 0, B: 1}";
    Path file = checkpoint().resolveSibling("plant.yaml");
    Object[] command = {"control", file, "--policy", "dul", "--checkpoint", checkpoint()};
    Files.writeString(file, plant.formatted("1"));
    Run.withInput("{\"state\": [0], \"target\": [4]}", command);
    Files.writeString(file, plant.formatted("{diag: [1]}"));
    assertThat(Run.withInput("{\"state\": [1]}", command).out())
        .startsWith("{\"t\":1,\"control\":[3.0]");
    Files.writeString(file, plant.formatted("2"));
    assertThat(Run.withInput("", command).err()).contains("another problem");
  }
}
