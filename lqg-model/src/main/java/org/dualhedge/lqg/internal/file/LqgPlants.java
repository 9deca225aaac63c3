package org.dualhedge.lqg.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.lqg.LqgScenario;
import org.dualhedge.lqg.Schedule;

/** The plants that an LQG file lists as scenarios, or the one plant of a file that lists none. */
final class LqgPlants {
  private static final List<String> KEYS =
      List.of("name", "prior", "B", "A", "offset", "noise", "C", "sensorNoise");

  /** The file's numbers, the matrices read from them, the problem's, and room for garbage. */
  private static final int COPIES = 4;

  /** What an array costs beside its numbers, in doubles. */
  private static final double OVERHEAD = 4;

  private final int n;
  private final List<Scenario> scenarios;
  private final List<Fields> listed;
  private final List<UnaryOperator<LqgScenario>> ownTerms = new ArrayList<>();
  private final List<SortedMap<Integer, double[][]>> inputMatrices = new ArrayList<>();

  /** How many state-by-state matrices the scenarios have of their own. */
  private int squares;

  /** How many input matrices follow the scenarios' first ones in time. */
  private long laterInputMatrices;

  private int m = Fields.ANY;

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
    SortedMap<Integer, double[][]> shared = fields.has("B") ? readInputMatrices(fields) : null;
    for (int i = 0; i < scenarios.size(); i++) {
      boolean inherits = listed.isEmpty() || !listed.get(i).has("B");
      SortedMap<Integer, double[][]> b =
          shared != null && inherits ? shared : readInputMatrices(listed.get(i));
      laterInputMatrices += b.size() - 1;
      requireRoom("scenarios", doubles());
      inputMatrices.add(b);
    }
  }

  /** The first B that is read sets the number of inputs, which the others must then have. */
  private SortedMap<Integer, double[][]> readInputMatrices(Fields fields) {
    int columns = m;
    SortedMap<Integer, double[][]> read =
        fields.schedule("B", (entry, key) -> entry.matrix(key, n, columns));
    m = read.values().iterator().next()[0].length;
    boolean alike = read.values().stream().allMatch(b -> b[0].length == m);
    return alike ? read : readInputMatrices(fields);
  }

  int size() {
    return scenarios.size();
  }

  /** The scenarios' mappings; none if the file lists none. */
  List<Fields> listed() {
    return listed;
  }

  /** Gives each listed scenario further terms of its own. */
  void addOwnTerms(List<UnaryOperator<LqgScenario>> further) {
    for (int i = 0; i < further.size(); i++) {
      ownTerms.set(i, ownTerms.get(i).andThen(further.get(i))::apply);
    }
  }

  /** The columns of B. */
  int inputs() {
    return m;
  }

  /** Hands over a scenario for each plant with each combination of factors, plant by plant. */
  void expand(List<InputFactors> combinations, Consumer<LqgScenario> target) {
    requireRoom("uncertainInputs", combinations.size() * doubles());
    for (int i = 0; i < size(); i++) {
      Scenario plant = scenarios.get(i);
      for (InputFactors factors : combinations) {
        String name =
            listed.isEmpty() && !factors.name().isEmpty()
                ? factors.name()
                : InputFactors.join(plant.name(), factors.name());
        LqgScenario scenario =
            LqgScenario.of(
                name,
                plant.prior() * factors.prior(),
                Schedule.from(inputMatrices.get(i)).map(factors::scale));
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

  private double doubles() {
    return ((double) squares * n + (double) size() * m) * n
        + laterInputMatrices * (n * (m + OVERHEAD) + OVERHEAD);
  }

  private UnaryOperator<LqgScenario> readOwnTerms(Fields own) {
    Schedule<double[][]> a = own.has("A") ? Schedules.matrices(own, "A", n, n) : null;
    Schedule<double[][]> noise = own.has("noise") ? Schedules.matrices(own, "noise", n, n) : null;
    Schedule<double[]> offset = own.has("offset") ? Schedules.vectors(own, "offset", n) : null;
    return scenario -> {
      LqgScenario withA = a == null ? scenario : scenario.withA(a);
      LqgScenario withNoise = noise == null ? withA : withA.withNoise(noise);
      return offset == null ? withNoise : withNoise.withOffset(offset);
    };
  }
}
