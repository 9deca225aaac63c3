package org.dualhedge.api.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Scenario;

/** The check that priors form a distribution. */
public final class Priors {
  /** How far from one the priors may sum through round-off. */
  public static final double ROUND_OFF = 1e-9;

  private Priors() {}

  /** Refuses scenarios that are too many or too few, or whose priors do not sum to one. */
  public static void require(String key, List<Scenario> scenarios) {
    require(key, scenarios.stream().mapToDouble(Scenario::prior).toArray());
  }

  /** Whether each column of a square matrix sums to one, up to round-off. */
  public static boolean columnsSumToOne(double[][] rows) {
    return IntStream.range(0, rows.length)
        .allMatch(
            j -> Math.abs(Arrays.stream(rows).mapToDouble(row -> row[j]).sum() - 1) <= ROUND_OFF);
  }

  /** Refuses priors that are too many or too few, negative, or do not sum to one. */
  public static void require(String key, double[] priors) {
    Limits.require(key, "scenarios", priors.length, Limits.SCENARIOS);
    if (Arrays.stream(priors).anyMatch(prior -> prior < 0)) {
      throw new InvalidInputException(key, "expected no negative prior");
    }
    double sum = Arrays.stream(priors).sum();
    if (!(Math.abs(sum - 1) <= ROUND_OFF)) {
      throw new InvalidInputException(
          key, "expected priors that sum to 1, found a sum of " + Numbers.exact(sum));
    }
  }
}
