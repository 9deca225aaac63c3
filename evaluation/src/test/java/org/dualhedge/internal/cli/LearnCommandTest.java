package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dualhedge.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code learn}, against posteriors that are worked out by hand and plants that are simulated. */
class LearnCommandTest {
  private static final String BASE = "horizon: 3, Q: 1, R: 1, x0: 0, ";
  private static final String GAIN = "parameters: [{name: b, normal: {mean: 0, sd: 1}, B: 1}]";
  private static final String UNIT = "A: 1, B: 0, noise: 1, ";

  @TempDir Path folder;

  private Path problem(String keys) throws IOException {
    return Files.writeString(folder.resolve("p.yaml"), "{" + BASE + keys + "}");
  }

  private Path log(String name, String rows) throws IOException {
    return Files.writeString(folder.resolve(name), rows.replace('/', '\n'));
  }

  private static JsonNode learn(Object... args) throws IOException {
    Run run = Run.of(Stream.concat(Stream.of("learn", "--format=json"), Stream.of(args)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.json().at("/results/0");
  }

  /** A run of x' = 0.9 x + 0.5 u[t − delay] + noise, seen with or without sensor noise. */
  private Path simulated(int rows, int delay, double noiseSd, double sensorSd) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of(sensorSd > 0 ? "y1,u1" : "x1,u1"));
    double[] u = new double[rows];
    double x = 0;
    for (int t = 0; t < rows; t++) {
      u[t] = t % 8 == 0 ? random.nextGaussian() : u[t - 1];
      lines.add((x + sensorSd * random.nextGaussian()) + "," + u[t]);
      x = 0.9 * x + (t < delay ? 0 : 0.5 * u[t - delay]) + noiseSd * random.nextGaussian();
    }
    return Files.write(folder.resolve("simulated.csv"), lines);
  }

