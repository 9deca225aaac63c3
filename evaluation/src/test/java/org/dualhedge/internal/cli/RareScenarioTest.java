package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualhedge.Dualhedge;
import org.dualhedge.Experiment;
import org.dualhedge.Score;
import org.dualhedge.internal.statistics.Moments;
import org.dualhedge.internal.statistics.SampleMean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Estimates and warnings where a small part of the episodes holds much of the cost. */
class RareScenarioTest {
  private static final String PLANT = "horizon: 10\nA: 1.2\nQ: 1\nR: 0.1\nx0: 1\nnoise: 0.1\n";
  private static final String REVERSED =
      "scenarios: [{name: sound, prior: 0.9999, B: 1}, {name: reversed, prior: 1e-4, B: -1}]";
  private static final String ROW = "/results/0/policies/0";

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "problem", ".yaml"), text);
  }

  private static Run evaluate(Path file, Object... more) {
    return Run.of(
        Stream.concat(Stream.of("evaluate", file, "--policy=tl", "--format=json"), Stream.of(more))
            .toArray());
  }

  private static double exactCost(Path file) throws IOException {
    return Run.of("solve", file, "--format=json").json().at("/results/0/expectedCost").asDouble();
  }

  static Stream<String> rareScenarios() {
    String many =
        IntStream.range(0, 200)
            .mapToObj(i -> ", {prior: 5e-7, B: " + (i / 100.0 - 1) + "}")
            .collect(Collectors.joining());
    return Stream.of(
        REVERSED,
        "scenarios: [{prior: 0.999999999, B: 1}, {prior: 1e-9, B: -3}, {prior: 0, B: 7}]",
        "scenarios: [{prior: 1e-6, B: -1}, {prior: 0.998999, B: 1}, {prior: 1e-3, B: 0}]",
        "scenarios: [{prior: 0.9999, B: 1}, {prior: 1e-4, B: 0.7}]",
        "scenarios: [{prior: 0.9999, B: 1}" + many + "]",
        "B: 1\nuncertainInputs: [{input: 1, normal: {mean: 1, sd: 0.4}, points: 9}]");
  }

  @ParameterizedTest
  @MethodSource("rareScenarios")
  void bothEstimatesFindTheExactCost(String scenarios) throws IOException {
    Path file = write(PLANT + scenarios);
    JsonNode row = evaluate(file, "--episodes=20000").json().at(ROW);
    double exact = exactCost(file);
    assertThat(row.get("standardError").asDouble()).isLessThan(0.05 * exact);
    assertThat(row.get("expectedCost").asDouble())
        .isCloseTo(exact, within(4 * row.get("standardError").asDouble()));
    assertThat(row.get("sampleMean").asDouble())
        .isCloseTo(exact, within(4 * row.get("sampleStandardError").asDouble()));
    assertThat(row.has("tailWarning")).isFalse();
  }

  /** Dividing by the sum of the weights would bias so small a sample, were it not for its first. */
  @Test
  void twoEpisodesAreUnbiased() throws IOException {
    Path file =
        write(
            "{horizon: 2, A: 1, Q: 1, R: 1, x0: 1, noise: 0,"
                + " scenarios: [{prior: 0.99, B: 1}, {prior: 0.01, B: -1}]}");
    Moments regrets = new Moments();
    Moments costs = new Moments();
    try (Dualhedge dualhedge = Dualhedge.load()) {
      Experiment experiment = dualhedge.experiment(dualhedge.read(file)).episodes(2).threads(1);
      for (int seed = 0; seed < 1500; seed++) {
        Score score = experiment.seed(seed).compare("tl").score("tl");
        regrets.add(score.expectedCost().mean());
        costs.add(score.sampleMean().mean());
      }
    }
    for (SampleMean estimate : List.of(regrets.estimate(), costs.estimate())) {
      assertThat(estimate.mean())
          .isCloseTo(exactCost(file), within(4 * estimate.standardError().orElseThrow()));
    }
  }

  @Test
  void aCostThatNeverVariesIsExact() throws IOException {
    Path file =
        write(
            "{horizon: 1, A: 1, Q: 1, R: 1, x0: 1, noise: 0,"
                + " scenarios: [{prior: 0.9999, B: 1}, {prior: 1e-4, A: -1, B: -1}]}");
    for (int episodes : new int[] {1, 2, 777}) {
      JsonNode row = evaluate(file, "--episodes", episodes).json().at(ROW);
      assertThat(row.get("sampleMean").asDouble()).isCloseTo(0.75, within(1e-15));
      assertThat(row.get("expectedCost").asDouble()).isCloseTo(0.75, within(1e-15));
      assertThat(row.path("sampleStandardError").asDouble()).isZero();
    }
  }

  @Test
  void theTruthsRareScenariosCount() throws IOException {
    Path truth = write(PLANT + REVERSED);
    Path model = write(PLANT + "scenarios: [{B: 1}]");
    JsonNode row = evaluate(model, "--truth", truth).json().at(ROW);
    double sound = row.at("/byScenario/0/sampleMean").asDouble();
    double reversed = row.at("/byScenario/1/sampleMean").asDouble();
    assertThat(row.at("/byScenario/1/episodes").asInt()).isBetween(1800, 2200);
    assertThat(row.get("expectedCost").asDouble())
        .isCloseTo(0.9999 * sound + 1e-4 * reversed, withinPercentage(8));
  }

  @Test
  void theEpisodesFileAndThePercentilesCarryTheWeights() throws IOException {
    Path csv = folder.resolve("episodes.csv");
    JsonNode row = evaluate(write(PLANT + REVERSED), "--episodes-csv", csv).json().at(ROW);
    double sum = 0;
    double weights = 0;
    double below = 0;
    for (String line : Files.readAllLines(csv).subList(1, 10_001)) {
      String[] cells = line.split(",", -1);
      double cost = Double.parseDouble(cells[6]);
      double weight = Double.parseDouble(cells[9]);
      sum += weight * cost;
      weights += weight;
      below += cost <= row.get("percentile95").asDouble() ? weight : 0;
    }
    assertThat(row.get("sampleMean").asDouble()).isCloseTo(sum / weights, withinPercentage(1e-9));
    assertThat(below / weights).isCloseTo(0.95, within(0.002));
  }

  @Test
  void threadsNeighboursAndResumingChangeNoBit() throws IOException {
    Path file = write(PLANT + REVERSED);
    Path out = folder.resolve("out");
    evaluate(file, "--episodes=700", "--out", out, "--threads=3", "--policy=dul");
    assertThat(Motor.untimed(evaluate(file, "--episodes=3000", "--out", out).out()))
        .isEqualTo(Motor.untimed(evaluate(file, "--episodes=3000", "--threads=1").out()));
    assertThat(out.resolve("dualhedge-folder.json")).content().contains("\"formatVersion\" : 2");
  }

  @Test
  void aShortRunSaysThatItHardlySawAScenario() throws IOException {
    assertThat(evaluate(write(PLANT + REVERSED), "--episodes=3").err())
        .contains("warning", "tail", "'reversed' was drawn in only", "more episodes");
  }

  @Test
  void aTargetErrorWaitsForEveryRareScenario() throws IOException {
    String scenarios = "scenarios: [{prior: 0.9999, B: 1}" + ", {prior: 1e-6, B: 2}".repeat(100);
    JsonNode row = evaluate(write(PLANT + scenarios + "]"), "--target-error=1").json().at(ROW);
    assertThat(row.get("byScenario"))
        .hasSize(101)
        .allMatch(scenario -> scenario.get("episodes").asInt() >= 20);
  }

  /** The sample mean is that of release 1.0.0; the exact cost is 29.888. */
  @Test
  void aFolderOfFormatOneKeepsItsDrawsAndWarnsOfThem() throws IOException {
    Path file = write(PLANT + REVERSED);
    Path out = folder.resolve("out");
    Run.of("evaluate", file, "--policy=dul", "--episodes=1", "--out", out);
    Path manifest = out.resolve("dualhedge-folder.json");
    Files.writeString(manifest, Files.readString(manifest).replace("\" : 2", "\" : 1"));
    Run run = evaluate(file, "--out", out, "--episodes=1000");
    assertThat(run.json().at(ROW + "/sampleMean").asDouble())
        .isCloseTo(16.551691718571806, within(1e-9));
    assertThat(run.err()).contains("'reversed' was drawn in only 1 of 1000", "use a new folder");
  }

  @Test
  void everyOutputWarnsOfAHeavyTail() throws IOException {
    String example = Files.readString(Path.of("../examples/problems/portfolio.yaml"));
    Path file = write(example.replace("horizon: 6", "horizon: 30"));
    Path out = folder.resolve("out");
    Run run = Run.of("evaluate", file, "--policy=dul", "--episodes=1000", "--out", out);
    String warning = "tail makes the interval unreliable";
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("warning: dul on portfolio", warning);
    assertThat(run.out()).containsPattern("dul \\(!\\) +\\d").contains(warning);
    for (String name : List.of("results.json", "results.csv", "results.tex", "report.html")) {
      assertThat(out.resolve(name)).content().contains(warning);
    }
    try (Dualhedge dualhedge = Dualhedge.load()) {
      Experiment experiment = dualhedge.experiment(dualhedge.read(file)).episodes(1000);
      assertThat(experiment.compare("dul").score("dul").tailWarning().orElseThrow())
          .contains(warning);
    }
  }

  /**
   * With one regime the regret is exactly zero, and the realised costs miss nearly all the mean.
   */
  @Test
  void estimatesThatContradictEachOtherDrawAWarning() throws IOException {
    Path file =
        write(
            "{kind: portfolio, horizon: 60, riskFree: 1, wealth: 100, target: 160,"
                + " regimes: [{mean: [0.1], covariance: [[0.02]]}]}");
    assertThat(evaluate(file, "--episodes=200").err()).contains("tail", "contradict");
  }

  @Test
  void thePapersProblemsDrawNoWarning() {
    for (int episodes : new int[] {20, 100, 1000}) {
      assertThat(Run.of("paper", "--policy=greedy", "--policy=tl", "--episodes", episodes).err())
          .doesNotContain("tail");
    }
  }
}
