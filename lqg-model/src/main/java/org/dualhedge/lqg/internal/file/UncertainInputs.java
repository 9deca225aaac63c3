package org.dualhedge.lqg.internal.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.numerics.internal.Quadrature;

/** Reads {@code uncertainInputs}: independent factors, each of which scales one column of B. */
final class UncertainInputs {
  private static final String KEY = "uncertainInputs";
  private static final List<String> LAWS = List.of("values", "uniform", "normal");
  private static final List<String> KEYS =
      List.of("input", "name", "values", "priors", "uniform", "normal", "points");
  private static final int MOST_POINTS = 100;

  private final Fields fields;
  private final String path;

  private UncertainInputs(Fields fields, String path) {
    this.fields = fields;
    this.path = path;
  }

  /** Every combination of the factors' values, with the last factor changing fastest. */
  static List<InputFactors> read(Fields file, int inputs, int plants) {
    List<Fields> entries = file.has(KEY) ? file.list(KEY, KEYS) : List.of();
    List<List<InputFactors>> factors = new ArrayList<>();
    Set<Integer> taken = new HashSet<>();
    long scenarios = plants;
    for (Fields entry : entries) {
      String path = KEY + "[" + (factors.size() + 1) + "]";
      boolean inOrder = entries.size() == inputs && !entry.has("input");
      int input = inOrder ? factors.size() : entry.integer("input", 1, inputs) - 1;
      if (!taken.add(input)) {
        throw new InvalidInputException(
            path + ".input",
            "input " + (input + 1) + " already has a factor; expected one for each");
      }
      List<InputFactors> values = new UncertainInputs(entry, path).values(input);
      scenarios *= values.size();
      if (scenarios > Limits.SCENARIOS) {
        throw new InvalidInputException(
            path,
            "expected at most "
                + Limits.SCENARIOS
                + " scenarios, but the factors up to here make "
                + scenarios);
      }
      factors.add(values);
    }
    List<InputFactors> product = List.of(InputFactors.NONE);
    for (List<InputFactors> values : factors) {
      product = product.stream().flatMap(sofar -> values.stream().map(sofar::and)).toList();
    }
    return product;
  }

  private List<InputFactors> values(int input) {
    List<String> laws = LAWS.stream().filter(fields::has).toList();
    if (laws.size() != 1) {
      throw new InvalidInputException(path, "expected exactly one of " + String.join(", ", LAWS));
    }
    String law = laws.get(0);
    String stray = law.equals("values") ? "points" : "priors";
    if (fields.has(stray)) {
      throw new InvalidInputException(path + "." + stray, "does not go with " + law);
    }
    List<Quadrature.Point> points =
        switch (law) {
          case "values" -> listed();
          case "uniform" -> uniform(fields.mapping(law, List.of("min", "max")));
          default -> normal(fields.mapping(law, List.of("mean", "sd")));
        };
    if (!law.equals("values")) {
      fields.warn(
          "points",
          "only these nodes are simulated, so the costs can be too low for gains that are drawn"
              + " from the whole law; use parameters for that");
    }
    String name = fields.has("name") ? fields.text("name") : "u" + (input + 1);
    return points.stream()
        .map(
            p ->
                new InputFactors(
                    name + "=" + Numbers.show(p.value()), p.weight(), Map.of(input, p.value())))
        .toList();
  }

  private List<Quadrature.Point> listed() {
    double[] values = fields.vector("values", Fields.ANY);
    double[] priors = new double[values.length];
    Arrays.fill(priors, 1.0 / values.length);
    double[] given = fields.has("priors") ? fields.priors("priors", values.length) : priors;
    return IntStream.range(0, values.length)
        .mapToObj(i -> new Quadrature.Point(values[i], given[i]))
        .toList();
  }

  private List<Quadrature.Point> uniform(Fields law) {
    double min = law.number("min");
    double max = law.number("max");
    if (max <= min) {
      throw new InvalidInputException(
          path + ".uniform.max", "expected more than min, found " + Numbers.show(max));
    }
    return Quadrature.uniform(min, max, fields.integer("points", 1, MOST_POINTS));
  }

  private List<Quadrature.Point> normal(Fields law) {
    double sd = law.number("sd");
    if (sd <= 0) {
      throw new InvalidInputException(
          path + ".normal.sd", "expected a number above 0, found " + Numbers.show(sd));
    }
    return Quadrature.normal(law.number("mean"), sd, fields.integer("points", 1, MOST_POINTS));
  }
}
