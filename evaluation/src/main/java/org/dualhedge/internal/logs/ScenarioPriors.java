package org.dualhedge.internal.logs;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.internal.Names;
import org.dualhedge.internal.input.ProblemKeys;
import org.dualhedge.internal.input.Reading;

/**
 * Writes a belief into a file's keys. The scenarios are every combination of a listed one with a
 * value of each uncertain input, of which the last changes fastest, and each gets its marginal.
 */
final class ScenarioPriors {
  private static final String INPUTS = "uncertainInputs";

  /** A factor's value in the name of a scenario. */
  private static final Pattern VALUE = Pattern.compile("=([^=,]++)(?:, |$)");

  private ScenarioPriors() {}

  static void write(Belief belief, Reading original, ProblemKeys keys) {
    List<ProblemKeys> inputs = keys.mappings(INPUTS);
    int stride = 1;
    for (int k = inputs.size() - 1; k >= 0; k--) {
      ProblemKeys input = inputs.get(k);
      int count = input.has("points") ? (int) input.number("points") : valueCount(original, k);
      if (input.has("points")) {
        List.of("uniform", "normal", "priors").forEach(input::remove);
        input.replace("points", "values", nodes(original, count, stride, inputs.size() - k));
      }
      input.put("priors", marginal(belief, count, stride));
      stride *= count;
    }
    List<ProblemKeys> listed = keys.mappings("scenarios");
    if (listed.size() * stride == belief.size()) {
      List<Double> priors = marginal(belief, listed.size(), stride);
      IntStream.range(0, priors.size()).forEach(i -> listed.get(i).put("prior", priors.get(i)));
    }
  }

  private static int valueCount(Reading original, int input) {
    String key = Names.normalise(INPUTS + "[" + (input + 1) + "].values");
    return original.matrices().stream()
        .filter(read -> Names.normalise(read.key()).equals(key))
        .findFirst()
        .orElseThrow()
        .rows();
  }

  /** The nodes of a factor's quadrature, to the six digits that the scenarios' names have. */
  private static List<String> nodes(Reading original, int count, int stride, int fromEnd) {
    List<String> nodes = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      String name = original.problem().scenarios().get(j * stride).name();
      List<String> values = VALUE.matcher(name).results().map(found -> found.group(1)).toList();
      nodes.add(values.get(values.size() - fromEnd));
    }
    return nodes;
  }

  private static List<Double> marginal(Belief belief, int count, int stride) {
    double[] sums = new double[count];
    for (int i = 0; i < belief.size(); i++) {
      sums[i / stride % count] += belief.probability(i);
    }
    return IntStream.range(0, count).mapToObj(j -> Math.min(1, sums[j])).toList();
  }
}
