package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bounds on the state as the commands measure and show them. */
class BoundsCommandTest {
  /** The best control is zero, and every state is then a fresh standard normal draw. */
  private static final String WHITE = "A: 0, B: 1, Q: 1, R: 1, noise: 1, x0: 0, ";

  /** P(z > 1) and E max(z − 1, 0). */
  private static final double BEYOND_ONE = 0.15865525;

  private static final double EXCESS_OVER_ONE = 0.08331547;

  /** With the weak gain, ce reaches 1.2, and cautious, which is cheaper, only 0.88. */
  private static final String REACH =
      "horizon: 1, A: 0, Q: 1, R: 1e-9, noise: 0, x0: 0, target: 3, scenarios: [{B: 0.5}, {B: 2}],"
          + " ";

  @TempDir Path folder;

  private Path file(String keys) throws IOException {
    return Files.writeString(folder.resolve("plant.yaml"), "{" + keys + "}");
  }

  private Run evaluate(String keys, Object... options) throws IOException {
    Run run =
        Run.of(
            Stream.concat(Stream.of("evaluate", file(keys), "--policy=ce"), Stream.of(options))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private JsonNode row(String keys, int episodes) throws IOException {
    return rowOf(evaluate(keys, "--episodes", episodes, "--format=json"));
  }

  private static JsonNode rowOf(Run run) throws IOException {
    return ((ObjectNode) run.json().at("/results/0/policies/0")).without("seconds");
  }

  private static void assertHolds(JsonNode figures, String key, double truth, double width) {
    double low = figures.get(key + "Low").asDouble();
    double high = figures.get(key + "High").asDouble();
    assertThat(truth).as(key).isBetween(low, high);
    assertThat(figures.get(key).asDouble()).isBetween(low, high);
    assertThat(high - low).isLessThan(width);
  }

  @Test
  void theFiguresAreThoseOfTheNormalLaw() throws IOException {
    JsonNode row = row(WHITE + "horizon: 10, stateMin: -1, stateMax: 1, risk: 0.16", 4000);
    assertHolds(row, "violationRate", 2 * BEYOND_ONE, 0.01);
    assertThat(row.get("bounds").findValuesAsText("name")).containsExactly("x1 min", "x1 max");
    for (JsonNode bound : row.get("bounds")) {
      assertHolds(bound, "rate", BEYOND_ONE, 0.01);
      assertHolds(bound, "worstStepRate", BEYOND_ONE, 0.03);
      assertThat(bound.get("meanViolation").asDouble())
          .isCloseTo(EXCESS_OVER_ONE / BEYOND_ONE, within(0.02));
    }
    assertThat(row.get("worstViolation").asDouble()).isBetween(2.5, 4.5);
    assertThat(row.get("aboveRisk").asBoolean()).isFalse();
  }

  @Test
  void aBoundThatIsNeverNearChangesNoCostAndHasAnUpperLimit() throws IOException {
    JsonNode free = row(WHITE + "horizon: 5", 100);
    JsonNode row = row(WHITE + "horizon: 5, stateMax: 50, violationCost: 9", 100);
    free.properties()
        .forEach(each -> assertThat(row.get(each.getKey())).isEqualTo(each.getValue()));
    assertThat(free.has("violationRate")).isFalse();
    assertThat(row.get("violationRate").asDouble()).isZero();
    assertThat(row.get("worstViolation").asDouble()).isZero();
    assertThat(row.get("violationRateHigh").asDouble())
        .isCloseTo(1 - Math.pow(0.025, 0.01), within(1e-9));
    assertThat(row.at("/bounds/0").has("meanViolation")).isFalse();
  }

  /** The state is 1 from t = 1 on. It starts at 0, or on the bound. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 1e12})
  void roundOffIsNoViolationInAnyUnit(double unit) throws IOException {
    String keys =
        "horizon: 4, A: 0, B: 1, Q: 1, R: 1, noise: 0, x0: %s, controlMin: 1, controlMax: 1,"
            + " constraints: [{state: [%s], max: {from: {0: %s, 2: %s}}}]";
    double near = unit * (1 - 1e-9);
    double far = unit * (1 - 1e-6);
    assertThat(rate(keys.formatted(0, unit, near, near))).isZero();
    assertThat(rate(keys.formatted(1, unit, unit, unit * (1 - 1e-11)))).isZero();
    assertThat(rate(keys.formatted(0, unit, far, far))).isOne();
    assertThat(rate(keys.formatted(0, unit, 1e30, far))).isEqualTo(0.75);
  }

  private double rate(String keys) throws IOException {
    return row(keys, 2).get("violationRate").asDouble();
  }

  @ParameterizedTest
  @CsvSource({"100, 7, 7", "2048, 8, 7"})
  void oneBadStepAmongManyIsFoundAndMarked(int horizon, int time, int firstOfSpan)
      throws IOException {
    String limit = "stateMax: {from: {0: 50, %s: -50, %s: 50}}".formatted(time, time + 1);
    JsonNode bound =
        row(WHITE + "risk: 0.05, horizon: " + horizon + ", " + limit, 200).at("/bounds/0");
    assertThat(bound.get("rate").asDouble()).isCloseTo(1.0 / horizon, within(1e-12));
    assertThat(bound.get("rateHigh").asDouble()).isLessThan(0.05);
    assertThat(bound.get("worstStep").asInt()).isEqualTo(firstOfSpan);
    assertThat(bound.get("worstStepRate").asDouble()).isEqualTo(1.0 / (1 + time - firstOfSpan));
    assertThat(bound.get("aboveRisk").asBoolean()).isTrue();
  }

  /** Each way of drawing has its own weights. The rare noise has a deviation of 3. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scenarios: [{prior: 0.998}, {prior: 0.002, noise: 9}] | 0.002",
        "scenarios: [{prior: 1}, {prior: 0, noise: 9}], transitions: [[0.996, 0.004], [0, 1]] |"
            + " 0.002"
      })
  void thePriceAndTheRateTakeTheWeightsOfRareScenarios(String keys, double rare)
      throws IOException {
    String plain = WHITE + "horizon: 2, " + keys;
    JsonNode row = row(plain + ", stateMax: 1, violationCost: 100", 40_000);
    double excess = (1 - rare) * EXCESS_OVER_ONE + rare * 0.7627083;
    assertCosts(row, row(plain, 40_000).get("expectedCost").asDouble() + 200 * excess);
    assertHolds(row, "violationRate", (1 - rare) * BEYOND_ONE + rare * 0.3694413, 0.01);
    assertThat(row.get("aboveRisk").asBoolean()).isFalse();
  }

  /** The state is a standard normal parameter, and costly plants are drawn more often. */
  @Test
  void thePriceTakesTheWeightsOfCostlyPlantsAndTheDiscount() throws IOException {
    JsonNode row =
        row(
            "horizon: 1, A: 0, B: 1, Q: 1, R: 1, noise: 0, x0: 0, controlMin: 0, controlMax: 0,"
                + " discount: 0.5, stateMax: 1, violationCost: 100,"
                + " parameters: [{name: load, normal: {mean: 0, sd: 1}, offset: 1}]",
            3000);
    assertCosts(row, 0.5 * (0.5 + 100 * EXCESS_OVER_ONE));
    assertHolds(row, "violationRate", BEYOND_ONE, 0.04);
  }

  private static void assertCosts(JsonNode row, double exact) {
    assertThat(row.get("expectedCost").asDouble())
        .isCloseTo(exact, within(3 * row.get("standardError").asDouble()));
    assertThat(row.get("sampleMean").asDouble())
        .isCloseTo(exact, within(3 * row.get("sampleStandardError").asDouble()));
  }

  @Test
  void threadsAndResumingChangeNothing() throws IOException {
    String keys =
        WHITE
            + "horizon: 70, stateMin: -3, stateMax: 2, scenarios: [{prior: 0.999}, {prior: 0.001,"
            + " noise: 9}]";
    Path out = folder.resolve("out");
    evaluate(keys, "--episodes=130", "--out", out, "--threads=1");
    assertThat(
            rowOf(evaluate(keys, "--episodes=300", "--out", out, "--threads=3", "--format=json")))
        .isEqualTo(row(keys, 300));
    assertThat(rowOf(evaluate(keys, "--episodes=77", "--out", out, "--format=json")))
        .isEqualTo(row(keys, 77));
  }

  @Test
  void aPolicyCannotWinByBreakingABound() throws IOException {
    Path out = folder.resolve("out");
    String keys = REACH + "constraints: [{name: '=a_b', state: [1], min: 1}]";
    Run run = evaluate(keys, "--policy=cautious", "--episodes=400", "--out", out);
    assertThat(run.err().lines().filter(line -> line.contains("bounds")))
        .singleElement()
        .asString()
        .endsWith("ce, cautious ignore the bounds on the state, and may break them");
    assertThat(run.out()).containsSubsequence("\nce ", "\ncautious (x) ", "=a_b min (x)");

    List<CSVRecord> rows =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(Files.readString(out.resolve("results.csv"))))
            .getRecords();
    assertThat(rows).extracting(row -> row.get("aboveRisk")).containsExactly("false", "true");
    assertThat(rows.get(0).get("aboveBest")).isEqualTo("0.0");
    assertThat(Double.parseDouble(rows.get(1).get("aboveBest"))).isNegative();
    assertThat(Double.parseDouble(rows.get(1).get("worstViolation[=a_b min]")))
        .isCloseTo(2.0 / 17, within(1e-6));
    assertThat(Files.readString(out.resolve("results.tex")))
        .contains("\\boldmath ce}", "cautious$^\\times$")
        .doesNotContain("\\boldmath cautious");
  }

  @Test
  void whereAllBreakABoundNoneIsTheBest() throws IOException {
    Run run =
        evaluate(REACH + "stateMin: 2", "--policy=cautious", "--episodes=50", "--format=json");
    assertThat(run.err()).contains("no policy is the best");
    assertThat(run.json().at("/results/0/rankingNote").asText()).contains("no policy is the best");
    assertThat(run.json().findValues("aboveBest")).isEmpty();
  }

  @Test
  void checkListsTheBoundsTheirTermsAndTheLargestChange() throws IOException {
    String keys = WHITE + "horizon: 3, stateMax: 1, changeMax: 0.5, ";
    assertThat(Run.of("check", file(keys + "risk: 0.02")).out())
        .contains("input 1 changes by at most 0.5 a step", "bounds   x1 max", "risk     0.02");
    JsonNode priced =
        Run.of("check", file(keys + "violationCost: 7"), "--format=json").json().at("/results/0");
    assertThat(priced.get("bounds")).hasToString("[\"x1 max\"]");
    assertThat(priced.get("changeMax")).hasToString("[0.5]");
    assertThat(priced.get("violationCost").asDouble()).isEqualTo(7);
    assertThat(priced.has("risk")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--seed=1", "--receding"})
  void aLiveControllerNamesTheBrokenBoundAndStillAnswers(String option) throws IOException {
    Path plant = file(WHITE + "horizon: 4, delay: 1, stateMax: {from: {0: 1, 2: 5}}");
    String requests = "{\"state\": [3]}\n{\"state\": [1]}\n{\"state\": [3]}\n{\"state\": [5.5]}\n";
    Run run = Run.withInput(requests, "control", plant, "--policy=ce", option);
    List<String> answers = run.out().lines().toList();
    assertThat(run.err()).contains("ce ignores the bounds on the state, and may break them");
    assertThat(answers).hasSize(4).allMatch(answer -> answer.contains("\"control\""));
    assertThat(answers.get(0)).contains("the state breaks the bound 'x1 max' by 2");
    assertThat(answers.subList(1, 3)).noneMatch(answer -> answer.contains("breaks"));
    assertThat(answers.get(3)).contains("'x1 max' by 0.5");
  }
}
