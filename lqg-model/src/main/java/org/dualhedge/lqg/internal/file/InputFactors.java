package org.dualhedge.lqg.internal.file;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * One combination of values of the uncertain factors.
 *
 * @param name such as "pump=0.5, u2=1"; empty if no input is uncertain
 * @param prior its probability
 * @param byInput the factor on each uncertain input, counted from zero
 */
record InputFactors(String name, double prior, Map<Integer, Double> byInput) {
  static final InputFactors NONE = new InputFactors("", 1, Map.of());

  /** Both combinations at once, taken as independent. */
  InputFactors and(InputFactors other) {
    Map<Integer, Double> both = new HashMap<>(byInput);
    both.putAll(other.byInput);
    return new InputFactors(join(name, other.name), prior * other.prior, both);
  }

  /** B·diag(factors). */
  double[][] scale(double[][] b) {
    double[][] scaled = Arrays.stream(b).map(double[]::clone).toArray(double[][]::new);
    for (double[] row : scaled) {
      byInput.forEach((input, factor) -> row[input] *= factor);
    }
    return scaled;
  }

  static String join(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + ", " + second;
  }
}