  /** With x' = x + b u + w, the precision is 1 + Σu² and the mean is Σu(x' − x) over that. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "x1,u1/5,1/7,2/10, @ '' @ 8 @ 6",
        "t,x1,u1/0,5,1/1,7,9/7,50,2/8,53,0 @ '' @ 8 @ 6",
        "x1,u1/5,1/7,/50,2/53,0 @ '' @ 8 @ 6",
        "x1,u1/,9/5,1/7,2/10, @ '' @ 8 @ 6",
        "x1,u1/0,1/,1/3, @ '' @ 3 @ 3",
        "x1,u1/5,2/7,9/10, @ 'delay: 1, u0: 1,' @ 8 @ 6",
        "t,x1,u1/0,5,9/1,7,9/5,20,2/6,50,9/7,53, @ 'delay: 1, u0: 1,' @ 8 @ 6",
        "t,x1,u1/0,5,1/1,7,9/7,50,2/8,53,0 @ 'changeCost: 1,' @ 8 @ 6",
        "y1,u1/5,1/7,2/10, @ 'C: 1, sensorNoise: 0, x0Covariance: 1,' @ 8 @ 6",
        "t,y1,u1/0,5,1/1,7,9/7,50,2/8,53,0 @ 'C: 1, sensorNoise: 0, x0Covariance: 1,' @ 8 @ 6"
      })
  void thePosteriorIsTheRegressionOnTheStepsThatAreKnown(
      String rows, String keys, double sum, double precision) throws IOException {
    JsonNode law = learn(problem(UNIT + keys + GAIN), log("a.csv", rows)).get("parameters");
    assertThat(law.at("/mean/0").asDouble()).isCloseTo(sum / precision, within(1e-6));
    assertThat(law.at("/covariance/0/0").asDouble()).isCloseTo(1 / precision, within(1e-6));
  }

  @Test
  void nothingIsAssumedBetweenFilesAndTheFiguresAreThoseOfThePredictions() throws IOException {
    JsonNode result =
        learn(problem(UNIT + GAIN), log("a.csv", "x1,u1/5,1/7,9"), log("b.csv", "u1,x1/2,50/0,53"));
    // The innovations are 2 with the variance 2, and then 1 with the variance 3.
    assertThat(result.at("/parameters/mean/0").asDouble()).isCloseTo(8.0 / 6, within(1e-12));
    assertThat(result.get("meanSquaredInnovation").asDouble()).isCloseTo(7.0 / 6, within(1e-12));
    assertThat(result.get("logLikelihood").asDouble())
        .isCloseTo(-Math.log(2 * Math.PI * Math.sqrt(6)) - 7.0 / 6, within(1e-12));
  }

  @Test
  void theVerdictTellsARightModelFromEachWrongOne() throws IOException {
    Path log = simulated(1000, 2, 0.1, 0);
    String plant = "A: 0.9, B: 0, " + GAIN;
    assertThat(Run.of("learn", problem(plant + ", delay: 2, noise: 0.01"), log).out())
        .contains("The model explains the log.");
    assertThat(Run.of("learn", problem(plant + ", delay: 2, noise: 0.0025"), log).out())
        .contains("does not explain", "too narrow");
    assertThat(Run.of("learn", problem(plant + ", delay: 2, noise: 0.04"), log).out())
        .contains("does not explain", "too wide");
    assertThat(Run.of("learn", problem(plant + ", noise: 0.01"), log, "--fit-noise").out())
        .contains("does not explain", "The errors in x1 follow a pattern");
  }

  @Test
  void theFirstReadingsAfterEachGapDoNotCountAsPredicted() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(simulated(2000, 1, 0.1, 0.2)));
    for (int i = 1; i < lines.size(); i++) {
      boolean lost = i % 6 == 0 || (i > 500 && i < 800);
      lines.set(i, lost ? lines.get(i).replaceFirst(",.*", ",") : lines.get(i));
    }
    // The second state is the control on its way, which the sensor shows a step later.
    Path file =
        problem(
            "A: [[0.9, 0.5], [0, 0]], B: [0, 1], C: [[1, 0]], noise: {diag: [0.01, 0]},"
                + " sensorNoise: 0.04");
    Files.writeString(file, Files.readString(file).replace("x0: 0", "x0: [0, 0]"));
    JsonNode result = learn(file, Files.write(folder.resolve("a.csv"), lines));
    assertThat(result.get("meanSquaredInnovation").asDouble()).isCloseTo(1, within(0.1));
  }

  @Test
  void aParameterDriftsThroughTheLastGap() throws IOException {
    Path file = problem(UNIT + GAIN.replace("B: 1", "B: 1, drift: 0.1"));
    JsonNode result = learn(file, log("a.csv", "t,x1,u1/0,5,1/1,7,0/51,0,/52,0,"));
    assertThat(result.at("/parameters/covariance/0/0").asDouble())
        .isCloseTo(0.5 + 52 * 0.01, within(1e-9));
  }

  @Test
  void aModelWithoutNoiseIsNotSaidToExplainALog() throws IOException {
    Path file = problem("A: 0.9, B: 0, noise: 0, " + GAIN);
    assertThat(Run.of("learn", file, simulated(15, 0, 0.1, 0)).out()).contains("cannot be judged");
  }

  @Test
  void aWildRowIsNamedAndHeavyTailsPassOverIt() throws IOException {
    Path log = simulated(200, 0, 0.1, 0);
    List<String> lines = new ArrayList<>(Files.readAllLines(log));
    lines.set(40, lines.get(40).replaceFirst("[^,]+", "9999"));
    Files.write(log, lines);
    JsonNode result =
        learn(problem("A: 0.9, B: 0, noise: 0.01, " + GAIN), log, "--belief", "student-t");
    assertThat(result.get("explained").asBoolean()).isFalse();
    assertThat(result.get("surprises").findValuesAsText("line")).containsExactly("41", "42");
    assertThat(result.at("/parameters/mean/0").asDouble()).isCloseTo(0.5, within(0.03));
  }

  @Test
  void theFittedNoiseOfAKnownPlantIsTheMeanSquaredResidual() throws IOException {
    Path log = log("a.csv", "x1,u1/0,0/1,0/4,0/2,0/3,0");
    JsonNode fit = learn(problem(UNIT), log, "--fit-noise").at("/fittedNoise/0");
    assertThat(fit.get("factor").asDouble()).isCloseTo(15.0 / 4, within(0.01));
    assertThat(fit.get("standardError").asDouble()).isCloseTo(3.75 * Math.sqrt(0.5), within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"2000, 1, 1e-6", "2000, 1e-6, 100", "2000, 1e-12, 0.04", "15000, 1, 1"})
  void bothNoisesAreFoundFromPoorGuesses(int rows, double noise, double sensorNoise)
      throws IOException {
    String keys = "A: 0.9, B: 0.5, C: 1, noise: %s, sensorNoise: %s".formatted(noise, sensorNoise);
    Path out = folder.resolve("out.json");
    JsonNode result =
        learn(problem(keys), simulated(rows, 0, 0.1, 0.2), "--fit-noise", "--out", out);
    JsonNode written = new ObjectMapper().readTree(out.toFile());
    double[] errors = {
      noise * result.at("/fittedNoise/0/standardError").asDouble(),
      sensorNoise * result.at("/fittedNoise/1/standardError").asDouble()
    };
    assertThat(errors[0]).isLessThan(0.0015);
    assertThat(written.get("noise").asDouble()).isCloseTo(0.01, within(3 * errors[0]));
    assertThat(written.get("sensorNoise").asDouble()).isCloseTo(0.04, within(3 * errors[1]));
    assertThat(result.get("explained").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scenarios: [{B: 1}, {B: 2, name: '007'}]",
        "B: 1, uncertainInputs: [{values: [1, 2, 3], priors: [0.5, 0.3, 0.2]}]",
        "B: 1, uncertainInputs: {uniform: {min: 0, max: 2}, points: 3}",
        "B: 1, uncertainEntries: {A: 0.1, B: 0.5}, parameters: {normal: {mean: 0, sd: 1}, offset:"
            + " 1}",
        "B: 0, parameters: [{uniform: {min: -9, max: 9}, B: 1}, {normal: {mean: 0, sd: 0}, A: 1}]",
        "B: 0, parameters: [{lognormal: {median: 1, sigma: 0.4}, B: 1}, {normal: {mean: 0, sd: 1},"
            + " offset: 1, drift: 0.1}, {lognormal: {median: 0.1, sigma: 0.3}, A: -1}]"
      })
  void theWrittenProblemStartsFromThePosterior(String keys) throws IOException {
    Files.writeString(folder.resolve("A.csv"), "1\n");
    Path out = Files.createDirectory(folder.resolve("new")).resolve("out.yaml");
    Path file = problem("A: {file: A.csv}, noise: 1, " + keys);
    JsonNode printed = learn(file, log("a.csv", "x1,u1/0,1/2,-1/1,0.5/1.5,"), "--out", out);
    JsonNode live = Run.withInput("{\"state\": [0]}", "control", out, "--policy", "ce").json();
    for (String path : List.of("/belief", "/parameters/mean", "/parameters/covariance")) {
      assertThat(numbers(live.at(path))).containsExactly(numbers(printed.at(path)), within(1e-9));
    }
    assertThat(out).content().contains("A: {file: \"../A.csv\"}");
  }

  private static double[] numbers(JsonNode node) {
    return Stream.of(node.toString().split("[\\[\\],]"))
        .filter(text -> !text.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "B: 0, parameters: {name: b, uniform: {min: -9, max: 9}, B: 1} @ b was uniform",
        "B: 0, parameters: {name: b, uniform: {min: 1, max: 1.1}, B: 1} @ b keeps its uniform law",
        "scenarios: [{B: 1}, {B: 2}], uncertainInputs: {values: [1, 2]} @ cannot hold the belief",
        "scenarios: [{B: 1}, {B: 2}], " + GAIN + " @ no longer depend on the scenario"
      })
  void anApproximatePriorIsSaidToBeOne(String keys, String caveat) throws IOException {
    Path file = problem("A: 1, noise: 1, " + keys);
    assertThat(Run.of("learn", file, log("a.csv", "x1,u1/0,1/2,"), "--out", file).err())
        .contains("only approximates", caveat);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "x1,u1/0,1/two,1 @ p.yaml @ a.csv, line 3, column x1: expected a finite number",
        "x1,u1/0,1/1e200,1 @ p.yaml @ a.csv, line 3: cannot be learnt from",
        "t,x1,u1/0,0,1/10,1,1 @ p.yaml @ a.csv: holds no step to learn from",
        "x1,u1/0,1/1,1 @ a.csv @ a.csv: expected a file whose name ends in .yaml",
        "x1,u1/0,1/1,1 @ no/p.yaml @ expected a file in a folder that exists"
      })
  void aRefusalChangesNoFile(String rows, String out, String message) throws IOException {
    Path file = problem(UNIT + GAIN);
    String before = Files.readString(file);
    Run run = Run.of("learn", file, log("a.csv", rows), "--out", folder.resolve(out));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(file).hasContent(before);
    assertThat(folder.resolve("a.csv")).hasContent(rows.replace('/', '\n'));
  }

  @Test
  void aNameStaysTextInCsv() throws IOException {
    Path file = problem("A: 1, noise: 1, scenarios: [{B: 1, name: =A1}, {B: -1}]");
    assertThat(Run.of("learn", file, log("a.csv", "x1,u1/0,1/0,"), "--format", "csv").out())
        .startsWith("problem,quantity,name,other,value\np,belief,'=A1,,0.5\n");
  }

  @Test
  void aLogMayBeLargerThanTheHeap() throws Exception {
    Path log = log("a.csv", "x1,u1,note" + ("/0,1," + "x".repeat(100)).repeat(300_000));
    Process learn =
        Jvm.command(List.of(), "-Xmx24m", Main.class.getName(), "learn", problem(UNIT + GAIN), log)
            .redirectErrorStream(true)
            .start();
    assertThat(learn.getInputStream()).asString(StandardCharsets.UTF_8).contains("300000 rows");
    assertThat(learn.waitFor()).isZero();
  }
}
