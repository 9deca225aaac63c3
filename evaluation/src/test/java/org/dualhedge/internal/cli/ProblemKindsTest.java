package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The portfolio and the pendulum, from their example files to the results. */
class ProblemKindsTest {
  private static final Path EXAMPLES = Path.of("..", "examples", "problems");

  private static JsonNode evaluate(String file, int episodes, String... policies)
      throws IOException {
    List<Object> args =
        new ArrayList<>(
            List.of(
                "evaluate", EXAMPLES.resolve(file), "--episodes", episodes, "--format", "json"));
    Stream.of(policies).forEach(policy -> args.add("--policy=" + policy));
    Run run = Run.of(args.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.json().at("/results/0");
  }

  @Test
  void onThePendulumRollingBeatsClassicalHedgingByMoreThanThePairedInterval() throws IOException {
    JsonNode difference = evaluate("pendulum.yaml", 200, "pha", "tl-rolling").at("/differences/0");

    assertThat(difference.get("first").asText()).isEqualTo("pha");
    assertThat(difference.get("difference").asDouble())
        .isGreaterThan(2 * difference.get("standardError").asDouble());
  }

  @Test
  void thePendulumLeavesOutWhatItCannotKnow() throws IOException {
    JsonNode result = evaluate("pendulum.yaml", 4);

    assertThat(result.has("knownScenarioCost")).isFalse();
    assertThat(result.get("skipped").findValuesAsText("policy")).contains("dp");
    assertThat(result.get("policies").findValuesAsText("policy")).contains("cautious", "ce", "mpc");
  }

  @Test
  void everyPolicyOnThePortfolioStaysAboveTheKnownScenarioCost() throws IOException {
    JsonNode result = evaluate("portfolio.yaml", 20);

    assertThat(result.get("policies"))
        .hasSizeGreaterThanOrEqualTo(8)
        .allMatch(
            row -> row.get("expectedCost").asDouble() > result.get("knownScenarioCost").asDouble());
  }

  @ParameterizedTest
  @CsvSource({
    "portfolio.yaml, riskFree: 1.02, riskFree: 2%, riskFree: expected a gross return",
    "portfolio.yaml, 0.0324, -0.0324, regimes[2].covariance: expected a positive semidefinite",
    "pendulum.yaml, motor: 1, mass: 0, scenarios[2].mass: expected a number above 0",
    "pendulum.yaml, friction: 0.1, friction: -1, friction: expected 0 or more",
    "pendulum.yaml, R: 0.5, R: -1, R: expected a positive semidefinite"
  })
  void aWrongFigureIsRefusedByItsKey(
      String file, String right, String wrong, String message, @TempDir Path folder)
      throws IOException {
    Path edited = folder.resolve(file);
    Files.writeString(edited, Files.readString(EXAMPLES.resolve(file)).replace(right, wrong));
    Run run = Run.of("check", edited);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
