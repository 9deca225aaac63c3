package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dualhedge.api.ScenarioSolverProvider;
import org.dualhedge.internal.plugins.PluginJar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluateCommandTest {
  @TempDir Path folder;

  private static Run evaluate(Path file, Object... more) {
    return Run.of(
        Stream.concat(Stream.of("evaluate", file, "--episodes", 200), Stream.of(more)).toArray());
  }

  private JsonNode results(Object... more) throws IOException {
    Object[] arguments = Stream.concat(Stream.of("--format", "json"), Stream.of(more)).toArray();
    Run run = evaluate(Motor.write(folder), arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return run.json().get("results");
  }

  @Test
  void theTableShowsRegretDifferencesAndTheGap() throws IOException {
    Run run = evaluate(Motor.write(folder), "--policy", "greedy", "--policy", "dp");
    assertThat(run.out())
        .contains("optimum", "discretisation error", "regret", "above best", "gap", "±")
        .containsPattern("greedy .* \\d\\.\\d+% ± \\d\\.\\d+%");
    assertThat(run.out().lines().skip(2).findFirst().orElseThrow()).startsWith("dp");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void eachPolicyRunsUnderEachBeliefWithItsLabelAsTyped() throws IOException {
    JsonNode rows =
        results("--policy", "Epsilon_Greedy:epsilon=1/4", "--belief", "bayes", "--belief", "frozen")
            .at("/0/policies");
    assertThat(rows.findValuesAsText("policy")).containsOnly("Epsilon_Greedy:epsilon=1/4");
    assertThat(rows.findValuesAsText("belief")).containsExactly("bayes", "frozen");
    assertThat(rows.findValuesAsText("expectedCost")).doesNotHaveDuplicates();
  }

  @Test
  void oneEpisodeHasNoStandardError() throws IOException {
    Run run =
        Run.of(
            "evaluate",
            Motor.write(folder),
            "--episodes",
            1,
            "--policy",
            "dul",
            "--format",
            "json");
    assertThat(run.out()).contains("expectedCost").doesNotContain("NaN", "\"standardError");
  }

  @Test
  void figuresThatAProblemCannotGiveAreLeftOut() throws IOException {
    Path pendulum = Path.of("../examples/problems/pendulum.yaml");
    Run run = evaluate(pendulum, "--policy", "pha", "--policy", "dp", "--format", "json");
    JsonNode result = run.json().at("/results/0");
    assertThat(run.status()).isZero();
    assertThat(run.out()).doesNotContain("knownScenarioCost", "regret");
    assertThat(result.at("/policies/0/expectedCost"))
        .isEqualTo(result.at("/policies/0/sampleMean"));
    assertThat(result.at("/skipped/0/reason").asText()).isNotBlank();
  }

  @Test
  void aPortfolioReportsFinalWealth() throws IOException {
    Path portfolio = Path.of("../examples/problems/portfolio.yaml");
    assertThat(evaluate(portfolio, "--policy", "dul").out()).contains("final wealth", "spread");
    JsonNode row =
        evaluate(portfolio, "--policy", "dul", "--format", "json")
            .json()
            .at("/results/0/policies/0");
    double shortfall = row.get("outcomeMean").asDouble() - 160;
    double variance = Math.pow(row.get("outcomeStandardDeviation").asDouble(), 2) * 199 / 200;
    assertThat(row.get("sampleMean").asDouble())
        .isCloseTo((shortfall * shortfall + variance) / 2, within(1e-8));
  }

  @Test
  void aFailedPolicyHasNoFiguresAndTheOthersFinish() throws IOException {
    Path jar = new PluginJar(folder).policy("Idle", "idle").write(folder.resolve("idle.jar"));
    Path unstable =
        Motor.write(folder.resolve("unstable.yaml"), "horizon: 3\nA: 1\n", "horizon: 200\nA: 3\n");
    Run run =
        evaluate(
            unstable, "--plugins", jar, "--policy", "idle", "--policy", "dul", "--format", "json");
    JsonNode rows = run.json().at("/results/0/policies");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("idle on unstable failed", "diverged").doesNotContain("\tat ");
    assertThat(rows.at("/0/failedEpisodes").asInt()).isEqualTo(200);
    assertThat(rows.get(0).has("expectedCost")).isFalse();
    assertThat(rows.get(1).has("expectedCost")).isTrue();
  }

  @Test
  void aPluginSolverStandsInForTheProblemsOwn() throws IOException {
    String code =
        """
        public class Picky implements ScenarioSolverProvider {
          public String name() { return "picky"; }
          public String description() { return "short horizons only"; }
          public ScenarioSolver create(Problem problem, Options options) {
            if (problem.horizon() > 2) throw new UnsupportedProblemException("too long");
            return problem.newSolver();
          }
        }
        """;
    Path jar =
        new PluginJar(folder)
            .provider(ScenarioSolverProvider.class, "Picky", code)
            .write(folder.resolve("picky.jar"));
    JsonNode swept =
        results("--plugins", jar, "--solver", "picky", "--policy", "tl", "--sweep", "horizon=2,3");
    assertThat(swept.at("/0/policies/0").has("expectedCost")).isTrue();
    assertThat(swept.at("/1/skipped/0/reason").asText()).isEqualTo("too long");
  }

  @Test
  void problemsOfOneNameDrawAWarning() throws IOException {
    Path file = Motor.write(folder);
    assertThat(evaluate(file, file, "--policy", "dul").err()).contains("also called 'motor'");
  }

  @Test
  void aSweepPointEqualsTheRunOfThatProblemAndOption() throws IOException {
    JsonNode swept =
        results(
            "--policy",
            "dul",
            "--policy",
            "epsilon-greedy",
            "--sweep",
            "horizon=2,3",
            "--sweep",
            "epsilon=0.2,0.5");
    assertThat(swept.at("/0/sweep")).hasToString("{\"horizon\":2}");
    assertThat(swept.at("/1/policies").findValuesAsText("policy"))
        .containsExactly("dul", "epsilon-greedy:epsilon=0.2", "epsilon-greedy:epsilon=0.5");
    assertThat(swept.at("/1/policies/2/expectedCost"))
        .isEqualTo(
            results("--policy", "epsilon-greedy:epsilon=0.5").at("/0/policies/0/expectedCost"));
  }

  @Test
  void aTruthCanBeSweptAndFollowsTheHorizon() throws IOException {
    Path truth = Motor.write(folder.resolve("truth.yaml"), "noise: 1", "noise: 9");
    JsonNode swept =
        results(
            "--policy",
            "dul",
            "--truth",
            truth,
            "--sweep",
            "truth.noise=1,4",
            "--sweep",
            "horizon=2");
    assertThat(swept.at("/0/policies/0/expectedCost"))
        .isEqualTo(
            results("--policy", "dul", "--sweep", "horizon=2").at("/0/policies/0/expectedCost"))
        .isNotEqualTo(swept.at("/1/policies/0/expectedCost"));
  }

  @Test
  void theEpisodesFileHoldsTheSampleAndKeepsNamesAsText() throws IOException {
    Path file = Motor.write(folder.resolve("p.yaml"), "horizon", "name: '=1+1'\nhorizon");
    Path csv = folder.resolve("costs.csv");
    Run run = evaluate(file, "--policy", "dul", "--episodes-csv", csv, "--format", "json");
    List<String> lines = Files.readAllLines(csv);
    assertThat(lines.remove(0))
        .isEqualTo("problem,policy,belief,episode,scenario,status,cost,regret,outcome,weight");
    assertThat(lines).hasSize(200).allMatch(line -> line.startsWith("'=1+1,dul,bayes,"));
    assertThat(
            lines.stream()
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[6]))
                .average()
                .orElseThrow())
        .isCloseTo(run.json().at("/results/0/policies/0/sampleMean").asDouble(), within(1e-12));
    assertThat(evaluate(file, "--policy", "dul", "--format", "csv").out())
        .contains("\n'=1+1,dul,bayes,done,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--policy thomson              | thompson",
        "--belief frozn                | frozen",
        "--solver none                 | solver",
        "--episodes 0                  | --episodes",
        "--episodes 2.5                | whole number",
        "--threads 0                   | --threads",
        "--target-error -1             | above 0",
        "--time-limit 30               | 30s, 10m or 2h",
        "--time-limit 0s               | above 0",
        "--format xml                  | --format",
        "--sweep horizon               | KEY=VALUE",
        "--sweep horizon=2,0           | horizon",
        "--sweep horizn=2              | horizon",
        "--sweep tl:penalti=1          | tl:penalty",
        "--sweep tl:penalty=1,0        | penalty",
        "--sweep A=1 --sweep a=2       | twice",
        "--sweep truth.A=1             | --truth",
        "--episodes-csv                | --out",
        "--episodes-csv other.yaml     | CSV file",
        "--episodes-csv no/such/e.csv  | cannot write",
        "--spark local[2]              | no Spark support"
      })
  void badInputNamesItsCause(String flags, String cause) throws IOException {
    Run run =
        Run.of(
            Stream.concat(Stream.of("evaluate", Motor.write(folder)), Stream.of(flags.split(" ")))
                .toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("\tat ", "Exception");
    assertThat(run.out()).isEmpty();
  }

  /** Experiment vi has no uncertainty, and its cost is exactly 2.05. */
  @Test
  void paperShowsTwelveExperimentsWithAnOptimumEach() throws IOException {
    JsonNode results = Run.of("paper", "--episodes", 20, "--format", "json").json().get("results");
    assertThat(results.findValuesAsText("problem"))
        .hasSize(12)
        .startsWith("i", "ii")
        .endsWith("xii");
    assertThat(results.findValues("optimum")).hasSize(12);
    assertThat(results.findValues("published")).hasSize(12 * 7 - 6);
    assertThat(results.get(5).findValues("expectedCost"))
        .hasSize(7)
        .allMatch(cost -> Math.abs(cost.asDouble() - 2.05) < 1e-6);
    assertThat(Run.of("paper", "--episodes", 20, "--policy", "dul").out())
        .containsPattern("vi +ours +2.0500\\R +published +2.0276")
        .contains("sampling noise");
  }
}
