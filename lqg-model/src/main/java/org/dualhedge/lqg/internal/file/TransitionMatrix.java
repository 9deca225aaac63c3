package org.dualhedge.lqg.internal.file;

import java.util.Arrays;
import org.dualhedge.api.Fields;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.api.internal.Priors;

/** Reads the key {@code transitions}. */
final class TransitionMatrix {
  private static final String KEY = "transitions";

  /** How far from one a row may sum because its entries were rounded. */
  private static final double ROUNDED = 1.5e-3;

  private TransitionMatrix() {}

  /**
   * The matrix for all scenarios. It is written for those that the file lists, and each keeps its
   * uncertain input factors when it changes. A file that lists none writes it for the combinations
   * of factors.
   */
  static double[][] read(Fields fields, int plants, int combinations) {
    int kept = fields.has("scenarios") ? combinations : 1;
    int size = plants * combinations;
    double[][] written = rescaled(fields, fields.matrix(KEY, size / kept, size / kept));
    ScenarioChain chain = ScenarioChain.of(written);
    Limits.requireMemory(KEY, 5.0 * size * size);
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int to = 0; to < chain.size(); to++) {
        rows[i][to * kept + i % kept] = chain.probability(i / kept, to);
      }
    }
    return rows;
  }

  /** Rescales rows that nearly sum to one, unless the matrix looks transposed. */
  private static double[][] rescaled(Fields fields, double[][] rows) {
    double worst =
        Arrays.stream(rows)
            .mapToDouble(row -> Math.abs(Arrays.stream(row).sum() - 1))
            .max()
            .orElseThrow();
    if (worst <= Priors.ROUND_OFF || worst > ROUNDED || Priors.columnsSumToOne(rows)) {
      return rows;
    }
    fields.warn(
        KEY, "a row's sum is " + Numbers.show(worst) + " away from 1, so the rows are rescaled");
    return Arrays.stream(rows)
        .map(
            row -> {
              double sum = Arrays.stream(row).sum();
              return Arrays.stream(row).map(p -> p / sum).toArray();
            })
        .toArray(double[][]::new);
  }
}
