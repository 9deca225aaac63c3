package org.dualhedge.lqg.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.lqg.LqgScenario;

/** The plants that an LQG file lists as scenarios, or the one plant of a file that lists none. */
final class LqgPlants {
  private static final List<String> KEYS = List.of("name", "prior", "B", "A", "offset", "noise");

  /** The file's numbers, the matrices read from them, the problem's, and room for garbage. */
  private static final int COPIES = 4;

  private final int n;
  private final List<Scenario> scenarios;
  private final List<Fields> listed;
  private final List<UnaryOperator<LqgScenario>> ownTerms = new ArrayList<>();
  private final List<double[][]> inputMatrices = new ArrayList<>();

  /** How many state-by-state matrices the scenarios have of their own. */
  private int squares;

  /** Reads B last, since nothing that has n columns says how many inputs there are. */
  LqgPlants(Fields fields, int n) {
    this.n = n;
    if (!fields.has("scenarios") && !fields.has("B")) {
      throw new InvalidInputException(
          "scenarios", "missing; expected a list of scenarios, each with its B, or a top-level B");
    }
    listed = fields.has("scenarios") ? fields.list("scenarios", KEYS) : List.of();
    scenarios =
        listed.isEmpty() ? List.of(new Scenario("nominal", 1)) : fields.scenarios("scenarios");
    requireForEveryPlant(fields, "A");
    requireForEveryPlant(fields, "noise");
    listed.forEach(own -> squares += (own.has("A") ? 1 : 0) + (own.has("noise") ? 1 : 0));
    requireRoom("scenarios", (double) squares * n * n);
    listed.forEach(own -> ownTerms.add(readOwnTerms(own)));
    double[][] shared = fields.has("B") ? fields.matrix("B", n, Fields.ANY) : null;
    int m = shared == null ? Fields.ANY : shared[0].length;
    for (int i = 0; i < scenarios.size(); i++) {
      boolean inherits = listed.isEmpty() || !listed.get(i).has("B");
      double[][] b = shared != null && inherits ? shared : listed.get(i).matrix("B", n, m);
      m = b[0].length;
      requireRoom("scenarios", doubles(m));
      inputMatrices.add(b);
    }
  }

  int size() {
    return scenarios.size();
  }

  /** The columns of B. */
  int inputs() {
    return inputMatrices.get(0)[0].length;
  }

  /** Hands over a scenario for each plant with each combination of factors, plant by plant. */
  void expand(List<InputFactors> combinations, Consumer<LqgScenario> target) {
    requireRoom("uncertainInputs", combinations.size() * doubles(inputs()));
    for (int i = 0; i < size(); i++) {
      Scenario plant = scenarios.get(i);
      for (InputFactors factors : combinations) {
        String name =
            listed.isEmpty() && !factors.name().isEmpty()
                ? factors.name()
                : InputFactors.join(plant.name(), factors.name());
        LqgScenario scenario =
            LqgScenario.of(
                name, plant.prior() * factors.prior(), factors.scale(inputMatrices.get(i)));
        target.accept(listed.isEmpty() ? scenario : ownTerms.get(i).apply(scenario));
      }
    }
  }

  private void requireForEveryPlant(Fields fields, String key) {
    if (!fields.has(key) && (listed.isEmpty() || !listed.stream().allMatch(own -> own.has(key)))) {
      throw new InvalidInputException(
          key,
          "missing; expected a matrix" + (listed.isEmpty() ? "" : ", here or in every scenario"));
    }
  }

  private static void requireRoom(String key, double doubles) {
    Limits.requireMemory(key, COPIES * doubles);
  }

  private double doubles(int m) {
    return ((double) squares * n + (double) size() * m) * n;
  }

  private UnaryOperator<LqgScenario> readOwnTerms(Fields own) {
    double[][] a = own.has("A") ? own.matrix("A", n, n) : null;
    double[][] noise = own.has("noise") ? own.matrix("noise", n, n) : null;
    double[] offset = own.has("offset") ? own.vector("offset", n) : null;
    return scenario -> {
      LqgScenario withA = a == null ? scenario : scenario.withA(a);
      LqgScenario withNoise = noise == null ? withA : withA.withNoise(noise);
      return offset == null ? withNoise : withNoise.withOffset(offset);
    };
  }
}
