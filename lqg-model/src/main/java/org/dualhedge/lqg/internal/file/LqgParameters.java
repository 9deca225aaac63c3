package org.dualhedge.lqg.internal.file;

import java.util.List;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgParameter;

/** Reads {@code parameters}, their short form {@code uncertainEntries}, and their correlation. */
final class LqgParameters {
  private static final String LISTED = "parameters";
  private static final String ENTRIES = "uncertainEntries";
  private static final String CORRELATION = "parameterCorrelation";
  private static final List<String> KEYS =
      List.of("name", "normal", "uniform", "lognormal", "drift", "A", "B", "offset");

  /** How a file writes one family of laws. */
  private record Law(String key, List<String> numbers, Factory factory) {}

  private interface Factory {
    LqgParameter of(String name, double first, double second);
  }

  private static final List<Law> LAWS =
      List.of(
          new Law("normal", List.of("mean", "sd"), LqgParameter::normal),
          new Law("uniform", List.of("min", "max"), LqgParameter::uniform),
          new Law("lognormal", List.of("median", "sigma"), LqgParameter::lognormal));

  private LqgParameters() {}

  /** Gives them to a builder, for n states and m inputs. */
  static void read(Fields file, int n, int m, LqgBuilder builder) {
    List<Fields> listed = file.has(LISTED) ? file.list(LISTED, KEYS) : List.of();
    for (int k = 0; k < listed.size(); k++) {
      builder.parameter(withEffects(law(listed.get(k), k + 1), listed.get(k), n, m));
    }
    int correlated = (int) listed.stream().filter(own -> !own.has("uniform")).count();
    if (file.has(ENTRIES)) {
      Fields deviations = file.mapping(ENTRIES, List.of("A", "B"));
      double ofA = deviations.number("A", 0);
      double ofB = deviations.number("B", 0);
      builder.uncertainEntries(ofA, ofB);
      correlated += (ofA > 0 ? n * n : 0) + (ofB > 0 ? n * m : 0);
    }
    if (file.has(CORRELATION)) {
      // Without such parameters it has no size, and any value will do for the builder to refuse.
      builder.parameterCorrelation(
          correlated == 0 ? new double[0][] : file.matrix(CORRELATION, correlated, correlated));
    }
  }

  private static LqgParameter law(Fields own, int number) {
    String path = LISTED + "[" + number + "]";
    List<Law> given = LAWS.stream().filter(law -> own.has(law.key)).toList();
    if (given.size() != 1) {
      throw new InvalidInputException(
          path,
          "expected exactly one of normal: {mean, sd}, uniform: {min, max} and lognormal: {median,"
              + " sigma}");
    }
    String name = own.has("name") ? own.text("name") : "parameter " + number;
    Law law = given.get(0);
    Fields numbers = own.mapping(law.key, law.numbers);
    double first = numbers.number(law.numbers.get(0));
    double second = numbers.number(law.numbers.get(1));
    double drift = own.number("drift", 0);
    try {
      return law.factory.of(name, first, second).withDrift(drift);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(path + "." + e.key(), e.detail());
    }
  }

  private static LqgParameter withEffects(LqgParameter law, Fields own, int n, int m) {
    LqgParameter withA = own.has("A") ? law.withA(Schedules.matrices(own, "A", n, n)) : law;
    LqgParameter withB = own.has("B") ? withA.withB(Schedules.matrices(own, "B", n, m)) : withA;
    return own.has("offset") ? withB.withOffset(Schedules.vectors(own, "offset", n)) : withB;
  }
}
