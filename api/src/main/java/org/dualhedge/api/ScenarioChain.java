package org.dualhedge.api;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.api.internal.Priors;
import org.ejml.data.DMatrixRMaj;

/**
 * The Markov chain by which the true scenario changes. Scenario s[t] governs the step from t to t +
 * 1, and then s[t+1] = j follows s[t] = i with probability πᵢⱼ. Immutable.
 */
public final class ScenarioChain {
  private static final String KEY = "transitions";

  /** A sum of probabilities below this may have lost terms to underflow. */
  private static final double UNDERFLOW = 1e-280;

  private final double[][] rows;

  private ScenarioChain(double[][] rows) {
    this.rows = rows;
  }

  /**
   * The chain whose row i holds the probabilities of the scenario that follows i.
   *
   * @throws InvalidInputException unless the matrix is square, with rows of probabilities that sum
   *     to one
   */
  public static ScenarioChain of(double[][] rows) {
    int size = Limits.require(KEY, "scenarios", rows.length, Limits.SCENARIOS);
    DMatrixRMaj matrix = MatrixChecks.of(KEY, rows, size, size);
    for (int i = 0; i < size; i++) {
      double least = Arrays.stream(rows[i]).min().orElseThrow();
      if (least < 0) {
        throw new InvalidInputException(
            KEY, "expected probabilities, found " + Numbers.exact(least) + " in row " + (i + 1));
      }
    }
    for (int i = 0; i < size; i++) {
      double sum = Arrays.stream(rows[i]).sum();
      if (Math.abs(sum - 1) > Priors.ROUND_OFF) {
        throw new InvalidInputException(
            KEY,
            "expected each row to sum to 1, but row %s sums to %s%s"
                .formatted(
                    i + 1,
                    Numbers.exact((float) sum == 1 ? sum : Math.rint(sum * 1e9) / 1e9),
                    Priors.columnsSumToOne(rows)
                        ? "; the columns do sum to 1, so transpose the matrix: row i is for the"
                            + " scenario that follows i"
                        : ""));
      }
    }
    return new ScenarioChain(matrix.get2DData());
  }

  /** The number of scenarios. */
  public int size() {
    return rows.length;
  }

  /** The probability that one scenario is followed by another. */
  public double probability(int from, int to) {
    return rows[from][to];
  }

  /** Turns the law of s[t] into that of s[t+1], in place: pⱼ ← Σᵢ pᵢπᵢⱼ. */
  public void predict(Belief belief) {
    double logTotal = -Math.log(belief.probability(belief.likeliest()));
    belief.setLogWeights(
        to -> {
          double sum = 0;
          for (int from = 0; from < rows.length; from++) {
            sum += belief.probability(from) * rows[from][to];
          }
          return sum > UNDERFLOW ? Math.log(sum) : logSum(belief, to) - logTotal;
        });
  }

  /** log Σᵢ wᵢπᵢⱼ over the belief's weights, so that a very unlikely scenario can still return. */
  private double logSum(Belief belief, int to) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int from = 0; from < rows.length; from++) {
      largest = rows[from][to] > 0 ? Math.max(largest, belief.logWeight(from)) : largest;
    }
    double sum = 0;
    for (int from = 0; from < rows.length && largest > Double.NEGATIVE_INFINITY; from++) {
      sum += rows[from][to] > 0 ? rows[from][to] * Math.exp(belief.logWeight(from) - largest) : 0;
    }
    return largest + Math.log(sum);
  }

  /** Draws the scenario that follows the given one, with one uniform draw. */
  public int next(int from, RandomGenerator random) {
    double remaining = random.nextDouble();
    int last = from;
    for (int to = 0; to < rows.length && remaining >= 0; to++) {
      remaining -= rows[from][to];
      last = rows[from][to] > 0 ? to : last;
    }
    return last;
  }
}
