package org.dualhedge.lqg.internal.file;

import java.util.List;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgParameter;

/** Reads {@code parameters}, and {@code uncertainEntries}, which is their short form. */
final class LqgParameters {
  private static final String LISTED = "parameters";
  private static final String ENTRIES = "uncertainEntries";
  private static final List<String> KEYS = List.of("name", "normal", "uniform", "A", "B", "offset");

  private LqgParameters() {}

  /** Gives them to a builder, for n states and m inputs. */
  static void read(Fields file, int n, int m, LqgBuilder builder) {
    List<Fields> listed = file.has(LISTED) ? file.list(LISTED, KEYS) : List.of();
    for (int k = 0; k < listed.size(); k++) {
      builder.parameter(withEffects(law(listed.get(k), k + 1), listed.get(k), n, m));
    }
    if (file.has(ENTRIES)) {
      Fields deviations = file.mapping(ENTRIES, List.of("A", "B"));
      builder.uncertainEntries(deviations.number("A", 0), deviations.number("B", 0));
    }
  }

  private static LqgParameter law(Fields own, int number) {
    String path = LISTED + "[" + number + "]";
    if (own.has("normal") == own.has("uniform")) {
      throw new InvalidInputException(
          path, "expected exactly one of normal: {mean, sd} and uniform: {min, max}");
    }
    String name = own.has("name") ? own.text("name") : "parameter " + number;
    boolean normal = own.has("normal");
    List<String> keys = normal ? List.of("mean", "sd") : List.of("min", "max");
    Fields law = own.mapping(normal ? "normal" : "uniform", keys);
    double first = law.number(keys.get(0));
    double second = law.number(keys.get(1));
    try {
      return normal
          ? LqgParameter.normal(name, first, second)
          : LqgParameter.uniform(name, first, second);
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
